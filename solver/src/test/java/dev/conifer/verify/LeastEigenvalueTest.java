package dev.conifer.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeastEigenvalueTest {
    private static final int ORDER = 200;

    /** A path with ones beside its diagonal, which are imaginary if it is Hermitian, and then an isolated vertex. */
    @ParameterizedTest
    @CsvSource({"-1e-3, false", "-1e-3, true", "-0.5, false", "1e-4, false", "1e-4, true"})
    void withoutAFactorTheBoundIsStillWithinHalf(double least, boolean hermitian) {
        int places = 2 * ORDER - 1;
        Pattern pattern = new Pattern(ORDER + 1, hermitian, new int[places], new int[places], new boolean[places]);
        double[] values = new double[places];
        for (int place = 0; place < places; place++) {
            pattern.rows()[place] = (place + 1) / 2;
            pattern.columns()[place] = place / 2;
            pattern.imaginary()[place] = hermitian && place % 2 == 1;
            values[place] = place % 2 == 1 ? Math.sqrt(2) : least + 2 * Math.cos(Math.PI / (ORDER + 1));
        }
        double deficit = new LeastEigenvalue(pattern, values, null, Workers.alone())
                .deficit(Vectors.filled(ORDER + 1, 1), new double[places]);
        assertThat(deficit).isBetween(Math.max(0, -least), Math.max(0, -1.5 * least));
    }
}
