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

    void fix(int k, double value) {
        lower[k] = value;
        upper[k] = value;
    }

    /** Shrinks this box to what it shares with another. */
    void intersect(IntegerBox other) {
        for (int k = 0; k < size(); k++) {
            lower[k] = Math.max(lower[k], other.lower[k]);
            upper[k] = Math.min(upper[k], other.upper[k]);
        }
    }

    int size() {
        return lower.length;
    }

    double width(int k) {
        return upper[k] - lower[k];
    }

    boolean isPoint() {
        boolean point = true;
        for (int k = 0; point && k < size(); k++) {
            point = width(k) == 0;
        }
        return point;
    }

    boolean isEmpty() {
        boolean empty = false;
        for (int k = 0; !empty && k < size(); k++) {
            empty = width(k) < 0;
        }
        return empty;
    }

    boolean contains(double[] point) {
        return IntStream.range(0, size()).allMatch(k -> lower[k] <= point[k] && point[k] <= upper[k]);
    }

    boolean sameAs(IntegerBox other) {
        return IntStream.range(0, size()).allMatch(k -> lower[k] == other.lower[k] && upper[k] == other.upper[k]);
    }

    /** The nearest value to the given one, or to 0 if that is not a finite number. */
    double clamp(int k, double value) {
        return Math.max(lower[k], Math.min(Double.isFinite(value) ? value : 0, upper[k]));
    }
}
