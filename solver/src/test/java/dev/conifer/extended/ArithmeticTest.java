package dev.conifer.extended;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.parallel.Workers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
    private static BigDecimal exact(Real number) {
        return new BigDecimal(number.high()).add(new BigDecimal(number.low()));
    }

    private static double error(Real found, BigDecimal truth) {
        return Math.abs(exact(found).subtract(truth).doubleValue() / truth.doubleValue());
    }

    @Test
    void operationsHaveThirtyDigits() {
        MathContext digits = new MathContext(60);
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Real a = Real.sum(Math.exp(9 * random.nextGaussian()), 1e-17 * random.nextDouble());
            Real b = Real.sum(random.nextDouble(), 1e-17 * random.nextDouble());
            assertThat(error(a.plus(b), exact(a).add(exact(b)))).isLessThan(1e-30);
            assertThat(error(a.times(b), exact(a).multiply(exact(b)))).isLessThan(1e-30);
            assertThat(error(a.over(b), exact(a).divide(exact(b), digits))).isLessThan(1e-30);
            assertThat(error(a.sqrt(), exact(a).sqrt(digits))).isLessThan(1e-30);
        }
    }

    /** Hilbert's matrix of order 14 has a condition number of 2e19, and the entries of its inverse add up to 14 squared. */
    @Test
    void choleskySolvesWhatDoublePrecisionCannot() {
        int order = 14;
        RealMatrix hilbert = new RealMatrix(order);
        RealVector ones = new RealVector(order);
        for (int i = 0; i < order; i++) {
            ones.set(i, Real.ONE);
            for (int j = 0; j < order; j++) {
                hilbert.row(i).set(j, Real.ONE.over(Real.of(i + j + 1)));
            }
        }
        Cholesky factor = Cholesky.of(hilbert, Workers.alone());
        assertThat(factor.isDefinite()).isTrue();
        assertThat(error(factor.solve(ones).dot(ones), BigDecimal.valueOf(order * order)))
                .isLessThan(1e-11);
    }
}
