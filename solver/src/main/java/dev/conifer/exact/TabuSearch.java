package dev.conifer.exact;

import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Turns the best spin that has not been turned lately, again and again (Glover, Kochenberger and Alidaee 1998). Broken rows
 * have a price, which rises while the walk stays outside them and falls while it is inside.
 */
final class TabuSearch {
    private static final double PRICE_RISE = 1.2;
    private static final double PRICE_FALL = 0.95;

    private final DenseProblem problem;
    private final SplittableRandom random;
    private final Workers workers;
    private final int order;

    private final IndexSets termsOfVertex;
    private final int[] rowOfTerm;
    private final double[] coefficients;

    private final double[] spins;
    private final double[] fields;
    private final double[] activities;
    private final int[] freeAt;
    private final double usualPrice;

    TabuSearch(DenseProblem problem, SplittableRandom random, Workers workers) {
        this.problem = problem;
        this.random = random;
        this.workers = workers;
        order = problem.order();
        IntList vertices = new IntList();
        IntList rowNumbers = new IntList();
        DoubleList numbers = new DoubleList();
        List<LinearForm> rows = problem.rows();
        for (int r = 0; r < rows.size(); r++) {
            for (int k = 0; k < rows.get(r).size(); k++) {
                vertices.add(rows.get(r).vertex(k));
                rowNumbers.add(r);
                numbers.add(rows.get(r).coefficient(k));
            }
        }
        termsOfVertex = IndexSets.groupBy(vertices.toArray(), order);
        rowOfTerm = rowNumbers.toArray();
        coefficients = numbers.toArray();
        spins = new double[order];
        fields = new double[order];
        activities = new double[rows.size()];
        freeAt = new int[order];
        usualPrice = Math.max(problem.reach() / order, Double.MIN_NORMAL);
    }

    /** Walks from the sides of a random hyperplane on which the vertices' vectors lie (Goemans and Williamson 1995). */
    void walk(double[][] vectors, int steps, Incumbent best) {
        Arrays.fill(fields, 0);
        for (double[] column : vectors) {
            Vectors.add(fields, random.nextDouble() + random.nextDouble() - 1, column);
        }
        for (int v = 0; v < order; v++) {
            spins[v] = (fields[v] < 0) == (fields[0] < 0) ? 1 : -1;
        }
        Arrays.fill(fields, 0);
        Vectors.addColumns(fields, 0, order, problem.couplings(), 0, order, spins);
        int broken = 0;
        for (int r = 0; r < activities.length; r++) {
            activities[r] = problem.rows().get(r).at(spins);
            broken += activities[r] < 0 ? 1 : 0;
        }
        Arrays.fill(freeAt, 0);
        double value = problem.value(spins);
        double price = usualPrice;
        for (int step = 0; step < steps; step++) {
            workers.checkpoint(order);
            if (broken == 0 && value > best.value() && problem.allows(spins)) {
                // The running value has gathered rounding errors.
                value = problem.value(spins);
                best.offer(spins, value);
            }
            int v = bestMove(step, price);
            value -= 2 * spins[v] * fields[v];
            int brokenBefore = broken;
            broken += turn(v);
            price *= broken == 0 ? PRICE_FALL : brokenBefore > 0 ? PRICE_RISE : 1;
            price = Math.max(1e-3 * usualPrice, Math.min(1e9 * usualPrice, price));
            freeAt[v] = step + 2 + order / 50 + random.nextInt(Math.min(10, order / 2));
        }
    }

    /** Vertex 0 may turn only where no row depends on it. Ties go to the first after a random vertex. */
    private int bestMove(int step, double price) {
        int first = activities.length == 0 ? 0 : 1;
        int chosen = first + random.nextInt(order - first);
        double most = Double.NEGATIVE_INFINITY;
        for (int k = first, v = chosen; k < order; k++, v = v + 1 < order ? v + 1 : first) {
            double gain = -2 * spins[v] * fields[v] - (first == 0 ? 0 : price * addedViolation(v));
            if (gain > most && freeAt[v] <= step) {
                most = gain;
                chosen = v;
            }
        }
        return chosen;
    }

    private double addedViolation(int v) {
        double sum = 0;
        for (int place = termsOfVertex.start(v); place < termsOfVertex.end(v); place++) {
            int term = termsOfVertex.member(place);
            double before = activities[rowOfTerm[term]];
            double after = before - 2 * spins[v] * coefficients[term];
            sum += (before < 0 ? before : 0) - (after < 0 ? after : 0);
        }
        return sum;
    }

    /** Returns how many more rows are broken. */
    private int turn(int v) {
        spins[v] = -spins[v];
        Vectors.add(fields, 2 * spins[v], problem.couplings()[v]);
        int change = 0;
        for (int place = termsOfVertex.start(v); place < termsOfVertex.end(v); place++) {
            int term = termsOfVertex.member(place);
            int r = rowOfTerm[term];
            change -= activities[r] < 0 ? 1 : 0;
            activities[r] += 2 * spins[v] * coefficients[term];
            change += activities[r] < 0 ? 1 : 0;
        }
        return change;
    }
}
