package dev.conifer.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people, the same in every locale, and without the cost of starting {@link java.util.Formatter}. */
final class Numbers {
    private Numbers() {}

    /** As in {@code -1.25e+03}, with so many digits in all. */
    static String scientific(double value, int digits) {
        if (!Double.isFinite(value)) {
            return notFinite(value);
        }
        BigDecimal rounded = round(value, digits);
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.movePointLeft(exponent)
                        .setScale(digits - 1, RoundingMode.UNNECESSARY)
                        .toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    /** At most so many digits, without trailing zeros, and with an exponent only if very small or large. */
    static String general(double value, int digits) {
        if (!Double.isFinite(value)) {
            return notFinite(value);
        }
        BigDecimal rounded = round(value, digits).stripTrailingZeros();
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-3 && size < 1e12)
                ? rounded.toPlainString()
                : scientific(value, rounded.precision());
    }

    /** As {@link #general}, with enough digits to read back as the same finite number. */
    static String exact(double value) {
        return general(value, BigDecimal.valueOf(value).precision());
    }

    /** As {@link #general}, rounded in the direction in which a bound stays one. */
    static String directed(double value, int digits, RoundingMode direction) {
        return general(
                new BigDecimal(value).round(new MathContext(digits, direction)).doubleValue(), digits);
    }

    /** So many digits after the point. */
    static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : notFinite(value);
    }

    /** A size in megabytes or gigabytes. */
    static String bytes(long bytes) {
        return bytes < 1L << 30 ? general(bytes / 0x1p20, 3) + " MB" : general(bytes / 0x1p30, 3) + " GB";
    }

    /** Pads on the left, with at least one blank. */
    static String column(String text, int width) {
        return " ".repeat(Math.max(1, width - text.length())) + text;
    }

    private static BigDecimal round(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
    }

    private static String notFinite(double value) {
        return Double.isNaN(value) ? "-" : value > 0 ? "inf" : "-inf";
    }
}
