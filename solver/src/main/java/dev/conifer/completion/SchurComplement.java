package dev.conifer.completion;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Lanes;
import dev.conifer.dense.Packing;
import dev.conifer.parallel.PerWorker;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The matrix {@code B[p, q] = tr(A_p Z A_q Y)} and its factorisation. A thin {@code A_p} takes two sparse solves for each
 * nonzero column k, as in Algorithm 5.1 of Nakata et al.: {@code B[p, q] = sum (Z e_k)' A_q (Y A_p e_k)}. Any other takes
 * {@code Z A_p Y} on the pattern, as in their Algorithm 7.2, but by a {@link Sandwich} in place of n solves.
 */
final class SchurComplement {
    /** The sparse solves lose digits as the gap closes. Once B is indefinite, a share of its diagonal covers that. */
    private static final double FIRST_LIFT = 1e-11;

    /** Each try forms B again, so the lift grows fast, up to what refinement can still remove. */
    private static final double LIFT_GROWTH = 100;

    private static final double MOST_LIFT = 1e-6;

    private final SlotLayout layout;
    private final DataMatrices data;
    private final Workers workers;
    private final PerWorker<Sandwich> sandwiches;
    private final Triangle matrix;
    /** The rank at which each panel starts, and the one at which the last ends. */
    private final IntList panelStarts = new IntList();

    private final PerWorker<Panels> panels;
    private final double[] ranked;
    private double lift;

    private record Panels(Panel left, Panel right, double[] sums) {}

    SchurComplement(SlotLayout layout, DataMatrices data, Kernels kernels, PerWorker<Sandwich> sandwiches) {
        this.layout = layout;
        this.data = data;
        this.sandwiches = sandwiches;
        workers = kernels.workers();
        matrix = new Triangle(data.variables.length, kernels);
        ranked = new double[data.variables.length];
        int capacity = Math.min(data.panelWidth, data.columns.totalSize());
        panels = new PerWorker<>(
                workers.count(),
                () -> new Panels(new Panel(layout, capacity), new Panel(layout, capacity), new double[capacity]));
        for (int p = 0, width = data.panelWidth; p < data.thin; p++) {
            width += data.columns.size(p);
            if (width > data.panelWidth) {
                panelStarts.add(p);
                width = data.columns.size(p);
            }
        }
        panelStarts.add(data.thin);
    }

    /**
     * Forms and factors B; false if it is lost in rounding.
     *
     * @param consistent whether the equations appear to have a solution. Dependent variables are then left alone;
     *     otherwise they may take a long step, which leads to a certificate.
     */
    boolean factor(ImplicitMatrix z, ImplicitMatrix y, boolean consistent) {
        while (lift <= MOST_LIFT) {
            form(z, y);
            if (matrix.factorSemidefinite(lift, consistent)) {
                return true;
            }
            lift = Math.max(FIRST_LIFT, LIFT_GROWTH * lift);
        }
        return false;
    }

    private void form(ImplicitMatrix z, ImplicitMatrix y) {
        for (double[] column : matrix.columns) {
            workers.checkpoint(column.length);
            Arrays.fill(column, 0);
        }
        workers.forEach(panelStarts.size() - 1, (panel, worker) -> thinRows(panel, panels.of(worker), z, y));
        workers.forEach(
                ranked.length - data.thin, (k, worker) -> wideColumn(data.thin + k, sandwiches.of(worker), z, y));
        SparseMatrix scalars = data.scalars;
        for (int row = 0; row < scalars.rows(); row++) {
            double weight = z.entries[layout.scalars[row]] * y.entries[layout.scalars[row]];
            for (int j = scalars.start(row); j < scalars.end(row); j++) {
                double[] column = matrix.columns[scalars.column(j)];
                for (int i = scalars.start(row); i <= j; i++) {
                    column[scalars.column(i)] += weight * scalars.value(i) * scalars.value(j);
                }
            }
        }
    }

    /** A panel's rows of B from the diagonal on. By the ranking, they need nothing above the panel's first column. */
    private void thinRows(int panel, Panels own, ImplicitMatrix z, ImplicitMatrix y) {
        int first = panelStarts.get(panel);
        int end = panelStarts.get(panel + 1);
        int offset = data.columns.start(first);
        int width = data.columns.start(end) - offset;
        if (width == 0) {
            return;
        }
        own.left.clear();
        own.right.clear();
        for (int p = first; p < end; p++) {
            load(p, offset, own);
        }
        own.left.multiply(z, width, data.columns.member(offset));
        own.right.multiply(y, width, data.columns.member(offset));
        for (int q = first; q < data.thin; q++) {
            contract(q, own, width);
            sumColumns(matrix.columns[q], first, Math.min(end, q + 1), own.sums, offset);
        }
    }

    private void load(int p, int offset, Panels own) {
        for (int k = data.columns.start(p); k < data.columns.end(p); k++) {
            own.left.set(data.columns.member(k), k - offset, 1);
        }
        for (int k = data.entries.start(p); k < data.entries.end(p); k++) {
            int slot = data.entries.column(k);
            own.right.set(layout.rowOf[slot], data.columns.find(p, layout.columnOf[slot]) - offset, entry(k));
            own.right.set(layout.columnOf[slot], data.columns.find(p, layout.rowOf[slot]) - offset, entry(k));
        }
    }

    private double entry(int k) {
        return (layout.isDiagonal(data.entries.column(k)) ? 1 : Packing.ROOT_HALF) * data.entries.value(k);
    }

    /** {@code u' A_q v} for each pair of columns u and v of the two panels. */
    private void contract(int q, Panels own, int width) {
        Arrays.fill(own.sums, 0);
        for (int k = data.entries.start(q); k < data.entries.end(q); k++) {
            int row = layout.rowOf[data.entries.column(k)];
            int column = layout.columnOf[data.entries.column(k)];
            Lanes.addProduct(own.sums, entry(k), own.left.rows[row], own.right.rows[column], width);
            if (row != column) {
                Lanes.addProduct(own.sums, entry(k), own.left.rows[column], own.right.rows[row], width);
            }
        }
    }

    private void sumColumns(double[] column, int first, int end, double[] sums, int offset) {
        for (int p = first, t = 0; p < end; p++) {
            double sum = 0;
            for (int stop = data.columns.end(p) - offset; t < stop; t++) {
                sum += sums[t];
            }
            column[p] = sum;
        }
    }

    private void wideColumn(int q, Sandwich sandwich, ImplicitMatrix z, ImplicitMatrix y) {
        double[] h = new double[layout.slots()];
        for (int k = data.entries.start(q); k < data.entries.end(q); k++) {
            h[data.entries.column(k)] = data.entries.value(k);
        }
        double[] product = new double[layout.slots()];
        sandwich.add(product, 1, h, z, y);
        data.entries.multiply(product, matrix.columns[q], 0, q + 1);
    }

    /** Replaces a vector over the variables by {@code B^-1} times it. */
    void solve(double[] x) {
        for (int rank = 0; rank < ranked.length; rank++) {
            ranked[rank] = x[data.variables[rank]];
        }
        matrix.solve(ranked);
        for (int rank = 0; rank < ranked.length; rank++) {
            x[data.variables[rank]] = ranked[rank];
        }
    }
}
