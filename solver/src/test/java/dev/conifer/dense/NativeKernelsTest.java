package dev.conifer.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.conifer.parallel.Workers;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NativeKernelsTest {
    private static final int SMALL_BUFFER = 40_000;

    private final NativeKernels fullSize = new NativeKernels(Workers.alone(), NativeKernels.BUFFER_LIMIT);

    @ParameterizedTest
    @ValueSource(ints = {15_446, 15_447, 16_383})
    void roomToGrowNeverOverflowsTheSizeOfABuffer(int order) {
        assertThat(fullSize.holdsSquare(order)).isTrue();
        assertThat((long) fullSize.bytesToReserve(order, order)).isGreaterThanOrEqualTo(8L * order * order);
    }

    /** The squares are 2^31 bytes, just over 2^31 numbers, and 2^32 numbers, which is 0 as an int. */
    @ParameterizedTest
    @ValueSource(ints = {16_384, 46_341, 65_536})
    void largerSquaresAreFactoredInJavaAndStillMultipliedNatively(int order) {
        assertThat(fullSize.holdsSquare(order)).isFalse();
        assertThat(fullSize.holdsEigenvectors(order)).isFalse();
        assertThat(fullSize.holdsProduct(order)).isTrue();
        assertThat(fullSize.holdsPivots(order)).isTrue();
    }

    /** With {@code A[i, k] = i + k} and {@code B[k, j] = j + 1}, the product is {@code (j + 1) (d i + d (d - 1) / 2)}. */
    @ParameterizedTest
    @CsvSource({"500, 100, 70, false", "417, 12, 400, false", "450, 200, 450, true", "40, 1100, 40, false"})
    void multipliesOperandsThatNoBufferHolds(int rows, int depth, int columns, boolean lowerOnly) {
        double[][] a = new double[depth][rows];
        for (int k = 0; k < depth; k++) {
            int shift = k;
            Arrays.setAll(a[k], i -> i + shift);
        }
        double[][] b = new double[columns][];
        Arrays.setAll(b, j -> Vectors.filled(depth, j + 1));
        double[][] c = new double[columns][rows];
        try (Workers workers = new Workers(2, () -> {})) {
            withSmallBuffers(workers).multiply(a, b, c, lowerOnly);
        }
        for (int j = 0; j < columns; j++) {
            int top = lowerOnly ? j : 0;
            double[] expected = new double[rows - top];
            for (int i = top; i < rows; i++) {
                expected[i - top] = (j + 1) * depth * (i + (depth - 1) / 2.0);
            }
            assertThat(Arrays.copyOfRange(c[j], top, rows)).isEqualTo(expected);
        }
    }

    /** With {@code L[i, k] = i} and every d[k] = 2, each of the pivots subtracts {@code 2 i j}. */
    @Test
    void subtractsPivotsFromFrontsOnBothSidesOfTheLimit() {
        int pivots = 400;
        for (int passed : new int[] {104, 105}) {
            double[][] front = new double[passed + pivots][];
            Arrays.setAll(front, j -> new double[j + 1]);
            for (int k = passed; k < front.length; k++) {
                Arrays.setAll(front[k], i -> i);
                front[k][k] = 2;
            }
            try (Workers workers = new Workers(2, () -> {})) {
                withSmallBuffers(workers).subtractPivots(front, passed, front.length, 0, passed);
            }
            double[][] expected = new double[passed][];
            for (int j = 0; j < passed; j++) {
                int column = j;
                expected[j] = new double[j + 1];
                Arrays.setAll(expected[j], i -> -2.0 * pivots * i * column);
            }
            assertThat(Matrices.distance(expected, front)).isZero();
        }
    }

    private static Kernels withSmallBuffers(Workers workers) {
        Kernels kernels = Kernels.preferNative(workers, SMALL_BUFFER);
        assumeTrue(kernels.isNative(), "OpenBLAS is not available");
        return kernels;
    }
}
