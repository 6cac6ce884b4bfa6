package dev.conifer.conformance.judge;

/** One number of an answer: a value or a multiplier. Two are the same only if they are one object. */
final class Unknown {
    private final double value;
    private final double magnitude;
    private final Object owner;

    /**
     * A number.
     *
     * @param magnitude the size against which its error is seen: for an entry of a matrix, {@code sqrt(M_ii M_jj)}
     * @param owner the variable, matrix variable or constraint that it belongs to
     */
    Unknown(double value, double magnitude, Object owner) {
        this.value = value;
        this.magnitude = magnitude;
        this.owner = owner;
    }

    /** A number that stands alone. */
    Unknown(double value, Object owner) {
        this(value, Math.abs(value), owner);
    }

    double value() {
        return value;
    }

    double magnitude() {
        return magnitude;
    }

    Object owner() {
        return owner;
    }
}
