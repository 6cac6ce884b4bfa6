package dev.conifer.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds a norm by a weighted geometric mean: {@code x[0]^a[0] x[1]^a[1] ... >= |z|} with {@code x >= 0}, for positive
 * exponents a that sum to 1. Its members are the <em>bases</em> x, and then z.
 *
 * <pre>{@code
 * model.add(PowerCone.of(1 / 3.0, t, Expression.of(1), z));   // t >= |z|^3
 * model.add(PowerCone.of(new double[] {1, 1, 1}, List.of(width, height, depth), List.of(side)));   // volume >= side^3
 * }</pre>
 */
public final class PowerCone extends NonsymmetricCone {
    /** Weights whose sum is this close to 1 are exponents already, and so survive being written and read. */
    private static final double ROUNDING = 1e-15;

    private final double[] exponents;

    private PowerCone(double[] exponents, List<? extends Expression> members, boolean dual) {
        super(members, dual);
        this.exponents = exponents;
    }

    /** The constraint {@code x^alpha y^(1 - alpha) >= |z|}, for {@code 0 < alpha < 1}. */
    public static PowerCone of(double alpha, Expression x, Expression y, Expression z) {
        if (!(alpha > 0 && alpha < 1)) {
            throw new InvalidModelException("the exponent of a power cone must lie between 0 and 1, not at " + alpha);
        }
        return of(new double[] {alpha, 1 - alpha}, List.of(x, y), List.of(z));
    }

    /** The general cone. Its exponents are the positive weights, one for each base, over their sum. */
    public static PowerCone of(double[] weights, List<? extends Expression> bases, List<? extends Expression> z) {
        return of(weights, bases, z, false);
    }

    /** The dual cone: {@code (x[0] / a[0])^a[0] (x[1] / a[1])^a[1] ... >= |z|} with {@code x >= 0}. */
    public static PowerCone dualOf(double[] weights, List<? extends Expression> bases, List<? extends Expression> z) {
        return of(weights, bases, z, true);
    }

    private static PowerCone of(
            double[] weights, List<? extends Expression> bases, List<? extends Expression> z, boolean dual) {
        if (bases.isEmpty() || weights.length != bases.size()) {
            throw new InvalidModelException("a power cone needs at least one base and a weight for each, not "
                    + bases.size() + " bases and " + weights.length + " weights");
        }
        double sum = Arrays.stream(weights).sum();
        double divisor = Math.abs(sum - 1) <= ROUNDING ? 1 : sum;
        for (double weight : weights) {
            if (!(weight > 0 && weight / divisor > 0)) {
                throw new InvalidModelException(
                        "the weights of a power cone must be positive and finite, unlike " + Arrays.toString(weights));
            }
        }
        List<Expression> members = new ArrayList<>(bases);
        members.addAll(z);
        return new PowerCone(
                Arrays.stream(weights).map(weight -> weight / divisor).toArray(), members, dual);
    }

    /** The exponent of each base. */
    public double[] exponents() {
        return exponents.clone();
    }

    @Override
    PowerCone on(List<? extends Expression> others, boolean inDual) {
        return new PowerCone(exponents, others, inDual);
    }

    @Override
    String kind() {
        return "power";
    }
}
