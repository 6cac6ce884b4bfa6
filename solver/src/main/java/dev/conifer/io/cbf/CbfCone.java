package dev.conifer.io.cbf;

import dev.conifer.model.Constraint;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.PowerCone;
import dev.conifer.model.SecondOrderCone;
import java.util.List;

/** The cones of CBF that a model can hold. */
enum CbfCone {
    FREE("F"),
    NONNEGATIVE("L+", 0, Double.POSITIVE_INFINITY),
    NONPOSITIVE("L-", Double.NEGATIVE_INFINITY, 0),
    ZERO("L=", 0, 0),
    QUADRATIC("Q"),
    ROTATED("QR"),
    EXPONENTIAL("EXP"),
    DUAL_EXPONENTIAL("EXP*"),
    POWER("POW"),
    DUAL_POWER("POW*");

    final String keyword;

    /** The limits that a linear cone puts on each member. */
    final double lower;

    final double upper;

    CbfCone(String keyword) {
        this(keyword, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    CbfCone(String keyword, double lower, double upper) {
        this.keyword = keyword;
        this.lower = lower;
        this.upper = upper;
    }

    /** So many consecutive variables or rows in one cone. Only a power cone has weights. */
    record Span(CbfCone cone, int size, List<Double> weights) {
        Span(CbfCone cone, int size) {
            this(cone, size, List.of());
        }

        /** The constraint that puts the members in this cone, which is not linear. CBF orders them as a model does. */
        Constraint holding(List<? extends Expression> s) {
            double[] alpha = weights.stream().mapToDouble(Double::doubleValue).toArray();
            return switch (cone) {
                case QUADRATIC -> SecondOrderCone.of(s.get(0), s.subList(1, size));
                case ROTATED -> SecondOrderCone.rotated(s.get(0), s.get(1), s.subList(2, size));
                case EXPONENTIAL -> ExponentialCone.of(s.get(0), s.get(1), s.get(2));
                case DUAL_EXPONENTIAL -> ExponentialCone.dualOf(s.get(0), s.get(1), s.get(2));
                case POWER -> PowerCone.of(alpha, s.subList(0, alpha.length), s.subList(alpha.length, size));
                case DUAL_POWER -> PowerCone.dualOf(alpha, s.subList(0, alpha.length), s.subList(alpha.length, size));
                case FREE, NONNEGATIVE, NONPOSITIVE, ZERO -> throw new IllegalStateException(cone + " is linear");
            };
        }
    }

    boolean isLinear() {
        return this == FREE || this == NONNEGATIVE || this == NONPOSITIVE || this == ZERO;
    }

    /** Whether the cone is written {@code @k:POW}, for the k-th list of weights in its {@link #table}. */
    boolean hasWeights() {
        return this == POWER || this == DUAL_POWER;
    }

    /** The section that lists the weights. */
    String table() {
        return keyword + "CONES";
    }
}
