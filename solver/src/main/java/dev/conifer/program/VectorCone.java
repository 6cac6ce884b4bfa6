package dev.conifer.program;

/** A cone of vectors s that is neither a linear row nor a matrix. */
public record VectorCone(int first, int size, Kind kind) implements ConeBlock {
    /** Code that depends on the kind is a switch expression, so the compiler lists what a new one must answer. */
    public enum Kind {
        /** {@code s[0] >= |s[1..]|}. */
        SECOND_ORDER,

        /** {@code 2 s[0] s[1] >= |s[2..]|^2} with {@code s[0] >= 0}. None is left by the time a method starts. */
        ROTATED
    }

    public VectorCone(int size, Kind kind) {
        this(0, size, kind);
    }

    VectorCone at(int row) {
        return new VectorCone(row, size, kind);
    }

    /** The dual cone, on the same rows. */
    public VectorCone dual() {
        return switch (kind) {
            case SECOND_ORDER, ROTATED -> this;
        };
    }
}
