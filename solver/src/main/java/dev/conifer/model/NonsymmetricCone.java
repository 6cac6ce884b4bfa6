package dev.conifer.model;

import java.util.List;

/** Puts affine expressions in an {@link ExponentialCone} or a {@link PowerCone}, or in the dual of one. */
public abstract sealed class NonsymmetricCone extends Constraint permits ExponentialCone, PowerCone {
    private final boolean dual;
    private List<Expression> members;

    NonsymmetricCone(List<? extends Expression> members, boolean dual) {
        this.members = List.copyOf(members);
        this.dual = dual;
    }

    /** The vector that must lie in the cone. */
    public final List<Expression> members() {
        return members;
    }

    /** Whether this is the dual cone. */
    public final boolean isDual() {
        return dual;
    }

    /** A new constraint that puts as many other expressions in the same cone. */
    public final NonsymmetricCone withMembers(List<? extends Expression> others) {
        if (others.size() != members.size()) {
            throw new InvalidModelException(this + " has " + members.size() + " members, not " + others.size());
        }
        return on(others, dual);
    }

    abstract NonsymmetricCone on(List<? extends Expression> others, boolean inDual);

    @Override
    final void check(Model model) {
        model.checkAffine(this, members);
    }

    @Override
    final void adoptInto(Model model) {
        members = members.stream().map(model::adopt).toList();
    }
}
