package dev.conifer.model;

import java.util.List;

/**
 * The constraint {@code t >= y exp(x / y)} with {@code y > 0}, or its limit {@code t >= 0, y = 0, x <= 0}. Its members are
 * {@code (t, y, x)}, as in CBF and MOSEK; Clarabel, SCS and CVXPY have the reverse order.
 *
 * <pre>{@code
 * Expression one = Expression.of(1);
 * model.add(ExponentialCone.of(t, one, x));   // t >= exp(x), which is also x <= log(t)
 * model.add(ExponentialCone.of(one, p, h));   // h <= -p log(p)
 * }</pre>
 */
public final class ExponentialCone extends NonsymmetricCone {
    private ExponentialCone(List<? extends Expression> members, boolean dual) {
        super(members, dual);
    }

    /** The constraint {@code t >= y exp(x / y)}. */
    public static ExponentialCone of(Expression t, Expression y, Expression x) {
        return new ExponentialCone(List.of(t, y, x), false);
    }

    /** The dual cone: {@code u >= -w exp(v / w - 1)} with {@code w < 0}, or its limit {@code u, v >= 0, w = 0}. */
    public static ExponentialCone dualOf(Expression u, Expression v, Expression w) {
        return new ExponentialCone(List.of(u, v, w), true);
    }

    @Override
    ExponentialCone on(List<? extends Expression> others, boolean inDual) {
        return new ExponentialCone(others, inDual);
    }

    @Override
    String kind() {
        return "exp";
    }
}
