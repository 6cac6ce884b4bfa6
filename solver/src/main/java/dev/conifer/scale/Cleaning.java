package dev.conifer.scale;

import dev.conifer.dense.Vectors;
import dev.conifer.program.Axes;
import dev.conifer.program.Cones;
import dev.conifer.program.Ending;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.ScaledMatrix;
import dev.conifer.program.VectorCone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Clears the noise from a certificate. Its true zeros are small numbers in an iterate, and a row or column that has only
 * such terms would fail at its own size. Only in a scaled program does a small number stand out as such.
 */
public final class Cleaning {
    private Cleaning() {}

    /**
     * The certificate without what is below a share of its largest number: variables, multipliers, whole second-order
     * cones, and whole rows and columns of matrices.
     */
    public static PrimalDual of(PrimalDual certificate, Cones cones, Axes axes, double share) {
        boolean isRay = certificate.ending() == Ending.RAY;
        double[] x = certificate.x().clone();
        double[] z = certificate.z().clone();
        double least = share * Vectors.largest(isRay ? x : z);
        double[] sizes = axes.leading(z);
        List<ScaledMatrix> matrices = new ArrayList<>();
        for (int cone = 0; cone < certificate.matrices().size(); cone++) {
            ScaledMatrix matrix = certificate.matrices().get(cone);
            double[] diagonal = matrix.scaledDiagonal();
            double[] scales = matrix.scales().clone();
            for (int vertex = 0; vertex < scales.length && cones.patterned(cone).completable() == isRay; vertex++) {
                sizes[axes.ofVertex(cone, vertex)] = diagonal[vertex];
                scales[vertex] = diagonal[vertex] < least ? 0 : scales[vertex];
            }
            matrices.add(matrix.withScales(scales));
        }
        for (int j = 0; j < x.length; j++) {
            int row = axes.entryRow(j);
            x[j] = (row < 0 ? Math.abs(x[j]) : lesser(sizes, axes, row)) < least ? 0 : x[j];
        }
        for (int row = 0; row < z.length; row++) {
            z[row] = lesser(sizes, axes, row) < least ? 0 : z[row];
        }
        cones.vectors().stream()
                .filter(cone -> !cone.kind().isSymmetric())
                .forEach(cone -> settleOnFace(cone.dual(), z));
        return new PrimalDual(certificate.ending(), x, z, matrices);
    }

    /**
     * A member that a vanishing one bounds falls only as its root or as one over its logarithm, so it never looks like
     * noise. It must vanish too.
     */
    private static void settleOnFace(VectorCone cone, double[] z) {
        int head = cone.first();
        if (cone.kind().isPower() && cone.mean(z, head) == 0) {
            Arrays.fill(z, head + cone.exponents().length, cone.end(), 0);
        } else if (cone.kind().isExponential() && z[head] == 0) {
            z[head + 1] = cone.kind().isDual() ? Math.max(0, z[head + 1]) : 0;
            z[head + 2] = cone.kind().isDual() ? 0 : Math.min(0, z[head + 2]);
        }
    }

    private static double lesser(double[] sizes, Axes axes, int row) {
        return Math.min(sizes[axes.first(row)], sizes[axes.second(row)]);
    }
}
