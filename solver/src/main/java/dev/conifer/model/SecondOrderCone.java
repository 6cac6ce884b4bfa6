package dev.conifer.model;

import java.util.ArrayList;
import java.util.List;

/**
 * Puts affine expressions in a second-order cone, {@code t >= |x|}, or in a rotated one, {@code 2 u v >= |x|^2} with
 * {@code u, v >= 0}.
 */
public final class SecondOrderCone extends Constraint {
    private List<Expression> members;
    private final boolean rotated;

    private SecondOrderCone(List<Expression> head, List<? extends Expression> x, boolean rotated) {
        List<Expression> all = new ArrayList<>(head);
        all.addAll(x);
        this.members = List.copyOf(all);
        this.rotated = rotated;
    }

    /** The constraint {@code t >= |x|}. */
    public static SecondOrderCone of(Expression t, List<? extends Expression> x) {
        return new SecondOrderCone(List.of(t), x, false);
    }

    /** The constraint {@code 2 u v >= |x|^2} with {@code u, v >= 0}. */
    public static SecondOrderCone rotated(Expression u, Expression v, List<? extends Expression> x) {
        return new SecondOrderCone(List.of(u, v), x, true);
    }

    /** The vector {@code (t, x)}, or {@code (u, v, x)} of a rotated cone. */
    public List<Expression> members() {
        return members;
    }

    /** Whether this is a rotated cone. */
    public boolean isRotated() {
        return rotated;
    }

    @Override
    String kind() {
        return "cone";
    }

    @Override
    void check(Model model) {
        model.checkAffine(this, members);
    }

    @Override
    void adoptInto(Model model) {
        members = members.stream().map(model::adopt).toList();
    }
}
