package dev.conifer.diagnose;

import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.dense.Vectors;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The direction in which an unbounded model's objective improves without end. */
public final class Ray {
    /** A variable that has neither this share of the largest step nor of the gain is the method's noise. */
    private static final double NOISE = 1e-7;

    private final Map<Variable, Double> steps;

    private Ray(Map<Variable, Double> steps) {
        this.steps = Collections.unmodifiableMap(steps);
    }

    /** The variables that move, each with its step for a gain of 1 in the objective. Those that gain most come first. */
    public Map<Variable, Double> steps() {
        return steps;
    }

    @Override
    public String toString() {
        return steps.toString();
    }

    /**
     * The ray of a solution. It need not be the simplest one.
     *
     * @throws IllegalArgumentException unless the solution's status is {@link Status#UNBOUNDED}
     */
    public static Ray of(Model model, Solution solution) {
        if (solution.status() != Status.UNBOUNDED) {
            throw new IllegalArgumentException("a ray needs an unbounded solution, and this one is "
                    + solution.status().label());
        }
        double[] steps = solution.values();
        double[] gains = new double[steps.length];
        for (Expression.Term term : model.objective().terms()) {
            int j = term.variable().index();
            gains[j] = Math.abs(term.coefficient() * steps[j]);
        }
        double least = NOISE * Vectors.largest(steps);
        Comparator<Integer> byGain = Comparator.comparingDouble(j -> -gains[j]);
        Map<Variable, Double> moving = new LinkedHashMap<>();
        IntStream.range(0, steps.length)
                .filter(j -> Math.abs(steps[j]) > least || gains[j] > NOISE)
                .boxed()
                .sorted(byGain.thenComparingDouble(j -> -Math.abs(steps[j])))
                .forEachOrdered(j -> moving.put(model.variables().get(j), steps[j]));
        return new Ray(moving);
    }
}
