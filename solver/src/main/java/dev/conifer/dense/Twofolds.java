package dev.conifer.dense;

/**
 * An array of numbers in twice the precision, each the sum of a high and a low part (Dekker 1971). While a number gathers
 * its terms, the low part just sums their rounding errors (Ogita, Rump and Oishi 2005).
 */
public final class Twofolds {
    private final double[] high;
    private final double[] low;

    /** So many zeros. */
    public Twofolds(int length) {
        high = new double[length];
        low = new double[length];
    }

    public int length() {
        return high.length;
    }

    public double high(int i) {
        return high[i];
    }

    public double low(int i) {
        return low[i];
    }

    public void set(int i, double value) {
        high[i] = value;
        low[i] = 0;
    }

    public void add(int i, double term, double termLow) {
        double before = high[i];
        double sum = before + term;
        high[i] = sum;
        low[i] += RoundingError.ofSum(before, term, sum) + termLow;
    }

    /** Adds the product of two numbers, each given by its parts. */
    public void addProduct(int i, double a, double aLow, double b, double bLow) {
        double product = a * b;
        add(i, product, RoundingError.ofProduct(a, b, product) + (a * bLow + aLow * b));
    }

    /** Adds a multiple of the leading numbers of another array. It is {@link #addProduct} in a loop that the JIT vectorises. */
    public void addMultiple(double a, double aLow, Twofolds other, int end) {
        double[] sums = high;
        double[] errors = low;
        double[] b = other.high;
        double[] bLow = other.low;
        for (int i = 0; i < end; i++) {
            double before = sums[i];
            double product = a * b[i];
            double productLow = RoundingError.ofProduct(a, b[i], product) + (a * bLow[i] + aLow * b[i]);
            double sum = before + product;
            errors[i] += RoundingError.ofSum(before, product, sum) + productLow;
            sums[i] = sum;
        }
    }

    /** Makes the high part the nearest double to the number, as it must be in a factor or a quotient. */
    public void normalise(int i) {
        double sum = high[i] + low[i];
        low[i] = RoundingError.ofSum(high[i], low[i], sum);
        high[i] = sum;
    }

    public void divide(int i, double divisor, double divisorLow) {
        double quotient = high[i] / divisor;
        addProduct(i, -quotient, 0, divisor, divisorLow);
        low[i] = (high[i] + low[i]) / divisor;
        high[i] = quotient;
    }
}
