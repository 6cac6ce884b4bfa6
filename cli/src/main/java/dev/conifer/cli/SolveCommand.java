package dev.conifer.cli;

import dev.conifer.Solution;
import dev.conifer.io.FileFormat;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.search.BranchAndCut;
import java.io.IOException;

/** {@code conifer solve}: solves the problem in a file. */
final class SolveCommand implements Command {
    static final String FORMATS =
            "SDPA (sparse or dense), CBF, MPS, QPS, SIF, LP, SeDuMi .mat or QUBO (qbsolv or OR-Library)";

    private static final Option RELAX = Option.flag("--relax", "Ignore integer markers and solve the relaxation.");

    static final Option IRREDUCIBLE =
            Option.flag("--irreducible", "If infeasible, reduce the conflict until no row or bound can be left out.");

    @Override
    public Syntax syntax() {
        return Syntax.ofFile(
                "solve", "Solve the problem in a file.", FORMATS, SolveSession.options(RELAX, IRREDUCIBLE));
    }

    @Override
    public int run(ParsedArguments arguments, Terminal terminal) throws IOException {
        try (SolveSession run = new SolveSession(arguments, terminal)) {
            Model model = run.input().readModel();
            boolean integer = false;
            for (Variable variable : model.variables()) {
                variable.setInteger(variable.isInteger() && !arguments.has(RELAX));
                integer |= variable.isInteger();
            }
            if (run.exportIfAsked(model)) {
                return ExitCode.DONE;
            }
            FileFormat format = run.input().format();
            if (integer && (format == FileFormat.QUBO || format == FileFormat.ORLIB_QUBO)) {
                return ExactSolve.run(run, model);
            }
            if (integer) {
                return search(run, model, arguments.has(IRREDUCIBLE));
            }
            Solution solution = run.solver().solve(model);
            Summary summary = Summary.of(solution);
            Explanation.add(model, solution, run.settings(), arguments.has(IRREDUCIBLE), summary);
            return run.finish(model, solution, summary, ModelListing.of(model, solution));
        }
    }

    /** A binary quadratic model goes to the branch and cut if it is not convex, since the general search refuses it. */
    private static int search(SolveSession run, Model model, boolean irreducible) throws IOException {
        try {
            return IntegerSolve.run(run, model, irreducible);
        } catch (InvalidModelException notConvex) {
            if (!BranchAndCut.accepts(model)) {
                throw notConvex;
            }
            return ExactSolve.run(run, model);
        }
    }
}
