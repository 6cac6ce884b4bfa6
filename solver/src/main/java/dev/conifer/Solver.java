package dev.conifer;

import dev.conifer.export.LiteralConversion;
import dev.conifer.formulate.Conversion;
import dev.conifer.lower.Lowering;
import dev.conifer.lower.Raising;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.parallel.Workers;
import dev.conifer.plan.Analyses;
import dev.conifer.plan.Groundwork;
import dev.conifer.presolve.Presolve;
import dev.conifer.presolve.Rotation;
import dev.conifer.program.ConicProgram;
import dev.conifer.run.Solve;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Solves models.
 *
 * <pre>{@code
 * Solution solution = new Solver().solve(model);
 * }</pre>
 *
 * <p>A solver remembers the symbolic analysis of its last model, and reuses it when the next has new numbers on the same
 * pattern. It is thread-safe, and leaves no threads behind.
 */
public final class Solver {
    private final Settings settings;
    private final AtomicReference<Analyses.Results> memory;

    /** A solver with the default settings. */
    public Solver() {
        this(Settings.defaults());
    }

    /** A solver with the given settings. */
    public Solver(Settings settings) {
        this(settings, new AtomicReference<>(Analyses.Results.NONE));
    }

    private Solver(Settings settings, AtomicReference<Analyses.Results> memory) {
        this.settings = settings;
        this.memory = memory;
    }

    /** A solver with other settings that shares this one's memory of the last analysis. */
    public Solver withSettings(Settings other) {
        return new Solver(other, memory);
    }

    /** The settings of this solver. */
    public Settings settings() {
        return settings;
    }

    /**
     * Solves a model. Numerical trouble is a {@link Status}, never an exception.
     *
     * @throws InvalidModelException if a quadratic term is not convex, or integer markers are not relaxed
     * @throws ProblemTooLargeException if no permitted method fits in the heap
     */
    public Solution solve(Model model) {
        return solveFrom(model, null);
    }

    /**
     * Solves a model from a warm start. Every method but {@link Method#COMPLETION} starts at or near where it stopped in an earlier
     * solve, of this model or of one built the same way from other numbers. Any other start is ignored, and the listener is told so.
     * The start never affects what a status means.
     *
     * @see #solve(Model)
     */
    public Solution solve(Model model, Solution start) {
        return solveFrom(model, Objects.requireNonNull(start));
    }

    private Solution solveFrom(Model model, @Nullable Solution start) {
        for (Variable variable : model.variables()) {
            if (variable.isInteger() && !settings.relaxesIntegers()) {
                throw new InvalidModelException(
                        "variable " + variable + " is integer; relax the integers, or use BranchAndBound");
            }
        }
        try {
            return new Solution(
                    model,
                    settings.method(),
                    Solve.of(model, settings.controls(), memory, start == null ? null : start.result()));
        } catch (Solve.TooLarge tooLarge) {
            throw new ProblemTooLargeException(tooLarge);
        }
    }

    private Analyses.Results recall() {
        return Objects.requireNonNull(memory.get());
    }

    /** Finds the cliques, estimates each method and chooses one, without solving. */
    public Plan analyze(Model model) {
        return Plan.of(Solve.choice(model, settings.controls(), new Analyses(recall(), () -> {})), model);
    }

    /** Writes a model in another form that has the same optimal objective. */
    public Model convert(Model model, Form form) {
        ConicProgram posed = new Rotation(new Lowering(model, Workers.alone()).program()).program();
        ConicProgram program = form == Form.DUAL_CTC ? new Presolve(posed).program() : posed;
        Analyses analyses = new Analyses(recall(), () -> {});
        Groundwork problem = new Groundwork(program, analyses.trees(program), analyses, 1);
        ConicProgram oriented =
                problem.completableInDual() ? problem.dualization().program() : program;
        return switch (form) {
            case DUAL_CTC -> Raising.of(new Conversion(oriented, problem.trees()).program());
            case CTC -> LiteralConversion.primal(oriented, problem.trees());
            case DUAL_CTC_CONE -> LiteralConversion.dualized(oriented, problem.trees(), false);
            case DUAL_CTC_AUX -> LiteralConversion.dualized(oriented, problem.trees(), true);
        };
    }
}
