package dev.conifer.model;

import org.jspecify.annotations.Nullable;

/** A condition on variables. It takes effect, and gets its index and name, in {@link Model#add}. */
public abstract sealed class Constraint permits Row, SecondOrderCone, NonsymmetricCone, Lmi {
    private int index = -1;
    private @Nullable String name;

    Constraint() {}

    /** The position among the model's constraints of the same kind, or -1 before it is added. */
    public final int index() {
        return index;
    }

    /** The given name, or the kind and the index. */
    public final String name() {
        return name == null ? kind() + index : name;
    }

    abstract String kind();

    /** Throws unless all data is finite and all variables are the model's. */
    abstract void check(Model model);

    /** Does what {@link Model#adopt} does, for all of this constraint. */
    abstract void adoptInto(Model model);

    final void moveTo(int position) {
        index = position;
    }

    final void attach(Model model, int position, @Nullable String givenName) {
        if (index >= 0) {
            throw new InvalidModelException("constraint " + name() + " was already added to a model");
        }
        index = position;
        name = givenName;
        try {
            check(model);
        } catch (InvalidModelException fault) {
            index = -1;
            throw fault;
        }
    }

    @Override
    public final String toString() {
        return "constraint " + name();
    }
}
