package dev.conifer.conformance.judge;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The condition that a sparse matrix of lines is positive semidefinite. Its violation is the most negative eigenvalue of
 * {@code D M D}, where D holds the inverse roots of the sizes on the diagonal.
 */
final class SemidefiniteSlack implements Condition {
    private final String name;
    private final int order;
    private final boolean hermitian;
    private final double offDiagonalWeight;
    private final Map<Position, Line> entries = new LinkedHashMap<>();

    /**
     * A matrix of zeros.
     *
     * @param offDiagonalWeight an entry off the diagonal is this multiple of its line
     */
    SemidefiniteSlack(String name, int order, boolean hermitian, double offDiagonalWeight) {
        this.name = name;
        this.order = order;
        this.hermitian = hermitian;
        this.offDiagonalWeight = offDiagonalWeight;
        IntStream.range(0, order).forEach(i -> at(Position.diagonal(i)));
    }

    Line at(Position position) {
        return entries.computeIfAbsent(position, key -> new Line());
    }

    void put(Position position, Line line) {
        entries.put(position, line);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Line> lines() {
        return List.copyOf(entries.values());
    }

    @Override
    public List<Minor> minors() {
        return entries.entrySet().stream()
                .filter(entry -> entry.getKey().row() != entry.getKey().column())
                .map(entry -> new Minor(
                        at(Position.diagonal(entry.getKey().row())),
                        entry.getValue(),
                        at(Position.diagonal(entry.getKey().column()))))
                .toList();
    }

    @Override
    public double violation(ToDoubleFunction<Line> sizes) {
        double[] roots = IntStream.range(0, order)
                .mapToDouble(i -> Math.sqrt(sizes.applyAsDouble(at(Position.diagonal(i)))))
                .toArray();
        SparseHermitian scaled = new SparseHermitian(order, hermitian);
        double besideZero = 0;
        for (Map.Entry<Position, Line> entry : entries.entrySet()) {
            int i = entry.getKey().row();
            int j = entry.getKey().column();
            Line line = entry.getValue();
            if (roots[i] == 0 || roots[j] == 0) {
                besideZero = Math.max(besideZero, line.share(Math.abs(line.value()), line.total()));
                continue;
            }
            double factor = (i == j ? 1 : offDiagonalWeight) / roots[i] / roots[j];
            scaled.add(i, j, entry.getKey().imaginary(), factor * line.value());
            // By Gershgorin's theorem, this much on the diagonal makes up for any rounding of the entry.
            scaled.add(i, i, false, factor * line.rounding());
            if (i != j) {
                scaled.add(j, j, false, factor * line.rounding());
            }
        }
        return Math.max(besideZero, scaled.violation());
    }
}
