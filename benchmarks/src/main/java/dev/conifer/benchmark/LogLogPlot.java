package dev.conifer.benchmark;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Draws points and their fitted power laws on logarithmic axes, as SVG. */
public final class LogLogPlot {
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7");

    private final StringBuilder svg = new StringBuilder();
    private final LogAxis horizontal;
    private final LogAxis vertical;

    /** Maps the decades from {@code 10^first} to {@code 10^last} onto pixels. */
    private record LogAxis(int first, int last, double start, double end) {
        static LogAxis around(List<Double> values, double start, double end) {
            int first = (int) Math.floor(Math.log10(Collections.min(values)));
            return new LogAxis(
                    first, Math.max(first + 1, (int) Math.ceil(Math.log10(Collections.max(values)))), start, end);
        }

        double pixel(double value) {
            return start + (end - start) * (Math.log10(value) - first) / (last - first);
        }
    }

    private LogLogPlot(List<PowerLaw> series) {
        horizontal =
                LogAxis.around(series.stream().flatMap(law -> law.x().stream()).toList(), 70, 600);
        vertical =
                LogAxis.around(series.stream().flatMap(law -> law.y().stream()).toList(), 370, 20);
    }

    /** Draws series that have at least two points each, all positive. */
    public static String draw(List<PowerLaw> series, String xLabel, String yLabel) {
        LogLogPlot plot = new LogLogPlot(series);
        plot.line(
                "<svg xmlns='http://www.w3.org/2000/svg' width='640' height='420' font-family='sans-serif' font-size='13'>");
        plot.line("<rect width='640' height='420' fill='white'/>");
        plot.drawAxes(xLabel, yLabel);
        for (int k = 0; k < series.size(); k++) {
            plot.drawSeries(series.get(k), k);
        }
        plot.line("</svg>");
        return plot.svg.toString();
    }

    private void drawAxes(String xLabel, String yLabel) {
        for (int decade = horizontal.first; decade <= horizontal.last; decade++) {
            double x = horizontal.pixel(Math.pow(10, decade));
            segment(x, vertical.start, x, vertical.end, "#ddd");
            text(x, vertical.start + 18, "text-anchor='middle'", power(decade));
        }
        for (int decade = vertical.first; decade <= vertical.last; decade++) {
            double y = vertical.pixel(Math.pow(10, decade));
            segment(horizontal.start, y, horizontal.end, y, "#ddd");
            text(horizontal.start - 6, y + 4, "text-anchor='end'", power(decade));
        }
        text(335, 410, "text-anchor='middle'", xLabel);
        text(-195, 18, "text-anchor='middle' transform='rotate(-90)'", yLabel);
    }

    private void drawSeries(PowerLaw law, int position) {
        String colour = COLOURS.get(position % COLOURS.size());
        double from = Collections.min(law.x());
        double to = Collections.max(law.x());
        segment(
                horizontal.pixel(from),
                vertical.pixel(law.fitted(from)),
                horizontal.pixel(to),
                vertical.pixel(law.fitted(to)),
                colour);
        for (int k = 0; k < law.x().size(); k++) {
            line(String.format(
                    Locale.ROOT,
                    "<circle cx='%.1f' cy='%.1f' r='4' fill='%s'/>",
                    horizontal.pixel(law.x().get(k)),
                    vertical.pixel(law.y().get(k)),
                    colour));
        }
        text(
                80,
                40 + 18.0 * position,
                "fill='" + colour + "'",
                String.format(Locale.ROOT, "%s: exponent %.2f", law.name(), law.exponent()));
    }

    private static String power(int decade) {
        return BigDecimal.ONE.scaleByPowerOfTen(decade).toPlainString();
    }

    private void segment(double x1, double y1, double x2, double y2, String colour) {
        line(String.format(
                Locale.ROOT, "<line x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f' stroke='%s'/>", x1, y1, x2, y2, colour));
    }

    private void text(double x, double y, String attributes, String content) {
        line(String.format(Locale.ROOT, "<text x='%.1f' y='%.1f' %s>%s</text>", x, y, attributes, content));
    }

    private void line(String element) {
        svg.append(element).append('\n');
    }
}
