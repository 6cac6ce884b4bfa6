package dev.conifer.cli.report;

import dev.conifer.Errors;
import dev.conifer.Plan;
import dev.conifer.Progress;
import dev.conifer.search.IntegerSolution.Milestone;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The report's plots. */
final class Charts {
    private static final int WIDTH = 440;
    private static final int HEIGHT = 270;
    private static final int LEFT = 52;
    private static final int WIDE_LEFT = 88;
    private static final int LONGEST_LABEL = 10;
    private static final int RIGHT = WIDTH - 14;
    private static final int TOP = 30;
    private static final int BOTTOM = HEIGHT - 42;
    private static final int MOST_TICKS = 8;
    private static final int MOST_BARS = 60;

    /** Errors are drawn between these powers of ten, so that zero and infinity have a place. */
    private static final int LEAST_POWER = -16;

    private static final int GREATEST_POWER = 16;

    private Charts() {}

    /** The three errors against the iteration, on a logarithmic scale. */
    static String convergence(List<Progress> history, double tolerance) {
        Map<String, ToDoubleFunction<Errors>> curves = new LinkedHashMap<>();
        curves.put("primal", Errors::primal);
        curves.put("dual", Errors::dual);
        curves.put("gap", Errors::gap);
        DoubleSummaryStatistics powers = DoubleStream.concat(
                        DoubleStream.of(1, tolerance / 2),
                        history.stream()
                                .flatMapToDouble(step -> curves.values().stream()
                                        .mapToDouble(curve -> curve.applyAsDouble(step.errors()))))
                .map(Charts::power)
                .summaryStatistics();
        Svg svg = new Svg(WIDTH, HEIGHT, "The relative errors after each iteration");
        Axis y = new Axis(Math.floor(powers.getMin()), Math.ceil(powers.getMax()), BOTTOM, TOP);
        Axis x = new Axis(0, Math.max(1, history.size() - 1), LEFT, RIGHT);
        y.ticks().forEach(tick -> gridLine(svg, y.at(tick), tick == 0 ? "1" : "1e" + tick));
        x.ticks()
                .filter(tick -> tick < history.size())
                .forEach(tick -> svg.text(
                        "middle",
                        x.at(tick),
                        BOTTOM + 16,
                        Integer.toString(history.get(tick).iteration())));
        svg.text("middle", (LEFT + RIGHT) / 2.0, HEIGHT - 6, "iteration");
        svg.line("tolerance", LEFT, y.at(power(tolerance)), RIGHT, y.at(power(tolerance)));
        double legend = LEFT;
        for (Map.Entry<String, ToDoubleFunction<Errors>> curve : curves.entrySet()) {
            StringBuilder steps = new StringBuilder();
            for (int step = 0; step < history.size(); step++) {
                String point = Svg.point(
                        x.at(step),
                        y.at(power(
                                curve.getValue().applyAsDouble(history.get(step).errors()))));
                steps.append(step == 0 ? "M" + point : "").append('L').append(point);
            }
            svg.path("curve " + curve.getKey(), steps);
            legend = legend(svg, legend, "curve " + curve.getKey(), curve.getKey());
        }
        legend(svg, legend, "tolerance", "tolerance");
        return svg.end();
    }

    private static double legend(Svg svg, double x, String style, String label) {
        svg.line(style, x, 10, x + 22, 10);
        svg.text("start", x + 27, 14, label);
        return x + 88;
    }

    private static double power(double error) {
        return Double.isNaN(error)
                ? GREATEST_POWER
                : Math.max(LEAST_POWER, Math.min(GREATEST_POWER, Math.log10(error)));
    }

    /** A histogram of the cliques' orders, with the counts on a logarithmic scale. */
    static String cliqueSizes(Plan plan) {
        int binWidth = (plan.maxClique() + MOST_BARS - 1) / MOST_BARS;
        Map<Integer, Integer> bins = new TreeMap<>();
        plan.cliqueSizes()
                .forEach((order, count) -> bins.merge((order - 1) / binWidth * binWidth + 1, count, Integer::sum));
        Svg svg = new Svg(WIDTH, HEIGHT, "The number of cliques of each order");
        // The axis starts below 1, so that a single clique has a bar.
        Axis y = new Axis(-0.25, Math.max(1, Math.ceil(Math.log10(Collections.max(bins.values())))), BOTTOM, TOP);
        Axis x = new Axis(0.5, plan.maxClique() + binWidth - 0.5, LEFT, RIGHT);
        y.ticks().forEach(tick -> gridLine(svg, y.at(tick), tick < 6 ? "1" + "0".repeat(tick) : "1e" + tick));
        x.ticks().forEach(tick -> svg.text("middle", x.at(tick), BOTTOM + 16, Integer.toString(tick)));
        svg.text("middle", (LEFT + RIGHT) / 2.0, HEIGHT - 6, "order of the clique");
        svg.text("start", 0, 14, "cliques");
        bins.forEach((first, count) -> svg.bar(
                x.at(first - 0.4),
                y.at(Math.log10(count)),
                x.at(first + binWidth - 0.6),
                BOTTOM,
                count + " of order " + first + (binWidth > 1 ? " to " + (first + binWidth - 1) : "")));
        return svg.end();
    }

