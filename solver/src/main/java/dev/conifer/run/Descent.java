package dev.conifer.run;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.lowrank.Unsuitable;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.plan.Analyses;
import dev.conifer.plan.Candidate;
import dev.conifer.plan.Groundwork;
import dev.conifer.plan.LowRank;
import dev.conifer.plan.Planner;
import dev.conifer.plan.Route;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Stopwatch;
import dev.conifer.scale.Units;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the first way for a lowered program. The {@link Pipeline} costs a presolve, a scaling and several orderings, so it is
 * built only once the {@link WideWay} is out of the question, or in doubt.
 */
final class Descent {
    /** Below this order of the largest clique, an interior-point method is quick, and surer. */
    private static final int WIDE_CLIQUE = 64;

    private final Model model;
    private final ConicProgram program;
    private final Controls controls;
    private final Analyses analyses;
    private final Stopwatch stopwatch;
    private final @Nullable Units earlierUnits;
    private @Nullable Pipeline pipeline;

    /** The units of an earlier solve are kept if they suit. */
    Descent(
            Model model,
            ConicProgram program,
            Controls controls,
            Analyses analyses,
            Stopwatch stopwatch,
            @Nullable Units earlierUnits) {
        this.model = model;
        this.program = program;
        this.controls = controls;
        this.analyses = analyses;
        this.stopwatch = stopwatch;
        this.earlierUnits = earlierUnits;
    }

    Way first() {
        if (controls.arithmetic() == Controls.Arithmetic.EXTENDED) {
            return pipeline();
        }
        boolean forced = controls.route() == Route.LOW_RANK;
        if (!forced && !(controls.route() == null && LowRank.obstacle(program) == null && isWide())) {
            return pipeline();
        }
        try {
            return wideUnlessSlower(forced);
        } catch (Unsuitable obstacle) {
            if (forced) {
                throw new InvalidModelException(
                        "the method low-rank cannot hold " + obstacle.getMessage() + "; choose another method");
            }
            return pipeline();
        }
    }

    private boolean isWide() {
        boolean wide = analyses.widestClique(program) >= WIDE_CLIQUE;
        stopwatch.lap("ordering");
        return wide;
    }

    private Way wideUnlessSlower(boolean forced) throws Unsuitable {
        LowRank method = new LowRank(model, program, controls.tolerance(), controls.threads(), Pipeline.heap());
        stopwatch.lap("presolve");
        List<CliqueTree> trees = analyses.quickTrees(program);
        stopwatch.lap("ordering");
        List<Candidate> rivals = forced || trees.isEmpty()
                ? List.of()
                : new Planner(new Groundwork(program, trees, analyses, controls.threads()), null).candidates();
        WideWay way = new WideWay(method, trees, rivals, this::pipeline);
        stopwatch.lap("planning");
        return way.rivalTakesLess(method.forecast().seconds()) ? pipeline() : way;
    }

    Pipeline pipeline() {
        if (pipeline == null) {
            Presolved presolved = Presolved.of(program, controls, analyses, stopwatch);
            Units units = earlierUnits != null && earlierUnits.suit(presolved.program())
                    ? earlierUnits
                    : Units.ofData(presolved.program());
            stopwatch.lap("presolve");
            pipeline = controls.arithmetic() == Controls.Arithmetic.EXTENDED
                    ? extended(presolved, units)
                    : new Pipeline(presolved, units, controls.route() == Route.LOW_RANK ? null : controls.route());
            stopwatch.lap("planning");
        }
        return pipeline;
    }

    private Pipeline extended(Presolved presolved, Units units) {
        if (controls.route() != null && controls.route() != Route.STANDARD) {
            throw new IllegalArgumentException("extended precision goes with the methods auto and standard only");
        }
        if (!presolved.isSymmetric()) {
            throw new InvalidModelException("extended precision cannot hold exponential or power cones");
        }
        return Pipeline.extended(presolved, units, Double.POSITIVE_INFINITY);
    }
}
