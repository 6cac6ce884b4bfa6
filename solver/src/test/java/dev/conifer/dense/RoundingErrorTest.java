package dev.conifer.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RoundingErrorTest {
    @Test
    void bothWaysGiveTheExactErrorOfAProduct() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double a = random.nextGaussian() * Math.exp(30 * random.nextGaussian());
            double b = random.nextGaussian();
            double lost = new BigDecimal(a)
                    .multiply(new BigDecimal(b))
                    .subtract(new BigDecimal(a * b))
                    .doubleValue();
            assertThat(RoundingError.ofProduct(a, b, a * b)).isEqualTo(lost);
            assertThat(RoundingError.bySplitting(a, b, a * b)).isEqualTo(lost);
        }
    }
}
