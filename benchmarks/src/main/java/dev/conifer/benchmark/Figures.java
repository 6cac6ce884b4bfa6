package dev.conifer.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;

/** Formats and summarises measurements. NaN stands for one that is missing, and spreads to every summary. */
public final class Figures {
    private Figures() {}

    /** Three significant digits, without an exponent. */
    public static String format(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString()
                : "-";
    }

    /** The rival's time over ours, marked as a lower bound if the rival was stopped. */
    public static String speedUp(TimedRun ours, TimedRun rival) {
        double ratio = rival.timeAtLeast() / ours.time();
        return (rival.ending() == TimedRun.Fate.CUT_OFF && Double.isFinite(ratio) ? "> " : "") + format(ratio);
    }

    /** The middle value, or the upper of two. */
    public static double median(List<Double> values) {
        return stream(values).sorted().skip(values.size() / 2).findFirst().orElse(Double.NaN);
    }

    /** The geometric mean. */
    public static double geometricMean(List<Double> values) {
        return Math.exp(stream(values).map(Math::log).average().orElse(Double.NaN));
    }

    private static DoubleStream stream(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue);
    }
}
