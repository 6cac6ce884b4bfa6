package dev.conifer.run;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.plan.Analyses;
import dev.conifer.presolve.Presolve;
import dev.conifer.presolve.ZeroDiagonals;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Rewrite;
import dev.conifer.program.Stopwatch;
import java.util.List;

/** What all attempts on a program share: its presolved form, and the symbolic analysis of its matrices. */
record Presolved(Rewrite rewrite, List<CliqueTree> trees, Analyses analyses, int threads) {
    static Presolved of(ConicProgram program, Controls controls, Analyses analyses, Stopwatch stopwatch) {
        ZeroDiagonals face = new ZeroDiagonals(program, controls.tolerance());
        Rewrite rewrite = Rewrite.chain(List.of(face, new Presolve(face.program())));
        stopwatch.lap("presolve");
        List<CliqueTree> trees = analyses.trees(program);
        stopwatch.lap("ordering");
        return new Presolved(rewrite, trees, analyses, controls.threads());
    }

    boolean isSymmetric() {
        return program().cones().vectors().stream().allMatch(cone -> cone.kind().isSymmetric());
    }

    ConicProgram program() {
        return rewrite.program();
    }
}
