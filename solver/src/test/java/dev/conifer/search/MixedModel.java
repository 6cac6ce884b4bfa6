package dev.conifer.search;

import dev.conifer.model.Expression;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A seeded model of a few integers in -1 to 2 and random rows, in units that vary. Once the integers are fixed, the best of any
 * other variables has a closed form, so enumeration needs no solver.
 */
final class MixedModel {
    /** What the model has beside its rows. Most add a cost in two affine functions u and v of the integers. */
    enum Kind {
        /** Nothing, and costs that are multiples of 3. */
        INTEGRAL,
        FRACTIONAL,
        /** A flow between 0 and 2 that earns 1, and is at most a large multiple of 1 plus the first integer, and u + 6. */
        BIG_M,
        /** The larger of u and v, in a free variable. */
        MAXIMUM,
        /** The sum of their squares. */
        QUADRATIC,
        /** Their norm. */
        SECOND_ORDER,
        /** The trace of a matrix variable with u and v as its entries (0, 1) and (1, 2), which is twice their norm. */
        MATRIX
    }

    final Model model = new Model();
    private final List<Variable> integers = new ArrayList<>();
    private final List<Expression> nonnegatives = new ArrayList<>();
    private final Kind kind;
    private final Random random;
    private final Expression cost;
    private final Expression u;
    private final Expression v;
    private final int sign;

    MixedModel(Kind kind, int count, long seed) {
        this.kind = kind;
        random = new Random(31 * seed + kind.name().hashCode());
        for (int k = 0; k < count; k++) {
            integers.add(model.variable("x" + k, -1, 2).setInteger(true));
        }
        for (int row = 0; row < 3; row++) {
            Expression sum = affine(row > 0).plus(random.nextInt(6) - 2);
            boolean equality = row == 0 && random.nextInt(3) == 0;
            nonnegatives.addAll(equality ? List.of(sum, sum.times(-1)) : List.of(sum));
            Expression scaled = sum.times(Math.pow(10, random.nextInt(7) - 3));
            model.add(equality ? scaled.equalTo(0) : scaled.atLeast(0));
        }
        cost = affine(kind != Kind.INTEGRAL)
                .times(kind == Kind.INTEGRAL ? 3 : 0.5)
                .plus(0.25);
        u = affine(true);
        v = affine(true);
        Sense sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
        sign = sense.sign();
        model.optimize(sense, cost.plus(addRest()).times(sign));
    }

    private Expression affine(boolean fractional) {
        Expression.Builder sum = Expression.builder().add(fractional ? random.nextGaussian() : 0);
        integers.forEach(x -> sum.add(fractional ? 3 * random.nextGaussian() : random.nextInt(11) - 5, x));
        return sum.build();
    }

    private Expression addRest() {
        return switch (kind) {
            case INTEGRAL, FRACTIONAL -> Expression.of(0);
            case BIG_M -> {
                Variable flow = model.variable("flow", 0, 2);
                model.add(flow.atMost(integers.get(0).plus(1).times(1e4)));
                model.add(flow.atMost(u.plus(6)));
                nonnegatives.add(u.plus(6));
                yield flow.times(-1);
            }
            case MAXIMUM -> {
                Variable larger = model.variable("larger");
                model.add(larger.atLeast(u));
                model.add(larger.atLeast(v));
                yield larger;
            }
            case QUADRATIC -> u.times(u).plus(v.times(v));
            case SECOND_ORDER -> {
                Variable norm = model.variable("norm");
                model.add(SecondOrderCone.of(norm, List.of(u, v)));
                yield norm;
            }
            case MATRIX -> {
                MatrixVariable matrix = model.psdMatrix("X", 3);
                model.add(matrix.entry(0, 1).equalTo(u));
                model.add(matrix.entry(1, 2).equalTo(v));
                yield matrix.trace();
            }
        };
    }

    /** The best objective at the integers of a point, to be minimised; infinite if they are not feasible. */
    double costAt(double[] x) {
        if (nonnegatives.stream().anyMatch(sum -> sum.evaluate(x) < 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double a = u.evaluate(x);
        double b = v.evaluate(x);
        return cost.evaluate(x)
                + switch (kind) {
                    case INTEGRAL, FRACTIONAL -> 0;
                    case BIG_M -> x[0] == -1 ? 0 : -Math.min(2, a + 6);
                    case MAXIMUM -> Math.max(a, b);
                    case QUADRATIC -> a * a + b * b;
                    case SECOND_ORDER -> Math.hypot(a, b);
                    case MATRIX -> 2 * Math.hypot(a, b);
                };
    }

    /** The integer point of least cost. */
    double[] enumerate() {
        double[] best = new double[model.variables().size()];
        double least = costAt(best);
        for (int code = 0; code < 1 << (2 * integers.size()); code++) {
            double[] x = new double[best.length];
            for (int k = 0; k < integers.size(); k++) {
                x[k] = ((code >> (2 * k)) & 3) - 1;
            }
            double next = costAt(x);
            if (next < least) {
                best = x;
                least = next;
            }
        }
        return best;
    }

    int sign() {
        return sign;
    }
}
