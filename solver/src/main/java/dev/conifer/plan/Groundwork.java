package dev.conifer.plan;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.formulate.Dualization;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.PatternedCone;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What all candidates share: the presolved and scaled program, its clique trees, and its dual once one asks for it. */
public final class Groundwork {
    private final ConicProgram program;
    private final List<CliqueTree> trees;
    private final Analyses analyses;
    private final int threads;
    private @Nullable Dualization dualization;

    public Groundwork(ConicProgram program, List<CliqueTree> trees, Analyses analyses, int threads) {
        this.program = program;
        this.trees = trees;
        this.analyses = analyses;
        this.threads = threads;
    }

    public ConicProgram program() {
        return program;
    }

    public List<CliqueTree> trees() {
        return trees;
    }

    Analyses analyses() {
        return analyses;
    }

    int threads() {
        return threads;
    }

    PatternedCone cone(int index) {
        return program.cones().patterned(index);
    }

    public Dualization dualization() {
        if (dualization == null) {
            dualization = new Dualization(program);
        }
        return dualization;
    }

    /** Whether it takes the dual to make the matrices completable, or the larger part of them if they are mixed. */
    public boolean completableInDual() {
        double balance = 0;
        for (int index = 0; index < trees.size(); index++) {
            double weight = (double) cone(index).order() * trees.get(index).maxClique();
            balance += cone(index).completable() ? -weight : weight;
        }
        return balance > 0;
    }
}
