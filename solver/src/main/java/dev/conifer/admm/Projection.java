package dev.conifer.admm;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The nearest point of K*, the dual of a product of blocks. All blocks but the zero cone are their own duals. */
final class Projection {
    private final int zeros;
    private final int scalars;
    private final MetricBlock[] secondOrder;
    private final MetricBlock[] matrices;
    private final PsdProjection[] projections;

    /** The blocks come in the order of their kinds. */
    Projection(MetricBlock[] blocks, Kernels kernels) {
        int zeroCount = 0;
        int scalarCount = 0;
        List<MetricBlock> lorentz = new ArrayList<>();
        List<MetricBlock> semidefinite = new ArrayList<>();
        for (MetricBlock block : blocks) {
            if (block.isMatrix()) {
                semidefinite.add(block);
            } else if (block.kind() == MetricBlock.Kind.SECOND_ORDER) {
                lorentz.add(block);
            } else {
                scalarCount++;
                zeroCount += block.kind() == MetricBlock.Kind.ZERO ? 1 : 0;
            }
        }
        zeros = zeroCount;
        scalars = scalarCount;
        secondOrder = lorentz.toArray(new MetricBlock[0]);
        matrices = semidefinite.toArray(new MetricBlock[0]);
        projections = new PsdProjection[matrices.length];
        Map<MetricBlock, PsdProjection> byShape = new HashMap<>();
        for (int k = 0; k < matrices.length; k++) {
            projections[k] = byShape.computeIfAbsent(
                    matrices[k].movedTo(0),
                    shape -> new PsdProjection(shape.order(), shape.kind() == MetricBlock.Kind.HERMITIAN, kernels));
        }
    }

    /** Projects in place. By Moreau's identity, the distance of v from K is the length of the projection of -v. */
    void project(double[] v) {
        for (int row = zeros; row < scalars; row++) {
            v[row] = Math.max(v[row], 0);
        }
        for (MetricBlock block : secondOrder) {
            projectSecondOrder(v, block.first(), block.end());
        }
        for (int k = 0; k < matrices.length; k++) {
            projections[k].project(v, matrices[k].first());
        }
    }

    private static void projectSecondOrder(double[] v, int head, int end) {
        double radius = Math.sqrt(Vectors.dot(v, v, head + 1, end));
        if (radius <= -v[head]) {
            Arrays.fill(v, head, end, 0);
        } else if (radius > v[head]) {
            v[head] = (v[head] + radius) / 2;
            Vectors.scale(v, v[head] / radius, v, head + 1, end);
        }
    }
}
