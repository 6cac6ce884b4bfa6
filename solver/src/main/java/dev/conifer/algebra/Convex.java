package dev.conifer.algebra;

import java.util.List;

/** A quantity whose every entry is convex. It can be minimised, or held below a concave one. A scalar operand stands for all entries. */
public sealed interface Convex extends Quantity permits Affine, ConvexFunction {
    /** Quantities with as many columns, one below the other. A function of all entries then takes them all. */
    static Convex stack(List<? extends Convex> parts) {
        return new ConvexFunction(Recipe.stack(parts.stream().map(Recipe::of).toList()));
    }

    /** The sum. */
    default Convex plus(Convex other) {
        return new ConvexFunction(Recipe.of(this).plus(Recipe.of(other)));
    }

    /** Adds a number to every entry. */
    default Convex plus(double constant) {
        return plus(Affine.of(constant));
    }

    /** The difference. */
    default Convex minus(Concave other) {
        return plus(other.negate());
    }

    /** The product with a number, which must not be negative. */
    default Convex times(double factor) {
        return new ConvexFunction(Recipe.of(this).times(factor));
    }

    /** Minus this. */
    default Concave negate() {
        return new ConcaveFunction(Recipe.of(this).negate());
    }

    /** The sum of all entries. */
    default Convex sum() {
        return new ConvexFunction(Recipe.of(this).sum());
    }

    /** The sum of the entries times constant weights of the same shape, which must not be negative. */
    default Convex weightedSum(Affine weights) {
        return new ConvexFunction(Recipe.of(this).weightedSum(weights));
    }

    /** The condition that no entry exceeds the other's. */
    default Condition atMost(Concave other) {
        return Condition.between(Recipe.of(minus(other)), Double.NEGATIVE_INFINITY, 0);
    }

    /** The condition that no entry exceeds a number. */
    default Condition atMost(double limit) {
        return Condition.between(Recipe.of(this), Double.NEGATIVE_INFINITY, limit);
    }
}
