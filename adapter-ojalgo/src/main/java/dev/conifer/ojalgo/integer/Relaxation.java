package dev.conifer.ojalgo.integer;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import dev.conifer.quadratic.TightenedBounds;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Solves a model with other bounds on its integer variables, all solves within one time limit. */
final class Relaxation {
    /** A bound such as 0.3 / 0.1 is meant as an integer. */
    private static final double ROUNDING = 1e-9;

    private final Model model;
    private final List<Variable> integers;
    private final List<Row> rows;
    private final Box stated;
    private final Box root;
    private final Settings settings;
    private final Solver solver;
    private final long start = System.nanoTime();
    private volatile boolean cancelled;
    private long iterations;

    Relaxation(Model model, Settings given) {
        this.model = model;
        integers = model.variables().stream().filter(Variable::isInteger).toList();
        stated = new Box(
                integers.stream().mapToDouble(Variable::lower).toArray(),
                integers.stream().mapToDouble(Variable::upper).toArray());
        rows = ImpliedRows.of(model);
        root = findRoot();
        // Nodes are solved on ojAlgo's threads, which know nothing of the caller's interrupt.
        Thread caller = Thread.currentThread();
        settings = given.withRelaxedIntegers(true)
                .withListener(progress -> {})
                .withCancellation(() -> cancelled
                        || caller.isInterrupted()
                        || given.cancellation().getAsBoolean());
        solver = new Solver(settings);
    }

    Model model() {
        return model;
    }

    List<Variable> integers() {
        return integers;
    }

    double tolerance() {
        return settings.tolerance();
    }

    /** The linear rows that hold in the model. */
    List<Row> rows() {
        return rows;
    }

    /** The bounds that are stated or follow from a row of one term, rounded inwards. */
    Box root() {
        return root;
    }

    private Box findRoot() {
        TightenedBounds bounds = new TightenedBounds(model, rows);
        Box box = new Box(new double[integers.size()], new double[integers.size()]);
        Arrays.setAll(box.lower(), k -> -roundedDown(-bounds.lower(integers.get(k))) + 0.0);
        Arrays.setAll(box.upper(), k -> roundedDown(bounds.upper(integers.get(k))) + 0.0);
        return box;
    }

    private static double roundedDown(double bound) {
        return Double.isFinite(bound) ? Math.floor(bound + Math.max(ROUNDING, 2 * Math.ulp(bound))) : bound;
    }

    /** Solves within a box, and leaves the model as it was. */
    Solution solve(Box box) {
        Settings limited = timeLeft().map(settings::withTimeLimit).orElse(settings);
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
    double[] integerValues(Solution solution, Box box) {
        double[] all = solution.values();
        double[] values = new double[integers.size()];
        Arrays.setAll(values, k -> box.clamp(k, all[integers.get(k).index()]));
        return values;
    }

    /** Why no more solves may start, if that is so. */
    Optional<Status> interruption() {
        if (settings.cancellation().getAsBoolean()) {
            return Optional.of(Status.CANCELLED);
        }
        return timeLeft().filter(Duration::isZero).map(none -> Status.TIME_LIMIT);
    }

    void cancel() {
        cancelled = true;
    }

    long iterations() {
        return iterations;
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    private Optional<Duration> timeLeft() {
        return settings.timeLimit()
                .map(limit -> limit.minus(elapsed()))
                .map(left -> left.isNegative() ? Duration.ZERO : left);
    }

    private void setBounds(Box box) {
        for (int k = 0; k < box.size(); k++) {
            integers.get(k).setBounds(box.lower()[k], box.upper()[k]);
        }
    }
}
