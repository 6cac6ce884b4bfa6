package dev.conifer.certify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.program.VectorCone;
import dev.conifer.program.VectorCone.Kind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Membership is decided in decimal arithmetic: exactly for the power cones, and to 50 digits for the exponential ones. */
class ConeEnclosureTest {
    private static final MathContext DIGITS = new MathContext(60);

    private final Random random = new Random(3);

    private static BigDecimal exp(BigDecimal x) {
        BigDecimal small = x.divide(BigDecimal.valueOf(1 << 16), DIGITS);
        BigDecimal sum = BigDecimal.ONE;
        for (int k = 30; k > 0; k--) {
            sum = BigDecimal.ONE.add(sum.multiply(small).divide(BigDecimal.valueOf(k), DIGITS), DIGITS);
        }
        return sum.pow(1 << 16, DIGITS);
    }

    private static boolean holds(Kind kind, double[] point) {
        BigDecimal[] z = Arrays.stream(point).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
        if (kind.isPower()) {
            // The exponents are 1/4 and 3/4.
            BigDecimal left = z[0].multiply(z[1].pow(3)).multiply(BigDecimal.valueOf(kind.isDual() ? 256 : 27));
            BigDecimal right = z[2].pow(2).add(z[3].pow(2)).pow(2).multiply(BigDecimal.valueOf(27));
            return point[0] >= 0 && point[1] >= 0 && left.compareTo(right) >= 0;
        }
        BigDecimal y = kind.isDual() ? z[2].negate() : z[1];
        BigDecimal x = kind.isDual() ? z[2].subtract(z[1]) : z[2];
        if (y.signum() <= 0) {
            return y.signum() == 0 && x.signum() <= 0 && point[0] >= 0;
        }
        BigDecimal ratio = x.divide(y, DIGITS).max(BigDecimal.valueOf(-2000));
        return ratio.doubleValue() < 2000 && z[0].compareTo(y.multiply(exp(ratio))) >= 0;
    }

    private double wild(int decades) {
        return random.nextInt(12) == 0
                ? 0
                : random.nextGaussian() * Math.pow(10, random.nextInt(-decades, decades + 1));
    }

    @ParameterizedTest
    @EnumSource(names = {"EXPONENTIAL", "DUAL_EXPONENTIAL", "POWER", "DUAL_POWER"})
    void anAdmittedPointIsInTheConeAndNoIntervalLosesIt(Kind kind) {
        VectorCone cone = kind.isPower() ? new VectorCone(4, kind, 0.25, 0.75) : new VectorCone(3, kind);
        ConeEnclosure enclosure = new ConeEnclosure(cone);
        for (int trial = 0; trial < 1500; trial++) {
            int decades = new int[] {0, 0, 2, 12, 300}[trial % 5];
            double[] given = random.doubles(cone.size()).map(u -> wild(decades)).toArray();
            double[] reach =
                    random.doubles(cone.size()).map(u -> 1 / Math.abs(wild(3))).toArray();
            double[] z = enclosure.admit(given, reach);
            assertThat(holds(kind, z)).as(() -> Arrays.toString(given)).isTrue();

            double[] low = Arrays.stream(z).map(member -> member - slack()).toArray();
            double[] high = Arrays.stream(z).map(member -> member + slack()).toArray();
            enclosure.narrow(low, high);
            for (int m = 0; m < z.length; m++) {
                assertThat(low[m] <= z[m] && z[m] <= high[m])
                        .as(() -> Arrays.toString(z))
                        .isTrue();
            }
        }
    }

    private double slack() {
        return new double[] {0, 0, random.nextDouble(), Double.POSITIVE_INFINITY}[random.nextInt(4)];
    }
}
