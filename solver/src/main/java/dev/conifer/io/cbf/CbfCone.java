package dev.conifer.io.cbf;

import dev.conifer.model.Expression;
import dev.conifer.model.SecondOrderCone;
import java.util.List;

/** The cones of CBF that a model can hold. */
public enum CbfCone {
    FREE("F", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
    NONNEGATIVE("L+", 0, Double.POSITIVE_INFINITY),
    NONPOSITIVE("L-", Double.NEGATIVE_INFINITY, 0),
    ZERO("L=", 0, 0),
    QUADRATIC("Q", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
    ROTATED("QR", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    final String keyword;

    /** The limits that a linear cone puts on each member. */
    final double lower;

    final double upper;

    CbfCone(String keyword, double lower, double upper) {
        this.keyword = keyword;
        this.lower = lower;
        this.upper = upper;
    }

    /** So many consecutive variables or rows in one cone. */
    record Span(CbfCone cone, int size) {}

    boolean isLinear() {
        return this != QUADRATIC && this != ROTATED;
    }

    /** The constraint that puts the members in this cone, which is not linear. */
    public SecondOrderCone holding(List<? extends Expression> members) {
        return this == ROTATED
                ? SecondOrderCone.rotated(members.get(0), members.get(1), members.subList(2, members.size()))
                : SecondOrderCone.of(members.get(0), members.subList(1, members.size()));
    }
}
