package dev.conifer.conformance.judge;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Sylvester's criterion in integers: the pivots of Bareiss's elimination are the leading minors. */
final class ExactMinors {
    private ExactMinors() {}

    /** Whether coefficients on the lower triangle of X are {@code <A, X>} with A definite on the rows that they touch. */
    static boolean arePositive(Map<Position, Double> form) {
        if (form.entrySet().stream()
                .anyMatch(term -> term.getKey().row() == term.getKey().column() && term.getValue() <= 0)) {
            return false;
        }
        int[] coupled = form.keySet().stream()
                .filter(position -> position.row() != position.column())
                .flatMapToInt(position -> IntStream.of(position.row(), position.column()))
                .distinct()
                .sorted()
                .toArray();
        int bits = form.values().stream()
                .mapToInt(value -> Math.max(0, new BigDecimal(value).scale()))
                .max()
                .orElse(0);
        BigDecimal unit = new BigDecimal(BigInteger.ONE.shiftLeft(bits));
        // A complex number becomes a 2 x 2 block.
        int width = form.keySet().stream().anyMatch(Position::imaginary) ? 2 : 1;
        BigInteger[][] twice = new BigInteger[width * coupled.length][];
        for (int i = 0; i < twice.length; i++) {
            twice[i] = new BigInteger[i + 1];
            int row = i;
            Arrays.setAll(twice[i], j -> {
                Position position = new Position(coupled[row / width], coupled[j / width], row % width != j % width);
                BigInteger value = new BigDecimal(form.getOrDefault(position, 0.0))
                        .multiply(unit)
                        .toBigIntegerExact();
                return row == j ? value.shiftLeft(1) : row % width < j % width ? value.negate() : value;
            });
        }
        return eliminate(twice);
    }

    private static boolean eliminate(BigInteger[][] lower) {
        BigInteger previous = BigInteger.ONE;
        for (int k = 0; k < lower.length; k++) {
            BigInteger minor = lower[k][k];
            if (minor.signum() <= 0) {
                return false;
            }
            for (int i = k + 1; i < lower.length; i++) {
                for (int j = k + 1; j <= i; j++) {
                    lower[i][j] = minor.multiply(lower[i][j])
                            .subtract(lower[i][k].multiply(lower[j][k]))
                            .divide(previous);
                }
            }
            previous = minor;
        }
        return true;
    }
}
