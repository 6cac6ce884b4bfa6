package dev.conifer.ortools;

import dev.conifer.model.Expression;
import java.util.List;
import java.util.Optional;

/**
 * A Boolean variable as a function of two others. Any such function is a polynomial of degree 2, so a product, an xor
 * or their linearisations become one entry of the Shor matrix instead of a row and a column of their own.
 *
 * @param table bit {@code 2 a + b} is the output at the inputs a and b
 */
record Gate(int output, int first, int second, int table) {

    /** What to do at inputs that leave the output a choice. */
    enum Leeway {
        REFUSE,
        ZERO,
        ONE
    }

    /**
     * Reads the function off constraints on these three variables alone. There is none if some inputs allow no output.
     *
     * @param scratch a point whose fixed variables have their values
     */
    static Optional<Gate> tabulate(
            int output, int first, int second, List<CpConstraint> constraints, Leeway choice, long[] scratch) {
        int table = 0;
        for (int inputs = 0; inputs < 4; inputs++) {
            scratch[first] = inputs / 2;
            scratch[second] = inputs % 2;
            boolean zero = allows(output, 0, constraints, scratch);
            boolean one = allows(output, 1, constraints, scratch);
            if (zero == one && (!one || choice == Leeway.REFUSE)) {
                return Optional.empty();
            }
            if (one && (!zero || choice == Leeway.ONE)) {
                table |= 1 << inputs;
            }
        }
        return Optional.of(new Gate(output, first, second, table));
    }

    private static boolean allows(int output, int value, List<CpConstraint> constraints, long[] scratch) {
        scratch[output] = value;
        for (CpConstraint constraint : constraints) {
            if (!constraint.holds(scratch)) {
                return false;
            }
        }
        return true;
    }

    /** The multilinear polynomial that interpolates the table. */
    Expression polynomial(Expression a, Expression b) {
        return Expression.builder()
                .add(at(0, 0))
                .add(at(1, 0) - at(0, 0), a)
                .add(at(0, 1) - at(0, 0), b)
                .add(at(1, 1) - at(1, 0) - at(0, 1) + at(0, 0), a.times(b))
                .build();
    }

    private int at(int a, int b) {
        return (table >> (2 * a + b)) & 1;
    }
}
