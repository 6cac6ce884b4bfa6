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
 * A line that is never reached has the floor 1.
 */
final class Sizes implements ToDoubleFunction<Line> {
    private final Map<Line, Double> floors = new HashMap<>();

    Sizes(List<Condition> conditions) {
        List<Line> layer = new ArrayList<>();
        Map<Unknown, List<Line>> waiting = new HashMap<>();
        for (Condition condition : conditions) {
            for (Line line : condition.lines()) {
                if (line.hasConstant()) {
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
        return line.size(line.hasConstant() ? 0 : floors.getOrDefault(line, 1.0));
    }
}
