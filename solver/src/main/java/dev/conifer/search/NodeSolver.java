package dev.conifer.search;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Solves a model with other bounds on its integer variables, all solves within one time limit. */
final class NodeSolver {
    private final Model model;
    private final List<Variable> integers;
    private final IntegerBox stated;
    private final Settings settings;
    private final Solver solver;
    private final long start = System.nanoTime();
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

    /** Solves within a box, and leaves the model as it was. */
    Solution solve(IntegerBox box) {
        Settings limited = settings.withTimeSpent(elapsed());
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
    double[] integerValues(Solution solution, IntegerBox box) {
        double[] all = solution.values();
        double[] values = new double[integers.size()];
        Arrays.setAll(values, k -> box.clamp(k, all[integers.get(k).index()]));
        return values;
    }

    /** Why no more solves may start, if that is so. */
    Optional<Status> interruption() {
        if (Thread.currentThread().isInterrupted() || settings.cancellation().getAsBoolean()) {
            return Optional.of(Status.CANCELLED);
        }
        return settings.timeLimit()
                .filter(limit -> elapsed().compareTo(limit) >= 0)
                .map(passed -> Status.TIME_LIMIT);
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
