package dev.conifer.conformance.judge;

import java.util.ArrayList;
import java.util.List;

/**
 * A sum {@code constant + sum of coefficient * unknown} at an answer, with the total of its terms
 * {@code T = |constant| + sum of |coefficient| * magnitude}. Two are the same only if they are one object.
 */
final class Line {
    /** This share of T is rounding error, and no violation. */
    static final double ROUNDING = 1e-13;

    /** Terms that cancel make a line at most this many times larger than its constant or value. */
    private static final double CANCELLATION = 100;

    private final List<Term> terms = new ArrayList<>();
    private double constant;
    private boolean hasConstant;
    private double value;
    private double total;

    record Term(double coefficient, Unknown unknown) {
        double size() {
            return Math.abs(coefficient) * unknown.magnitude();
        }
    }

    /** One line for a whole second-order cone: it has the head's value, and the largest total of any member. */
    static Line enclosing(List<Line> members) {
        Line whole = new Line();
        whole.value = members.get(0).value;
        for (Line member : members) {
            whole.terms.addAll(member.terms);
            whole.hasConstant |= member.hasConstant;
            whole.total = Math.max(whole.total, member.total);
        }
        return whole;
    }

    /** Adds the constant, of which a line has one. */
    Line addConstant(double addend) {
        if (addend != 0) {
            constant = addend;
            hasConstant = true;
        }
        return addProduct(addend, Math.abs(addend));
    }

    Line add(double coefficient, Unknown unknown) {
        Term term = new Term(coefficient, unknown);
        if (coefficient != 0) {
            terms.add(term);
        }
        return addProduct(coefficient * unknown.value(), term.size());
    }

    /** Adds a term that is not linear in one unknown, by its value and its size. */
    Line addProduct(double addend, double size) {
        value += addend;
        total += size;
        return this;
    }

    List<Term> terms() {
        return terms;
    }

    double constant() {
        return constant;
    }

    boolean hasConstant() {
        return hasConstant;
    }

    double value() {
        return value;
    }

    double total() {
        return total;
    }

    double rounding() {
        return ROUNDING * total;
    }

    /** The size of the line in an optimum. */
    double size(double floor) {
        double cap = CANCELLATION * Math.max(1, Math.max(Math.abs(constant), Math.abs(value)));
        return Math.min(Math.max(total, floor), cap);
    }

    /** What rounding leaves of a violation, as a share of a size. */
    double share(double violation, double size) {
        double excess = violation - rounding();
        return excess <= 0 ? 0 : excess / size;
    }
}
