package dev.conifer.conformance.judge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The size of each line of an optimum. All terms of a line without a constant may tend to zero, so it needs a floor.
 * Floors spread breadth-first from the lines that have a constant:
 *
 * <pre>
 * unit of an unknown = least size / |coefficient|, over the lines of the first layer that holds it
 * floor of a line    = min(1, least |coefficient| * unit), over its unknowns in earlier layers
 * </pre>
 *
 * The search also starts from each u of a minor {@code [u b; b v]} with a constant b, at the floor {@code min(1, b, b^2 /
 * v)}. A line with terms that is never reached takes the least of all constants, up to 1.
 */
final class LineSizes implements ToDoubleFunction<Line> {
    private final Map<Line, Double> floors = new HashMap<>();

    private double leastConstant = 1;

    LineSizes(List<Condition> conditions) {
        for (Condition condition : conditions) {
            for (Condition.Minor minor : condition.minors()) {
                floorBeside(minor.u(), Math.abs(minor.b().constant()), minor.v());
                floorBeside(minor.v(), Math.abs(minor.b().constant()), minor.u());
            }
        }
        List<Line> layer = new ArrayList<>(floors.keySet());
        Map<Unknown, List<Line>> waiting = new HashMap<>();
        for (Condition condition : conditions) {
            for (Line line : condition.lines()) {
                if (line.hasConstant()) {
                    leastConstant = Math.min(leastConstant, line.constant() == 0 ? 1 : Math.abs(line.constant()));
                    layer.add(line);
                } else {
                    line.terms()
                            .forEach(term -> waiting.computeIfAbsent(term.unknown(), key -> new ArrayList<>())
                                    .add(line));
                }
            }
        }
        Map<Unknown, Double> units = new HashMap<>();
        while (!layer.isEmpty()) {
            Map<Unknown, Double> reached = newUnits(layer, units);
            units.putAll(reached);
            layer = new ArrayList<>();
            for (Unknown unknown : reached.keySet()) {
                for (Line line : waiting.getOrDefault(unknown, List.of())) {
                    if (!floors.containsKey(line)) {
                        floors.put(line, floor(line, units));
                        layer.add(line);
                    }
                }
            }
        }
    }

    private void floorBeside(Line u, double b, Line v) {
        if (b > 0 && !u.hasConstant()) {
            floors.merge(u, Math.min(1, b * (b / Math.max(b, v.total()))), Math::max);
        }
    }

    private Map<Unknown, Double> newUnits(List<Line> layer, Map<Unknown, Double> known) {
        Map<Unknown, Double> units = new HashMap<>();
        for (Line line : layer) {
            double size = applyAsDouble(line);
            for (Line.Term term : line.terms()) {
                if (!known.containsKey(term.unknown())) {
                    units.merge(term.unknown(), size / Math.abs(term.coefficient()), Math::min);
                }
            }
        }
        return units;
    }

    private static double floor(Line line, Map<Unknown, Double> units) {
        double floor = 1;
        for (Line.Term term : line.terms()) {
            double unit = units.getOrDefault(term.unknown(), Double.POSITIVE_INFINITY);
            floor = Math.min(floor, Math.abs(term.coefficient()) * unit);
        }
        return floor;
    }

    @Override
    public double applyAsDouble(Line line) {
        return line.size(
                line.hasConstant() ? 0 : floors.getOrDefault(line, line.terms().isEmpty() ? 1 : leastConstant));
    }
}
