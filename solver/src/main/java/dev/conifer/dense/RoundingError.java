package dev.conifer.dense;

/** What rounding took from a sum or a product, exactly: the steps on which arithmetic in twice the precision is built. */
public final class RoundingError {
    /** Splits a number into two halves of 26 bits, whose products are exact. */
    private static final double SPLITTER = 0x1p27 + 1;

    /** The instruction takes a tenth of this even in the interpreter, and its emulation several times as long. */
    private static final int MOST_NANOS = 400;

    private static final boolean FUSED = isFusionFast();

    private RoundingError() {}

    /** {@code a + b - sum}, for the rounded sum (Knuth). */
    public static double ofSum(double a, double b, double sum) {
        double part = sum - a;
        return (a - (sum - part)) + (b - part);
    }

    /** {@code a b - product}, for the rounded product. */
    public static double ofProduct(double a, double b, double product) {
        return FUSED ? Math.fma(a, b, -product) : bySplitting(a, b, product);
    }

    /** The same without a fused multiply-add (Dekker 1971). */
    static double bySplitting(double a, double b, double product) {
        double aHigh = SPLITTER * a - (SPLITTER * a - a);
        double bHigh = SPLITTER * b - (SPLITTER * b - b);
        double aLow = a - aHigh;
        double bLow = b - bHigh;
        return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
    }

    /**
     * Where the processor has no such instruction, the JVM emulates it in BigDecimal, hundreds of times more slowly, and does not
     * say so. Both ways give the same bits, so a stopwatch may choose.
     */
    private static boolean isFusionFast() {
        long quickest = Long.MAX_VALUE;
        double sum = 0;
        for (int trial = 0; trial < 8; trial++) {
            long start = System.nanoTime();
            for (int k = 0; k < 16; k++) {
                sum = Math.fma(0.1, sum, 0.3);
            }
            quickest = Math.min(quickest, System.nanoTime() - start);
        }
        return sum > 0 && quickest < 16 * MOST_NANOS;
    }
}
