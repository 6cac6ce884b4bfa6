package dev.conifer.node;

import dev.conifer.dense.Vectors;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.Measures;
import dev.conifer.program.PrimalDual;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's predictor and corrector (1992) for a linear program with a small {@link CoreSystem}. With {@code rx = c - A'z}
 * and {@code rz = A x + b - s}, a direction solves
 *
 * <pre>
 * A'dz = rx,    A dx - ds = -rz,    z ds + s dz = aim.
 * </pre>
 *
 * It has no embedding, no refinement and no safeguard, which makes a step several times cheaper than one of {@link
 * ConicSteps}. A search can afford that, since only the {@link Lagrangian} is believed. If no point is feasible, z runs off
 * along a certificate.
 */
final class LinearSteps implements Steps {
    /** Beyond this order, a dense core costs more than the fronts of a sparse factorisation. */
    private static final int LARGEST_CORE = 160;

    /** The share of the way to the boundary that a step goes. */
    private static final double BOLDNESS = 0.99;

    /** At a start, each product of a slack and its multiplier is at least the square of this. The data is near 1. */
    private static final double COLD = 1;

    private static final double WARM = 0.1;

    private final ConicProgram program;
    private final SparseMatrix rows;
    private final SparseMatrix columns;
    private final CoreSystem system;
    private final int zeros;
    private final double[] x;
    private final double[] s;
    private final double[] z;
    private final double[] rx;
    private final double[] rz;
    private final double[] dx;
    private final double[] ds;
    private final double[] dz;
    private final double[] weights;
    /** The aim over s. */
    private final double[] pull;

    private double primalStep;
    private double dualStep;

    private LinearSteps(ConicProgram program, SparseMatrix columns, CoreSystem system, PrimalDual start, double room) {
        this.program = program;
        this.columns = columns;
        this.system = system;
        system.prepare(columns);
        rows = program.rows();
        zeros = program.cones().zeros();
        x = start.x().clone();
        z = start.z().clone();
        s = program.slacks(x, 1);
        Arrays.fill(s, 0, zeros, 0);
        for (int row = zeros; row < s.length; row++) {
            double[] larger = s[row] > z[row] ? s : z;
            double[] smaller = s[row] > z[row] ? z : s;
            larger[row] = Math.max(larger[row], room);
            smaller[row] = Math.max(smaller[row], room * room / larger[row]);
        }
        rx = new double[x.length];
        dx = new double[x.length];
        rz = new double[s.length];
        ds = new double[s.length];
        dz = new double[s.length];
        weights = new double[s.length];
        pull = new double[s.length];
        updateResiduals();
    }

    /** The method, if the program is linear, its core small, and each variable in a short row that gives it a pivot. */
    static Optional<Steps> of(ConicProgram program, @Nullable PrimalDual start) {
        int size = program.rows().rows();
        if (program.objective().isQuadratic() || program.cones().firstVectorRow() < size || program.variables() == 0) {
            return Optional.empty();
        }
        SparseMatrix columns = program.rows().transpose();
        CoreSystem system = new CoreSystem(program, columns);
        boolean suits = system.order() <= LARGEST_CORE;
        for (int j = 0; suits && j < columns.rows(); j++) {
            // The bounds are the last rows.
            suits = columns.size(j) > 0 && !system.isLong(columns.column(columns.end(j) - 1));
        }
        if (!suits) {
            return Optional.empty();
        }
        PrimalDual origin = new PrimalDual(Ending.SOLUTION, new double[columns.rows()], new double[size], List.of());
        return Optional.of(
                start == null
                        ? new LinearSteps(program, columns, system, origin, COLD)
                        : new LinearSteps(program, columns, system, start, WARM));
    }

    private void updateResiduals() {
        columns.multiply(z, rx, 0, rx.length);
        Vectors.combine(rx, 1, program.objective().linear(), -1, rx);
        rows.multiply(x, rz, 0, rz.length);
        Vectors.add(rz, 1, program.constants());
        Vectors.add(rz, -1, s);
    }

    @Override
    public boolean advance() {
        for (int row = zeros; row < s.length; row++) {
            weights[row] = z[row] / s[row];
            pull[row] = -z[row];
        }
        system.factor(weights);
        findDirection();
        double gap = Vectors.dot(s, z);
        double predicted = gap
                + primalStep * Vectors.dot(ds, z)
                + dualStep * (Vectors.dot(s, dz) + primalStep * Vectors.dot(ds, dz));
        double shrink = predicted / gap;
        double target = shrink * shrink * shrink * gap / (s.length - zeros);
        for (int row = zeros; row < s.length; row++) {
            pull[row] += (target - ds[row] * dz[row]) / s[row];
        }
        findDirection();
        Vectors.add(x, primalStep, dx);
        Vectors.add(s, primalStep, ds);
        Vectors.add(z, dualStep, dz);
        updateResiduals();
        return Double.isFinite(Vectors.dot(rx, x) + Vectors.dot(rz, z));
    }

    /** Sets the direction for the pull, and the steps that it allows. */
    private void findDirection() {
        for (int row = 0; row < s.length; row++) {
            boolean folded = !system.isLong(row);
            ds[row] = folded ? pull[row] - weights[row] * rz[row] : 0;
            dz[row] = folded || row < zeros ? -rz[row] : pull[row] / weights[row] - rz[row];
        }
        columns.multiply(ds, dx, 0, dx.length);
        Vectors.add(dx, -1, rx);
        system.solve(dx, dz);
        rows.multiply(dx, ds, 0, ds.length);
        finishDirection();
    }

    private void finishDirection() {
        double primalFall = BOLDNESS;
        double dualFall = BOLDNESS;
        for (int row = 0; row < s.length; row++) {
            ds[row] = row < zeros ? 0 : ds[row] + rz[row];
            dz[row] = system.isLong(row) ? -dz[row] : pull[row] - weights[row] * ds[row];
            if (-ds[row] > primalFall * s[row]) {
                primalFall = -ds[row] / s[row];
            }
            if (-dz[row] > dualFall * z[row] && row >= zeros) {
                dualFall = -dz[row] / z[row];
            }
        }
        primalStep = BOLDNESS / primalFall;
        dualStep = BOLDNESS / dualFall;
    }

    @Override
    public Measures measures() {
        double revenue = -Vectors.dot(program.constants(), z);
        double cost = Vectors.dot(program.objective().linear(), x);
        double primal = program.objective().inModelTerms(cost);
        double dual = program.objective().inModelTerms(revenue);
        double dualError = Vectors.largest(rx);
        return new Measures(
                primal,
                dual,
                Vectors.largest(rz),
                dualError,
                Math.abs(primal - dual) / Math.max(1, Math.abs(primal)),
                revenue > Math.max(0, cost) ? (1 + dualError) / revenue : Double.POSITIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                Math.min(primalStep, dualStep));
    }

    @Override
    public PrimalDual point() {
        return new PrimalDual(Ending.SOLUTION, x, z, List.of());
    }
}
