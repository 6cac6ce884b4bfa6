package dev.conifer.admm;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The nearest point of K*, the dual of a product of blocks. The rows of the zero cone are free in it, and an exponential
 * or power cone changes places with its dual. The other blocks are their own duals.
 */
final class Projection {
    private final int zeros;
    private final int scalars;
    private final MetricBlock[] vectors;
    private final MetricBlock[] matrices;
    private final PsdProjection[] projections;
    private final ExponentialProjection exponential = new ExponentialProjection();
    private final PowerProjection power = new PowerProjection();

    /** The blocks come in the order of their kinds. */
    Projection(MetricBlock[] blocks, Kernels kernels) {
        int zeroCount = 0;
        int scalarCount = 0;
        List<MetricBlock> curved = new ArrayList<>();
        List<MetricBlock> semidefinite = new ArrayList<>();
        for (MetricBlock block : blocks) {
            if (block.isMatrix()) {
                semidefinite.add(block);
            } else if (block.kind() == MetricBlock.Kind.SECOND_ORDER || block.isNonsymmetric()) {
                curved.add(block);
            } else {
                scalarCount++;
                zeroCount += block.kind() == MetricBlock.Kind.ZERO ? 1 : 0;
            }
        }
        zeros = zeroCount;
        scalars = scalarCount;
        vectors = curved.toArray(new MetricBlock[0]);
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
        for (MetricBlock block : vectors) {
            switch (block.kind()) {
                case EXPONENTIAL, DUAL_EXPONENTIAL ->
                    exponential.project(v, block.first(), block.kind() == MetricBlock.Kind.EXPONENTIAL);
                case POWER, DUAL_POWER ->
                    power.project(
                            v, block.first(), block.alpha(), block.beta(), block.kind() == MetricBlock.Kind.POWER);
                default -> projectSecondOrder(v, block.first(), block.end());
            }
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
