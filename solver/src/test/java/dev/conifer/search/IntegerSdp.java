package dev.conifer.search;

import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A random mixed-integer SDP that enumeration can solve. It minimises {@code c'x + t} over integer x in a box, with a
 * linear row, {@code A(x) >= 0} and {@code B(x) + t I >= 0}, so that the best t is minus the least eigenvalue of B(x).
 */
final class IntegerSdp {
    private static final int REACH = 2;

    private final int variables;
    private final double[] cost;
    private final int[] row;
    private final int limit;
    private final List<double[][]> hard = new ArrayList<>();
    private final List<double[][]> soft = new ArrayList<>();
    private final boolean continuousPart;

    IntegerSdp(int seed) {
        Random random = new Random(seed * 7919L);
        variables = 2 + random.nextInt(3);
        continuousPart = seed % 4 != 0;
        cost = random.doubles(variables, -3, 3)
                .map(c -> seed % 8 == 0 ? Math.rint(c) : c)
                .toArray();
        row = random.ints(variables, -3, 4).toArray();
        limit = random.nextInt(6) - 2;
        int order = 2 + random.nextInt(3);
        for (int k = 0; k <= variables; k++) {
            hard.add(symmetric(random, order, k == 0 ? 1 + 4 * random.nextDouble() : 0));
            soft.add(symmetric(random, 3, 0));
        }
    }

    private static double[][] symmetric(Random random, int order, double shift) {
        double[][] entries = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                entries[i][j] = random.nextGaussian() + (i == j ? shift : 0);
                entries[j][i] = entries[i][j];
            }
        }
        return entries;
    }

    /** The model, with the objective negated if it is to be maximised. */
    Model model(Sense sense) {
        Model model = new Model();
        Expression.Builder linear = Expression.builder();
        Expression.Builder objective = Expression.builder();
        for (int k = 0; k < variables; k++) {
            Variable x = model.variable("x" + k, -REACH, REACH).setInteger(true);
            linear.add(row[k], x);
            objective.add(cost[k], x);
        }
        model.add(linear.build().atMost(limit));
        model.add(inequality(model, hard, Expression.of(0)));
        if (continuousPart) {
            Variable t = model.variable("t");
            model.add(inequality(model, soft, t));
            objective.add(1, t);
        }
        model.optimize(sense, objective.build().times(sense.sign()));
        return model;
    }

    private Lmi inequality(Model model, List<double[][]> data, Expression shift) {
        int order = data.get(0).length;
        Lmi.Builder lmi = Lmi.builder(order);
        for (int i = 0; i < order; i++) {
            lmi.add(i, i, shift);
            for (int j = 0; j <= i; j++) {
                lmi.add(i, j, data.get(0)[i][j]);
                for (int k = 0; k < variables; k++) {
                    lmi.add(i, j, data.get(k + 1)[i][j], model.variables().get(k));
                }
            }
        }
        return lmi.build();
    }

    /** The least objective of all integer points; infinite if none is feasible. */
    double enumerate() {
        int side = 2 * REACH + 1;
        double best = Double.POSITIVE_INFINITY;
        for (int code = 0; code < Math.pow(side, variables); code++) {
            double[] x = new double[variables];
            for (int k = 0, rest = code; k < variables; k++, rest /= side) {
                x[k] = rest % side - REACH;
            }
            best = Math.min(best, objectiveAt(x));
        }
        return best;
    }

    /** The best objective with these integers, which are the first variables of the model. */
    double objectiveAt(double[] x) {
        if (IntStream.range(0, variables).mapToDouble(k -> row[k] * x[k]).sum() > limit || !isDefinite(hard, x, 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double linear =
                IntStream.range(0, variables).mapToDouble(k -> cost[k] * x[k]).sum();
        return continuousPart ? linear + leastShift(x) : linear;
    }

    /** The least t, by bisection. */
    private double leastShift(double[] x) {
        double t = 0;
        for (double step = 64; step > 1e-11; step /= 2) {
            t += isDefinite(soft, x, t) ? -step : step;
        }
        return t;
    }

    /** Whether Gaussian elimination meets only positive pivots. */
    private boolean isDefinite(List<double[][]> data, double[] x, double shift) {
        int order = data.get(0).length;
        double[][] sum = new double[order][order];
        for (int i = 0; i < order; i++) {
            sum[i][i] = shift;
            for (int j = 0; j < order; j++) {
                for (int k = 0; k <= variables; k++) {
                    sum[i][j] += data.get(k)[i][j] * (k == 0 ? 1 : x[k - 1]);
                }
            }
        }
        for (int p = 0; p < order; p++) {
            if (sum[p][p] <= 0) {
                return false;
            }
            for (int i = p + 1; i < order; i++) {
                for (int j = p + 1; j < order; j++) {
                    sum[i][j] -= sum[i][p] * sum[p][j] / sum[p][p];
                }
            }
        }
        return true;
    }
}