    /** A bar for each phase. */
    static String phases(Map<String, Double> seconds) {
        int rowHeight = 24;
        Svg svg = new Svg(WIDTH, rowHeight * seconds.size(), "The seconds spent in each phase");
        Axis x = new Axis(0, Math.max(Double.MIN_NORMAL, Collections.max(seconds.values())), 120, WIDTH - 70);
        int top = 0;
        for (Map.Entry<String, Double> phase : seconds.entrySet()) {
            String time = seconds(phase.getValue());
            svg.text("end", x.at(0) - 8, top + 16, phase.getKey());
            svg.bar(x.at(0), top + 5, x.at(phase.getValue()), top + 19, time);
            svg.text("start", x.at(phase.getValue()) + 6, top + 16, time);
            top += rowHeight;
        }
        return svg.end();
    }

    static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.3f s", seconds);
    }

    /** The bound and the best point's objective against time, as steps. Nothing if neither was ever finite. */
    static Optional<String> search(List<Milestone> history) {
        DoubleSummaryStatistics values = history.stream()
                .flatMapToDouble(state -> DoubleStream.of(state.bound(), state.objective()))
                .filter(Double::isFinite)
                .summaryStatistics();
        if (values.getCount() == 0) {
            return Optional.empty();
        }
        // Values that agree to four digits are drawn as one, which keeps the labels short.
        double size = Math.max(Math.abs(values.getMin()), Math.abs(values.getMax()));
        double margin = size == 0 ? 1 : Math.max(0.08 * (values.getMax() - values.getMin()), 1e-4 * size);
        double end = Math.max(1e-3, history.get(history.size() - 1).seconds());
        Axis y = new Axis(values.getMin() - margin, values.getMax() + margin, BOTTOM, TOP);
        Axis x = new Axis(0, 1.04 * end, WIDE_LEFT, RIGHT - 8);
        Svg svg = new Svg(WIDTH, HEIGHT, "The bound and the best objective over time");
        for (BigDecimal tick : y.decimalTicks()) {
            double level = y.at(tick.doubleValue());
            svg.line("grid", WIDE_LEFT, level, RIGHT, level);
            svg.text("end", WIDE_LEFT - 6, level + 4, label(tick));
        }
        x.decimalTicks().forEach(tick -> svg.text("middle", x.at(tick.doubleValue()), BOTTOM + 16, label(tick)));
        svg.text("middle", (WIDE_LEFT + RIGHT) / 2.0, HEIGHT - 6, "seconds");
        steps(svg, "incumbent", history, Milestone::objective, x, y);
        steps(svg, "bound", history, Milestone::bound, x, y);
        legend(svg, legend(svg, WIDE_LEFT, "curve bound", "bound"), "curve incumbent", "best point found");
        return Optional.of(svg.end());
    }

    /** A value holds until the next milestone. A dot marks the last, which may be the only one. */
    private static void steps(
            Svg svg, String style, List<Milestone> history, ToDoubleFunction<Milestone> curve, Axis x, Axis y) {
        StringBuilder steps = new StringBuilder();
        double level = Double.NaN;
        String last = "";
        for (Milestone state : history) {
            double value = curve.applyAsDouble(state);
            if (Double.isFinite(value)) {
                double time = x.at(state.seconds());
                last = Svg.point(time, y.at(value));
                steps.append(steps.isEmpty() ? "M" : "L" + Svg.point(time, level) + "L")
                        .append(last);
                level = y.at(value);
            }
        }
        if (!steps.isEmpty()) {
            svg.path("curve " + style, steps);
            svg.path("dot " + style, "M" + last + "h0");
        }
    }

    private static String label(BigDecimal tick) {
        BigDecimal number = tick.stripTrailingZeros();
        String plain = number.toPlainString();
        return plain.length() <= LONGEST_LABEL ? plain : number.toString().toLowerCase(Locale.ROOT);
    }

    private static void gridLine(Svg svg, double y, String label) {
        svg.line("grid", LEFT, y, RIGHT, y);
        svg.text("end", LEFT - 6, y + 4, label);
    }

    /** Maps the values from {@code low} to {@code high} onto the coordinates from {@code start} to {@code end}. */
    private record Axis(double low, double high, double start, double end) {
        double at(double value) {
            return start + (value - low) / (high - low) * (end - start);
        }

        /** As {@link #ticks}, where the spacing may be below 1 or beyond the integers. */
        List<BigDecimal> decimalTicks() {
            int power = (int) Math.floor(Math.log10(high - low)) - 1;
            double unit = Math.pow(10, power);
            return new Axis(low / unit, high / unit, start, end)
                    .ticks()
                    .mapToObj(tick -> BigDecimal.valueOf(tick, -power))
                    .toList();
        }

        /** The multiples of 1, 2 or 5 times a power of ten that lie on the axis. */
        IntStream ticks() {
            int step = 1;
            for (int round = 0; (high - low) / step > MOST_TICKS; round++) {
                step = round % 3 == 1 ? step / 2 * 5 : step * 2;
            }
            int spacing = step;
            return IntStream.rangeClosed((int) Math.ceil(low / step), (int) Math.floor(high / step))
                    .map(i -> i * spacing);
        }
    }
}
