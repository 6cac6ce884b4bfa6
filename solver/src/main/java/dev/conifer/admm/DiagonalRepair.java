package dev.conifer.admm;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Algebra;
import dev.conifer.dense.Kernels;
import dev.conifer.program.ChordalPattern;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.PartialMatrix;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.program.ScaledMatrix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/**
 * Leaves a program as it is, and on the way back raises the diagonal of each clique by what the clique lacks of being
 * positive semidefinite. The entries of ADMM's x are only near the cones, and a completion would otherwise shift the
 * whole matrix by the worst deficit.
 */
public record DiagonalRepair(ConicProgram program, Kernels kernels) implements Rewrite {
    @Override
    public PrimalDual restore(PrimalDual point) {
        List<ScaledMatrix> repaired = new ArrayList<>();
        try {
            for (ScaledMatrix matrix : point.matrices()) {
                repaired.add(matrix instanceof PartialMatrix partial ? repair(partial) : matrix);
            }
        } catch (CancellationException stopped) {
            // The point is still one of the program, and its multipliers still give a bound.
            return point;
        }
        return new PrimalDual(point.ending(), point.x(), point.z(), repaired);
    }

    @Override
    public PrimalDual forward(PrimalDual point) {
        return point;
    }

    private PartialMatrix repair(PartialMatrix given) {
        PartialMatrix matrix = new PartialMatrix(given.pattern(), given.values().clone(), given.scales());
        ChordalPattern pattern = matrix.pattern();
        CliqueTree tree = pattern.tree();
        Map<Integer, Algebra> algebras = new HashMap<>();
        for (int clique = 0; clique < tree.count(); clique++) {
            kernels.workers().checkpoint();
            int order = tree.size(clique);
            Algebra algebra = algebras.computeIfAbsent(order, n -> Algebra.of(n, pattern.hermitian(), kernels));
            double[][] block = algebra.matrix();
            double[] values = new double[order];
            matrix.load(clique, block);
            algebra.eigenvectors(block, values);
            double deficit = 0;
            for (double value : values) {
                deficit = Math.max(deficit, -value);
            }
            for (int j = 0; j < order; j++) {
                matrix.values()[pattern.entryOf(clique, j, j)] += deficit;
            }
        }
        return matrix;
    }
}
