package dev.conifer.exact;

/** The step in which a sum of some numbers can change: their greatest common divisor, up to their rounding. */
final class Granule {
    private static final int MOST_DECIMALS = 6;

    private Granule() {}

    /** The step for decimals with a few places, or for such multiples of the smallest number; otherwise 0. */
    static double of(double[] numbers) {
        double smallest = Double.POSITIVE_INFINITY;
        for (double number : numbers) {
            smallest = number == 0 ? smallest : Math.min(smallest, Math.abs(number));
        }
        for (double unit : new double[] {1, smallest}) {
            double power = 1;
            for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++, power *= 10) {
                long divisor = commonDivisor(numbers, unit, power);
                if (divisor > 0) {
                    return divisor * unit / power;
                }
            }
        }
        return 0;
    }

    /** That of the numbers times {@code power / unit}, or 0 unless they are all integers. */
    private static long commonDivisor(double[] numbers, double unit, double power) {
        long divisor = 0;
        for (double number : numbers) {
            double size = Math.abs(number) / unit * power;
            if (!(size < 0x1p48 && Math.abs(size - Math.rint(size)) <= 0x1p-51 * size)) {
                return 0;
            }
            for (long rest = Math.round(size); rest != 0; ) {
                long next = divisor % rest;
                divisor = rest;
                rest = next;
            }
        }
        return divisor;
    }
}
