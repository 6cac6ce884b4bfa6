package dev.conifer.search;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Bounds on the integer variables, which define a node. An absent bound is infinite. */
record IntegerBox(double[] lower, double[] upper) {
    /** The box that holds only the nearest integer point. */
    static IntegerBox at(double[] point) {
        double[] rounded = Arrays.stream(point).map(Math::rint).toArray();
        return new IntegerBox(rounded, rounded);
    }

    IntegerBox copy() {
        return new IntegerBox(lower.clone(), upper.clone());
    }

    int size() {
        return lower.length;
    }

    double width(int k) {
        return upper[k] - lower[k];
    }

    boolean isPoint() {
        return IntStream.range(0, size()).allMatch(k -> width(k) == 0);
    }

    boolean isEmpty() {
        return IntStream.range(0, size()).anyMatch(k -> width(k) < 0);
    }

    boolean sameAs(IntegerBox other) {
        return IntStream.range(0, size()).allMatch(k -> lower[k] == other.lower[k] && upper[k] == other.upper[k]);
    }

    /** The nearest value to the given one, or to 0 if that is not a finite number. */
    double clamp(int k, double value) {
        return Math.max(lower[k], Math.min(Double.isFinite(value) ? value : 0, upper[k]));
    }
}
