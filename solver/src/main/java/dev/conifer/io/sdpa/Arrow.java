package dev.conifer.io.sdpa;

import dev.conifer.model.Expression;
import dev.conifer.model.SecondOrderCone;
import java.util.List;

/** A second-order or rotated cone as {@code corner * shaft >= |edge|^2}, with both factors nonnegative. */
record Arrow(Expression corner, Expression shaft, List<Expression> edge) {
    static Arrow of(SecondOrderCone cone) {
        List<Expression> members = cone.members();
        int heads = cone.isRotated() ? 2 : 1;
        // Without an edge, the shaft would have no place in the matrix.
        List<Expression> edge =
                members.size() > heads ? members.subList(heads, members.size()) : List.of(Expression.of(0));
        return new Arrow(members.get(0).times(heads), members.get(heads - 1), edge);
    }

    /** The order of the matrix that stands for the cone. */
    int order() {
        return 1 + edge.size();
    }
}
