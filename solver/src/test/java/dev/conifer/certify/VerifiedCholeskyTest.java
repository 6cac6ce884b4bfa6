package dev.conifer.certify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifiedCholeskyTest {
    /** A sum of outer products of small integer vectors, each orthogonal to z, has the least eigenvalue 0 exactly. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void findsTheLeastEigenvalueOfAShiftedSingularMatrix(boolean complex) {
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            int n = 2 + random.nextInt(25);
            double shift = Math.scalb(1.0, -random.nextInt(44));
            Minorant matrix = singularLess(shift, n, complex, random);
            assertThat(matrix.indefiniteness(1e-18)).isBetween(shift, 1.21 * shift + 1e-10);
        }
    }

    private static Minorant singularLess(double shift, int n, boolean complex, Random random) {
        int[] re = random.ints(n, 1, 3).toArray();
        int[] im = complex ? random.ints(n, -2, 3).toArray() : new int[n];
        Minorant matrix = new Minorant(n);
        double[] diagonal = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                if (random.nextInt(n) < 4) {
                    // The vector has conj(zj) at i and -conj(zi) at j.
                    diagonal[i] += re[j] * re[j] + im[j] * im[j];
                    diagonal[j] += re[i] * re[i] + im[i] * im[i];
                    double real = -2.0 * (re[i] * re[j] + im[i] * im[j]);
                    double imaginary = -2.0 * (im[i] * re[j] - re[i] * im[j]);
                    matrix.add(i, j, false, real, real);
                    if (complex) {
                        matrix.add(i, j, true, imaginary, imaginary);
                    }
                }
            }
        }
        for (int i = 0; i < n; i++) {
            matrix.add(i, i, false, diagonal[i], diagonal[i]);
            matrix.add(i, i, false, -shift, -shift);
        }
        return matrix;
    }

    /** Rounding lets the factorisation of some of these barely indefinite matrices run to the end. */
    @Test
    void deficitsCoverRoundingErrors() {
        Random random = new Random(3);
        int fooled = 0;
        for (int trial = 0; trial < 2000; trial++) {
            double a = 1 + random.nextDouble();
            double b = 1 + random.nextDouble();
            double c = b * b / a;
            Minorant matrix = new Minorant(2);
            matrix.add(0, 0, false, a, a);
            matrix.add(1, 0, false, 2 * b, 2 * b);
            matrix.add(1, 1, false, c, c);
            double[] deficits = new VerifiedCholesky(
                            matrix, ChordalAnalysis.cheapest(matrix.graph(), () -> {}), Workers.alone())
                    .deficits(new double[2]);
            if (deficits != null) {
                fooled += sum(a, 0).multiply(sum(c, 0)).compareTo(sum(b, 0).pow(2)) < 0 ? 1 : 0;
                assertThat(sum(a, deficits[0]).multiply(sum(c, deficits[1])))
                        .isGreaterThanOrEqualTo(sum(b, 0).pow(2));
            }
        }
        assertThat(fooled).isPositive();
    }

    /** Products of these entries underflow or overflow. The matrix {@code [a b; b c]} is semidefinite if a c >= b b. */
    @Test
    void deficitsHoldAtTheEndsOfTheRange() {
        Random random = new Random(5);
        int factored = 0;
        for (int trial = 0; trial < 4000; trial++) {
            double a = Math.scalb(1 + random.nextDouble(), random.nextInt(-1074, 1023));
            double c = Math.scalb(1 + random.nextDouble(), trial % 2 == 0 ? random.nextInt(-1074, -1000) : 1022);
            double b = Math.sqrt(a) * Math.sqrt(c);
            Minorant matrix = new Minorant(2);
            matrix.add(0, 0, false, a, a);
            matrix.add(1, 0, false, 2 * b, 2 * b);
            matrix.add(1, 1, false, c, c);
            double[] deficits = new VerifiedCholesky(
                            matrix, ChordalAnalysis.cheapest(matrix.graph(), () -> {}), Workers.alone())
                    .deficits(new double[2]);
            if (deficits != null) {
                factored++;
                assertThat(sum(a, deficits[0]).multiply(sum(c, deficits[1])))
                        .isGreaterThanOrEqualTo(sum(b, 0).pow(2));
            }
        }
        assertThat(factored).isGreaterThan(100);
    }

    @Test
    void aSearchCancelledAtAnyCheckpointStillGivesABound() {
        double shift = 0x1p-10;
        Minorant matrix = singularLess(shift, 30, true, new Random(6));
        int[] left = new int[1];
        Workers workers = new Workers(1, () -> {
            if (left[0]-- <= 0) {
                throw new CancellationException();
            }
        });
        Factoriser factoriser =
                new Factoriser(graph -> Optional.of(ChordalAnalysis.cheapest(graph, () -> {})), workers);
        double loss = Double.POSITIVE_INFINITY;
        for (int allowed = 0; left[0] <= 0; allowed++) {
            left[0] = allowed;
            loss = new ShiftSearch(matrix, Vectors.filled(30, 1), 1).leastLoss(factoriser, 1e-12);
            assertThat(loss).isFinite().isGreaterThanOrEqualTo(shift);
        }
        assertThat(loss).isLessThan(1.21 * shift);
    }

    private static BigDecimal sum(double a, double b) {
        return new BigDecimal(a).add(new BigDecimal(b));
    }
}
