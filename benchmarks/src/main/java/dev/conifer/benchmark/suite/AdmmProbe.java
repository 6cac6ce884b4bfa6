package dev.conifer.benchmark.suite;

import dev.conifer.admm.DiagonalRepair;
import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Algebra;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.lower.Lowering;
import dev.conifer.model.Model;
import dev.conifer.parallel.Workers;
import dev.conifer.plan.Analyses;
import dev.conifer.plan.Candidate;
import dev.conifer.plan.Groundwork;
import dev.conifer.plan.Planner;
import dev.conifer.plan.Route;
import dev.conifer.presolve.Presolve;
import dev.conifer.presolve.Rotation;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.DenseCone;
import dev.conifer.program.Iteration;
import dev.conifer.program.PartialMatrix;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.program.Stopwatch;
import dev.conifer.scale.Scaling;
import dev.conifer.scale.Units;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** ADMM on a model with one matrix variable, without the driver, so that its raw iterate can be seen. */
final class AdmmProbe implements AutoCloseable {
    private final Workers workers;
    private final ConicProgram program;
    private final List<Rewrite> rewrites = new ArrayList<>();
    private final Iteration method;

    /**
     * What an iterate lacks.
     *
     * @param coupling the length of the violations of all rows at unit norm and of all cliques
     * @param inequality the largest violation of a row or a second-order cone at unit norm
     * @param unscaled the same in the model's own units
     * @param psd the largest size of a negative eigenvalue of a clique
     */
    record Violations(double cost, double coupling, double inequality, double unscaled, double psd) {}

    AdmmProbe(Model model, int threads) {
        workers = new Workers(threads, () -> {});
        program = new Rotation(new Lowering(model, workers).program()).program();
        Presolve presolve = new Presolve(program);
        Scaling scaling = new Scaling(presolve.program(), Units.ofData(presolve.program()));
        Analyses analyses = new Analyses(Analyses.Results.NONE, () -> {});
        Groundwork problem = new Groundwork(scaling.program(), analyses.trees(program), analyses, threads);
        Candidate admm = new Planner(problem, Route.ADMM).choose(Double.MAX_VALUE);
        rewrites.addAll(List.of(presolve, scaling));
        rewrites.addAll(((Rewrite.Chain) admm.rewrite()).steps());
        rewrites.removeIf(DiagonalRepair.class::isInstance);
        method = admm.start(new Candidate.Means(workers, new Stopwatch(), line -> {}, null));
    }

    void iterate(int count) {
        for (int k = 0; k < count; k++) {
            if (!method.advance()) {
                throw new IllegalStateException("ADMM broke down");
            }
        }
    }

    /** The last iterate that was measured. */
    private PrimalDual point() {
        while (!method.isMeasured()) {
            iterate(1);
        }
        method.keep();
        return method.kept();
    }

    /** Work that decomposes every clique once, on the difference of its slack and its dual, which is what ADMM projects. */
    Runnable eigendecompositions() {
        ConicProgram converted = rewrites.get(rewrites.size() - 1).program();
        PrimalDual point = point();
        double[] packed = converted.slacks(point.x(), 1);
        Vectors.add(packed, -1, point.z());
        record CliqueSpace(Algebra algebra, double[][] matrix, double[] values, int size) {}
        Map<DenseCone, CliqueSpace> byShape = new HashMap<>();
        List<CliqueSpace> cliques = converted.cones().dense().stream()
                .map(cone -> byShape.computeIfAbsent(new DenseCone(cone.order(), cone.hermitian()), shape -> {
                    Algebra algebra = algebra(shape.order(), shape.hermitian());
                    return new CliqueSpace(algebra, algebra.matrix(), new double[shape.order()], shape.size());
                }))
                .toList();
        int firstRow = converted.cones().firstMatrixRow();
        return () -> {
            int row = firstRow;
            for (CliqueSpace clique : cliques) {
                clique.algebra.unpack(packed, row, clique.matrix);
                clique.algebra.eigenvectors(clique.matrix, clique.values);
                row += clique.size;
            }
        };
    }

    private static Algebra algebra(int order, boolean hermitian) {
        return Algebra.of(order, hermitian, Kernels.inJava(Workers.alone()));
    }

    Violations violations() {
        PrimalDual point = Rewrite.chain(rewrites).restore(point());
        double[] s = program.slacks(point.x(), 1);
        double[] weights = weights();
        Cones cones = program.cones();
        DoubleList unscaled = new DoubleList();
        DoubleList scaled = new DoubleList();
        int row = 0;
        for (int block = 0; row < cones.firstMatrixRow(); block++) {
            int cone = block - cones.firstVectorRow();
            int end = cone < 0 ? row + 1 : cones.vectors().get(cone).end();
            double lack = row < cones.zeros() ? Math.abs(s[row]) : Math.sqrt(Vectors.dot(s, s, row + 1, end)) - s[row];
            if (lack > 0) {
                unscaled.add(lack);
                scaled.add(lack / norm(row, end, weights));
            }
            row = end;
        }
        double[] negative = negativeEigenvalues((PartialMatrix) point.matrices().get(0));
        return new Violations(
                method.measures().objective(),
                Math.hypot(Vectors.norm(scaled.toArray()), Vectors.norm(negative)),
                Vectors.largest(scaled.toArray()),
                Vectors.largest(unscaled.toArray()),
                Vectors.largest(negative));
    }

    /** For each variable its weight in the Frobenius norm: the root of 2 off the diagonal of a matrix, otherwise 1. */
    private double[] weights() {
        SparseMatrix rows = program.rows();
        double[] weights = Vectors.filled(program.variables(), 1);
        for (int entry = rows.start(program.cones().firstMatrixRow()); entry < rows.entries(); entry++) {
            weights[rows.column(entry)] = rows.value(entry);
        }
        return weights;
    }

    /** The largest norm of some rows. */
    private double norm(int first, int end, double[] weights) {
        SparseMatrix rows = program.rows();
        double largest = 0;
        for (int row = first; row < end; row++) {
            double squares = 0;
            for (int entry = rows.start(row); entry < rows.end(row); entry++) {
                squares += Math.pow(rows.value(entry) / weights[rows.column(entry)], 2);
            }
            largest = Math.max(largest, squares);
        }
        return Math.sqrt(largest);
    }

    private static double[] negativeEigenvalues(PartialMatrix matrix) {
        CliqueTree tree = matrix.pattern().tree();
        int[] vertexAt = tree.order();
        DoubleList negative = new DoubleList();
        for (int clique = 0; clique < tree.count(); clique++) {
            int order = tree.size(clique);
            Algebra algebra = algebra(order, matrix.pattern().hermitian());
            double[][] block = algebra.matrix();
            matrix.load(clique, block);
            int[] positions = tree.cliques().toArray(clique);
            for (int j = 0; j < block.length; j++) {
                for (int i = 0; i < order; i++) {
                    block[j][i] *=
                            matrix.scales()[vertexAt[positions[i]]] * matrix.scales()[vertexAt[positions[j % order]]];
                }
            }
            double[] values = new double[order];
            algebra.eigenvectors(block, values);
            Arrays.stream(values).filter(value -> value < 0).forEach(negative::add);
        }
        return negative.toArray();
    }

    @Override
    public void close() {
        workers.close();
    }
}
