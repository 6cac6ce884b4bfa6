package dev.conifer.conformance.judge;

import dev.conifer.conformance.Matrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A matrix of an answer: the source of its entries as unknowns, and the condition that it is positive semidefinite after
 * congruence by the inverse roots of the sizes on its diagonal.
 */
final class GivenMatrix implements Condition {
    private final String name;
    private final Matrix matrix;
    private final Object owner;
    private final double[] roots;
    private final Map<Position, Unknown> entries = new HashMap<>();
    private final List<Line> diagonal;

    GivenMatrix(String name, Matrix matrix, Object owner) {
        this.name = name;
        this.matrix = matrix;
        this.owner = owner;
        roots = IntStream.range(0, matrix.order())
                .mapToDouble(i -> Math.sqrt(Math.abs(matrix.real(i, i))))
                .toArray();
        diagonal = IntStream.range(0, matrix.order())
                .mapToObj(i -> new Line().add(1, at(Position.diagonal(i))))
                .toList();
    }

    Unknown at(Position position) {
        return entries.computeIfAbsent(
                position,
                key -> new Unknown(
                        ConeMembership.part(matrix, key.row(), key.column(), key.imaginary()),
                        roots[key.row()] * roots[key.column()],
                        owner));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Line> lines() {
        return diagonal;
    }

    @Override
    public double violation(ToDoubleFunction<Line> sizes) {
        if (!(matrix instanceof Matrix.Dense dense)) {
            // A product U U* is semidefinite, and a diagonal matrix is if its entries are.
            return diagonal.stream()
                    .mapToDouble(line -> line.share(-line.value(), sizes.applyAsDouble(line)))
                    .reduce(0, Math::max);
        }
        int n = dense.order();
        double[] d = diagonal.stream().mapToDouble(sizes).map(Math::sqrt).toArray();
        boolean complex = dense.imaginaryPart().length > 0;
        double[][] real = new double[n][n];
        double[][] imaginary = new double[complex ? n : 0][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double length = Math.hypot(dense.real(i, j), dense.imaginary(i, j));
                if (length == 0) {
                    continue;
                }
                if (!Double.isFinite(length / d[i] / d[j])) {
                    return 1;
                }
                real[i][j] = dense.real(i, j) / d[i] / d[j];
                if (complex) {
                    imaginary[i][j] = dense.imaginary(i, j) / d[i] / d[j];
                }
            }
        }
        return Math.max(0, ConeMembership.violation(new Matrix.Dense(real, imaginary)) - n * Line.ROUNDING);
    }
}
