package dev.conifer.dense;

import static dev.conifer.dense.Matrices.adjoint;
import static dev.conifer.dense.Matrices.copy;
import static dev.conifer.dense.Matrices.distance;
import static dev.conifer.dense.Matrices.product;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.conifer.parallel.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlgebraTest {
    private static Algebra algebra(int order, boolean complex) {
        return Algebra.of(order, complex, Kernels.inJava(Workers.alone()));
    }

    @Property(tries = 60, seed = "1")
    void eigenvectorsRebuildTheMatrix(
            @ForAll @IntRange(min = 1, max = 40) int order, @ForAll boolean complex, @ForAll long seed) {
        checkEigenvectors(algebra(order, complex), Matrices.hermitian(order, complex, new Random(seed)));
    }

    @Test
    void eigenvectorsSurviveRepeatedValuesAndZeroColumns() {
        for (boolean complex : new boolean[] {false, true}) {
            double[][] a = Matrices.diagonal(new double[] {2, 2, 0, 2, 1, 1}, complex);
            checkEigenvectors(algebra(6, complex), a);
            a[0][5] = 1;
            a[5][0] = 1;
            checkEigenvectors(algebra(6, complex), a);
        }
    }

    private static void checkEigenvectors(Algebra algebra, double[][] a) {
        int order = a[0].length;
        boolean complex = a.length > order;
        double[][] v = complex ? copy(a) : lowerTriangle(a);
        double[] values = new double[order];
        assertThat(algebra.eigenvectors(v, values)).isTrue();
        assertThat(distance(product(product(v, Matrices.diagonal(values, complex)), adjoint(v)), a))
                .isLessThan(1e-12);
        assertThat(distance(product(v, adjoint(v)), Matrices.diagonal(Vectors.filled(order, 1), complex)))
                .isLessThan(1e-13);
    }

    @Property(tries = 60, seed = "2")
    void choleskyFactorRebuildsTheMatrix(
            @ForAll @IntRange(min = 1, max = 40) int order, @ForAll boolean complex, @ForAll long seed) {
        double[][] a = Matrices.definite(order, complex, new Random(seed));
        double[][] root = copy(a);
        assertThat(algebra(order, complex).cholesky(root)).isTrue();
        assertThat(distance(product(root, adjoint(root)), a)).isLessThan(1e-12);
        a[order - 1][order - 1] = 0;
        assertThat(algebra(order, complex).cholesky(a)).isFalse();
    }

    @Property(tries = 40, seed = "3")
    void packingKeepsTheInnerProduct(
            @ForAll @IntRange(min = 1, max = 12) int order, @ForAll boolean complex, @ForAll long seed) {
        Random random = new Random(seed);
        double[][] a = Matrices.hermitian(order, complex, random);
        double[][] b = Matrices.hermitian(order, complex, random);
        double[] packedA = new double[(int) Packing.size(order, complex)];
        double[] packedB = packedA.clone();
        Algebra algebra = algebra(order, complex);
        algebra.pack(a, packedA, 0);
        algebra.pack(b, packedB, 0);
        double[][] ab = product(a, b);
        assertThat(Vectors.dot(packedA, packedB))
                .isCloseTo(IntStream.range(0, order).mapToDouble(i -> ab[i][i]).sum(), within(1e-11));
        algebra.unpack(packedA, 0, b);
        assertThat(distance(a, b)).isLessThan(1e-14);
        assertThat(packedA[Packing.index(order, complex, order - 1, order / 2)])
                .isCloseTo(a[order / 2][order - 1] * (order / 2 == order - 1 ? 1 : Math.sqrt(2)), within(1e-14));
    }

    @Property(tries = 60, seed = "5")
    void theLeastEigenvalueIsTheLeastOfAll(
            @ForAll @IntRange(min = 1, max = 15) int order, @ForAll boolean complex, @ForAll long seed) {
        double[][] a = Matrices.hermitian(order, complex, new Random(seed));
        double[] values = new double[order];
        algebra(order, complex).eigenvectors(copy(a), values);
        assertThat(algebra(order, complex).leastEigenvalue(a))
                .isCloseTo(DoubleStream.of(values).min().orElseThrow(), within(1e-9));
    }

    @Test
    void lanczosFindsTheLeastEigenvalueOfAPath() {
        double[][] path = new double[20][20];
        for (int i = 1; i < 20; i++) {
            path[i][i - 1] = 1;
            path[i - 1][i] = 1;
        }
        assertThat(algebra(20, false).leastEigenvalue(path)).isCloseTo(-2 * Math.cos(Math.PI / 21), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void sharedAndNativeKernelsAgreeWithTheTextbook(boolean onOpenBlas, boolean complex) {
        try (Workers workers = new Workers(3, () -> {})) {
            Kernels kernels = onOpenBlas ? Kernels.preferNative(workers) : Kernels.inJava(workers);
            assumeTrue(kernels.isNative() == onOpenBlas, "OpenBLAS is not available");
            Random random = new Random(4);
            Algebra algebra = Algebra.of(101, complex, kernels);
            double[][] a = Matrices.random(101, complex, random);
            double[][] x = Matrices.hermitian(101, complex, random);
            double[][] result = algebra.matrix();
            algebra.congruence(a, x, result);
            algebra.mirror(result);
            assertThat(distance(result, product(product(a, x), adjoint(a)))).isLessThan(1e-10);
            checkEigenvectors(algebra, x);
            checkTransform(algebra, a, x);
            double[][] sparse = Matrices.diagonal(random.doubles(101).toArray(), complex);
            sparse[3][70] = 2;
            sparse[70][3] = 2;
            checkTransform(algebra, a, sparse);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 131", "2, 128", "3, 205"})
    void largeNativeFactorisationsReadTheLowerTriangleAndRefuseBadMatrices(int threads, int order) {
        try (Workers workers = new Workers(threads, () -> {})) {
            Kernels kernels = Kernels.preferNative(workers);
            assumeTrue(kernels.isNative(), "OpenBLAS is not available");
            Algebra algebra = Algebra.of(order, false, kernels);
            double[][] a = Matrices.definite(order, false, new Random(order));
            double[][] root = lowerTriangle(a);
            assertThat(algebra.cholesky(root)).isTrue();
            assertThat(distance(product(root, adjoint(root)), a)).isLessThan(1e-11);
            checkEigenvectors(algebra, Matrices.hermitian(order, false, new Random(order)));
            checkEigenvectors(algebra, Matrices.diagonal(Vectors.filled(order, 2), false));
            for (double last : new double[] {0, Double.NaN}) {
                a[order - 1][order - 1] = last;
                assertThat(algebra.cholesky(copy(a))).isFalse();
            }
            assertThat(algebra.eigenvectors(a, new double[order])).isFalse();
        }
    }

    /** Above an order of 1,024 these go in panels. Products with one vector keep the check quadratic. */
    @ParameterizedTest
    @CsvSource({"1, 1027", "2, 1250"})
    void factorisationsInPanelsReproduceTheMatrixAndCanBeCancelled(int threads, int order) {
        AtomicBoolean cancelled = new AtomicBoolean();
        Runnable checkpoint = () -> {
            if (cancelled.get()) {
                throw new CancellationException();
            }
        };
        try (Workers workers = new Workers(threads, checkpoint)) {
            Kernels kernels = Kernels.preferNative(workers);
            assumeTrue(kernels.isNative(), "OpenBLAS is not available");
            Algebra algebra = Algebra.of(order, false, kernels);
            double[][] a = Matrices.hermitian(order, false, new Random(order));
            for (int j = 0; j < order; j++) {
                a[j][j] += order;
            }
            double[] x = new Random(1).doubles(order).toArray();
            double[] expected =
                    Arrays.stream(a).mapToDouble(row -> Vectors.dot(row, x)).toArray();
            double[] ones = Vectors.filled(order, 1);

            double[][] root = lowerTriangle(a);
            assertThat(algebra.cholesky(root)).isTrue();
            assertThat(outerProducts(root, ones, x)).containsExactly(expected, within(1e-9));
            double[][] vectors = lowerTriangle(a);
            double[] values = new double[order];
            assertThat(algebra.eigenvectors(vectors, values)).isTrue();
            assertThat(outerProducts(vectors, values, x)).containsExactly(expected, within(1e-9));
            assertThat(outerProducts(vectors, ones, x)).containsExactly(x, within(1e-12));

            a[1][1] = -1;
            assertThat(algebra.cholesky(copy(a))).isFalse();
            cancelled.set(true);
            assertThatThrownBy(() -> algebra.cholesky(copy(a))).isInstanceOf(CancellationException.class);
            assertThatThrownBy(() -> algebra.eigenvectors(a, values)).isInstanceOf(CancellationException.class);
        }
    }

    /** {@code V diag(weights) V' x}. */
    private static double[] outerProducts(double[][] columns, double[] weights, double[] x) {
        double[] sum = new double[x.length];
        for (int k = 0; k < columns.length; k++) {
            Vectors.add(sum, weights[k] * Vectors.dot(columns[k], x), columns[k]);
        }
        return sum;
    }

    /** A buffer of 40,000 numbers holds a square of order 200, its eigenvectors to 197, and a product to depth 208. */
    @ParameterizedTest
    @CsvSource({
        "2, 197, false",
        "2, 198, false",
        "1, 200, false",
        "1, 201, false",
        "3, 208, false",
        "2, 209, false",
        "2, 104, true",
        "2, 105, true"
    })
    void operandsAroundTheLimitOfABufferAgreeWithTheTextbook(int threads, int order, boolean complex) {
        try (Workers workers = new Workers(threads, () -> {})) {
            Kernels kernels = Kernels.preferNative(workers, 40_000);
            assumeTrue(kernels.isNative(), "OpenBLAS is not available");
            Random random = new Random(order);
            Algebra algebra = Algebra.of(order, complex, kernels);
            double[][] a = Matrices.definite(order, complex, random);
            double[][] root = copy(a);
            assertThat(algebra.cholesky(root)).isTrue();
            assertThat(distance(product(root, adjoint(root)), a)).isLessThan(1e-11);
            double[][] x = Matrices.hermitian(order, complex, random);
            checkEigenvectors(algebra, x);
            checkTransform(algebra, Matrices.random(order, complex, random), x);
        }
    }

    /** With NaN above the diagonal. */
    private static double[][] lowerTriangle(double[][] a) {
        double[][] lower = copy(a);
        for (int j = 0; j < lower.length; j++) {
            Arrays.fill(lower[j], 0, j, Double.NaN);
        }
        return lower;
    }

    private static void checkTransform(Algebra algebra, double[][] a, double[][] x) {
        double[][] result = algebra.matrix();
        for (boolean byAdjoint : new boolean[] {false, true}) {
            double[] packed = new double[3 + (int) Packing.size(a[0].length, a.length > a[0].length)];
            algebra.pack(x, packed, 3);
            algebra.transform(a, byAdjoint, packed, packed, 3, algebra.matrix(), algebra.matrix());
            algebra.unpack(packed, 3, result);
            double[][] left = byAdjoint ? adjoint(a) : a;
            assertThat(distance(result, product(product(left, x), adjoint(left))))
                    .isLessThan(1e-10);
        }
    }
}
