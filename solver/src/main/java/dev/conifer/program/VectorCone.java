package dev.conifer.program;

import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.PowerCone;

/**
 * A cone of vectors s that is neither a linear row nor a matrix.
 *
 * @param exponents those of a power cone's bases, which are its first rows; else none
 */
public record VectorCone(int first, int size, Kind kind, double[] exponents) implements ConeBlock {
    /** Code that depends on the kind is a switch expression, so the compiler lists what a new one must answer. */
    public enum Kind {
        /** {@code s[0] >= |s[1..]|}. */
        SECOND_ORDER,

        /** {@code 2 s[0] s[1] >= |s[2..]|^2} with {@code s[0] >= 0}. None is left by the time a method starts. */
        ROTATED,
        /** {@code s[0] >= s[1] exp(s[2] / s[1])} with {@code s[1] >= 0}. */
        EXPONENTIAL,
        /** {@code s[0] >= -s[2] exp(s[1] / s[2] - 1)} with {@code s[2] <= 0}. */
        DUAL_EXPONENTIAL,
        /**
         * The product of {@code s[i]^a[i]} over the bases is at least the norm of the other rows. By the time a method starts,
         * it has two bases and one other row.
         */
        POWER,
        /** The same with {@code s[i] / a[i]} in place of each base. */
        DUAL_POWER;

        public boolean isSymmetric() {
            return this == SECOND_ORDER || this == ROTATED;
        }

        public boolean isExponential() {
            return this == EXPONENTIAL || this == DUAL_EXPONENTIAL;
        }

        public boolean isPower() {
            return this == POWER || this == DUAL_POWER;
        }

        /** Whether it is named as the dual of another. */
        public boolean isDual() {
            return this == DUAL_EXPONENTIAL || this == DUAL_POWER;
        }

        Kind dual() {
            return switch (this) {
                case SECOND_ORDER, ROTATED -> this;
                case EXPONENTIAL -> DUAL_EXPONENTIAL;
                case DUAL_EXPONENTIAL -> EXPONENTIAL;
                case POWER -> DUAL_POWER;
                case DUAL_POWER -> POWER;
            };
        }
    }

    public VectorCone(int size, Kind kind, double... exponents) {
        this(0, size, kind, exponents);
    }

    /** The cone of a model's constraint. */
    public static VectorCone of(NonsymmetricCone constraint) {
        VectorCone cone = constraint instanceof PowerCone power
                ? new VectorCone(power.members().size(), Kind.POWER, power.exponents())
                : new VectorCone(3, Kind.EXPONENTIAL);
        return constraint.isDual() ? cone.dual() : cone;
    }

    /** The same cone from another row on. */
    public VectorCone at(int row) {
        return new VectorCone(row, size, kind, exponents);
    }

    /** The sign that a member has throughout the cone, or 0. */
    public int signOf(int member) {
        return switch (kind) {
            case SECOND_ORDER -> member == 0 ? 1 : 0;
            case ROTATED, EXPONENTIAL -> member < 2 ? 1 : 0;
            case DUAL_EXPONENTIAL -> 1 - member;
            case POWER, DUAL_POWER -> member < exponents.length ? 1 : 0;
        };
    }

    /** The direction in which a member can move any distance without leaving the cone, or 0. */
    public int harmlessDirection(int member) {
        return switch (kind) {
            case SECOND_ORDER, ROTATED, POWER, DUAL_POWER -> signOf(member);
            case EXPONENTIAL -> 1 - member;
            case DUAL_EXPONENTIAL -> member < 2 ? 1 : 0;
        };
    }

    /** What bounds the other members of a power cone, given its bases from an index on. A negative one counts as 0. */
    public double mean(double[] bases, int from) {
        double mean = 1;
        for (int i = 0; i < exponents.length; i++) {
            mean *= Math.pow(Math.max(0, bases[from + i]) / (kind.isDual() ? exponents[i] : 1), exponents[i]);
        }
        return mean;
    }

    /** The dual cone, on the same rows. */
    public VectorCone dual() {
        return new VectorCone(first, size, kind.dual(), exponents);
    }
}
