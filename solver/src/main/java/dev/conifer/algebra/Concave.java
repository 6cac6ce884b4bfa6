package dev.conifer.algebra;

import java.util.List;

/** A quantity whose every entry is concave. It can be maximised, or held above a convex one. A scalar operand stands for all entries. */
public sealed interface Concave extends Quantity permits Affine, ConcaveFunction {
    /** Quantities with as many columns, one below the other. A function of all entries then takes them all. */
    static Concave stack(List<? extends Concave> parts) {
        return new ConcaveFunction(Recipe.stack(parts.stream().map(Recipe::of).toList()));
    }

    /** The sum. */
    default Concave plus(Concave other) {
        return new ConcaveFunction(Recipe.of(this).plus(Recipe.of(other)));
    }

    /** Adds a number to every entry. */
    default Concave plus(double constant) {
        return plus(Affine.of(constant));
    }

    /** The difference. */
    default Concave minus(Convex other) {
        return plus(other.negate());
    }

    /** The product with a number, which must not be negative. */
    default Concave times(double factor) {
        return new ConcaveFunction(Recipe.of(this).times(factor));
    }

    /** Minus this. */
    default Convex negate() {
        return new ConvexFunction(Recipe.of(this).negate());
    }

    /** The sum of all entries. */
    default Concave sum() {
        return new ConcaveFunction(Recipe.of(this).sum());
    }

    /** The sum of the entries times constant weights of the same shape, which must not be negative. */
    default Concave weightedSum(Affine weights) {
        return new ConcaveFunction(Recipe.of(this).weightedSum(weights));
    }

    /** The condition that no entry is below the other's. */
    default Condition atLeast(Convex other) {
        return Condition.between(Recipe.of(minus(other)), 0, Double.POSITIVE_INFINITY);
    }

    /** The condition that no entry is below a number. */
    default Condition atLeast(double limit) {
        return Condition.between(Recipe.of(this), limit, Double.POSITIVE_INFINITY);
    }
}
