package dev.conifer.search;

import dev.conifer.Method;
import dev.conifer.Precision;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.node.QuickSolve;
import dev.conifer.node.Relaxation;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Solves a model with other bounds on its integer variables, all solves within one time limit. */
final class NodeSolver {
    /**
     * Quick solves take a fraction of the iterations and none of the set-up, so their form may be this many times slower than
     * the root's, or take the least time in any case. Beyond the most, threads and native kernels within a solve gain more.
     */
    private static final double SLOWER_FORM = 3;

    private static final double LEAST_SECONDS = 0.005;
    private static final double MOST_SECONDS = 1;

    private final Model model;
    private final List<Variable> integers;
    private final IntegerBox stated;
    private final Settings settings;
    private final Solver solver;
    private final long start = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private long iterations;

    NodeSolver(Model model, Settings given) {
        this.model = model;
        integers = model.variables().stream().filter(Variable::isInteger).toList();
        stated = new IntegerBox(
                integers.stream().mapToDouble(Variable::lower).toArray(),
                integers.stream().mapToDouble(Variable::upper).toArray());
        settings = given.withRelaxedIntegers(true).withListener(progress -> {});
        solver = new Solver(settings);
    }

    Model model() {
        return model;
    }

    /** The integer variables, in the order of a box. */
    List<Variable> integers() {
        return integers;
    }

    IntegerBox stated() {
        return stated;
    }

    double tolerance() {
        return settings.tolerance();
    }

    int threads() {
        return settings.threads();
    }

    /** A scout that only propagates. */
    Scout plainScout(Propagation propagation) {
        return new Scout(propagation, null, limits(), false);
    }

    /** A scout that makes quick solves too, if they suit the model and the user has not asked for a method. */
    Scout quickScout(Propagation propagation, Solution root) {
        double seconds =
                Math.max(LEAST_SECONDS, SLOWER_FORM * root.plan().choice().seconds());
        Optional<Relaxation> relaxation =
                settings.method() == Method.AUTO && root.plan().choice().seconds() <= MOST_SECONDS
                        ? Relaxation.of(model, Math.min(seconds, MOST_SECONDS))
                        : Optional.empty();
        boolean rounds = isPolyhedral()
                && integers.size() == model.variables().size()
                && model.objective().products().isEmpty();
        return new Scout(propagation, relaxation.orElse(null), limits(), rounds);
    }

    private QuickSolve.Limits limits() {
        return new QuickSolve.Limits(
                tolerance(), settings.iterationLimit(), () -> interruption().isPresent());
    }

    /** Whether all constraints are linear rows. */
    boolean isPolyhedral() {
        return model.matrices().isEmpty()
                && model.cones().isEmpty()
                && model.nonsymmetricCones().isEmpty()
                && model.lmis().isEmpty()
                && model.rows().stream()
                        .allMatch(row -> row.expression().products().isEmpty());
    }

    static boolean isSolved(Solution solution) {
        return solution.status() == Status.OPTIMAL || solution.status() == Status.NEAR_OPTIMAL;
    }

    /** The certified bound, or the verified objectives less the error that their status allows; negated if the model maximises. */
    double boundOf(Solution solution) {
        int sign = model.sense().sign();
        double bound = solution.certifiedBound().isPresent()
                ? sign * solution.certifiedBound().getAsDouble()
                : Double.NEGATIVE_INFINITY;
        if (!isSolved(solution)) {
            return bound;
        }
        double estimate = Math.min(sign * solution.objective(), sign * solution.dualObjective());
        double error = solution.status() == Status.OPTIMAL
                ? tolerance() * Math.max(1, Math.abs(estimate))
                : inexactness(estimate);
        return Math.max(bound, estimate - error);
    }

    /** How far a near-optimal objective may be from the true one. */
    double inexactness(double objective) {
        return Math.sqrt(tolerance()) * (1 + 2 * Math.abs(objective));
    }

    /** Solves within a box, and leaves the model as it was. */
    Solution solve(IntegerBox box) {
        // Branching gets past a stall for less than extended precision at every node would cost.
        boolean staysDouble = settings.precision() == Precision.AUTO && iterations > 0;
        Settings limited =
                settings.withTimeSpent(elapsed()).withPrecision(staysDouble ? Precision.DOUBLE : settings.precision());
        setBounds(box);
        try {
            Solution solution = solver.withSettings(limited).solve(model);
            iterations += solution.iterations();
            return solution;
        } finally {
            setBounds(stated);
        }
    }

    /** The values of the integer variables, moved into the box. */
    double[] integerValues(double[] all, IntegerBox box) {
        double[] values = new double[integers.size()];
        Arrays.setAll(values, k -> box.clamp(k, all[integers.get(k).index()]));
        return values;
    }

    /** Why no more solves may start, if that is so. */
    Optional<Status> interruption() {
        if (caller.isInterrupted() || settings.cancellation().getAsBoolean()) {
            return Optional.of(Status.CANCELLED);
        }
        return settings.timeLimit()
                .filter(limit -> elapsed().compareTo(limit) >= 0)
                .map(passed -> Status.TIME_LIMIT);
    }

    /** Adds the iterations of a quick solve. */
    void count(int quickIterations) {
        iterations += quickIterations;
    }

    double seconds() {
        return (double) (System.nanoTime() - start) / 1e9;
    }

    long iterations() {
        return iterations;
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    private void setBounds(IntegerBox box) {
        for (int k = 0; k < box.size(); k++) {
            integers.get(k).setBounds(box.lower()[k], box.upper()[k]);
        }
    }
}
