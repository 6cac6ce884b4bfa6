package dev.conifer.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A real unknown of a model: a scalar, or a {@link MatrixEntry}. It is free until it is given bounds. */
public sealed class Variable extends Expression permits MatrixEntry {
    private final Model model;
    private final long serial;
    private final @Nullable String name;
    private int index = -1;
    private boolean used;
    private double lower = Double.NEGATIVE_INFINITY;
    private double upper = Double.POSITIVE_INFINITY;
    private boolean integer;

    Variable(Model model, @Nullable String name) {
        this.model = model;
        this.serial = model.numbering().nextSerial();
        this.name = name;
    }

    Model model() {
        return model;
    }

    /** Makes this a variable of the model, unless it is one. */
    final void use() {
        if (!used) {
            used = true;
            model.numbering().join(this);
        }
    }

    final void assignIndex(int position) {
        index = position;
    }

    /** Sorts as the indices do, or would if all variables without one got theirs now. */
    final long rank() {
        return index >= 0 ? index : Integer.MAX_VALUE + serial;
    }

    /** The index, or -1 for an entry that is not in the model. */
    final int indexIfUsed() {
        if (index < 0 && used) {
            model.numbering().settle();
        }
        return index;
    }

    /** The position in {@link Model#variables()}. Asking for it counts as a use of a matrix entry. */
    public final int index() {
        use();
        return indexIfUsed();
    }

    /** The given name, or {@code x} and the index. */
    public String name() {
        return name == null ? "x" + index() : name;
    }

    /** The lower bound, or minus infinity. */
    public final double lower() {
        return lower;
    }

    /** The upper bound, or infinity. */
    public final double upper() {
        return upper;
    }

    /** Whether the variable is marked as integer. */
    public final boolean isInteger() {
        return integer;
    }

    /** Sets both bounds and returns this variable. A bound of 1e20 or more in size is infinite. */
    public final Variable setBounds(double lowerBound, double upperBound) {
        if (!Limits.valid(lowerBound, upperBound)) {
            throw Limits.invalid("variable " + name(), lowerBound, upperBound);
        }
        lower = Limits.widen(lowerBound);
        upper = Limits.widen(upperBound);
        use();
        return this;
    }

    /** Sets the integer marker and returns this variable. The solver refuses marked models unless told to relax them. */
    public final Variable setInteger(boolean marked) {
        integer = marked;
        use();
        return this;
    }

    @Override
    final NormalForm expanded() {
        return new NormalForm(0, List.of(new Term(this, 1)), List.of());
    }

    @Override
    public final String toString() {
        return name();
    }
}
