package dev.conifer.extended;

import dev.conifer.dense.RoundingError;

/** A double-double number: the sum of two doubles, of which the low one is within the rounding of the high (Dekker 1971). */
record Real(double high, double low) {
    static final Real ZERO = of(0);
    static final Real ONE = of(1);

    static Real of(double value) {
        return new Real(value, 0);
    }

    static Real sum(double a, double b) {
        double high = a + b;
        return new Real(high, RoundingError.ofSum(a, b, high));
    }

    Real plus(Real other) {
        double sum = high + other.high;
        return sum(sum, RoundingError.ofSum(high, other.high, sum) + (low + other.low));
    }

    Real minus(Real other) {
        return plus(other.negated());
    }

    Real negated() {
        return new Real(-high, -low);
    }

    Real times(Real other) {
        double product = high * other.high;
        return sum(product, RoundingError.ofProduct(high, other.high, product) + (high * other.low + low * other.high));
    }

    Real times(double factor) {
        return times(of(factor));
    }

    /** The quotient of the high parts, and one step of Newton's method. */
    Real over(Real other) {
        double quotient = high / other.high;
        return sum(quotient, minus(other.times(quotient)).high / other.high);
    }

    Real sqrt() {
        double root = Math.sqrt(high);
        return sum(root, minus(of(root).times(root)).high / (2 * root));
    }
}
