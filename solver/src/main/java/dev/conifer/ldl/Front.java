package dev.conifer.ldl;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import java.util.Arrays;

/** The dense upper triangle of one front, from its first contribution until it has been passed to its parent. */
final class Front {
    /** The number of columns that one pass of the update kernel takes. */
    private static final int UNBLOCKED = 4;

    /** The worker whose pool this returns to. */
    final int home;

    double[][] columns = {};
    private double[][] spare = {};
    private double[] mass = {};
    private double[] before = {};
    private int[] slots = {};
    private int size;
    private int passed;

    Front(int home) {
        this.home = home;
    }

    /** Starts a front of zeros. The pivots' columns are the factor's own arrays, so nothing is copied afterwards. */
    void open(CliqueTree tree, int front, double[][] factor) {
        size = tree.size(front);
        passed = tree.separatorSize(front);
        if (columns.length < size) {
            columns = new double[size][];
            mass = new double[size];
            before = new double[size];
            slots = new int[size];
        }
        if (spare.length < passed) {
            int known = spare.length;
            spare = Arrays.copyOf(spare, passed);
            for (int j = known; j < passed; j++) {
                spare[j] = new double[j + 1];
            }
        }
        int lastPosition = tree.firstPosition(front) + size - 1;
        for (int j = 0; j < size; j++) {
            columns[j] = j < passed ? spare[j] : factor[lastPosition - j];
            Vectors.clear(columns[j], j + 1);
            mass[j] = 0;
        }
    }

    /** Adds the matrix's own entries and elements. */
    void assemble(FrontTree fronts, int front, double[] entries, Elements elements, int worker) {
        for (int j = 0; j < size; j++) {
            before[j] = columns[j][j];
        }
        for (int k = fronts.entriesOf.start(front), end = fronts.entriesOf.end(front); k < end; k++) {
            int entry = fronts.entriesOf.member(k);
            columns[fronts.entryColumn[entry]][fronts.entryRow[entry]] += entries[entry];
        }
        for (int k = fronts.elementsOf.start(front), end = fronts.elementsOf.end(front); k < end; k++) {
            elements.add(fronts.elementsOf.member(k), columns, worker);
        }
        for (int j = 0; j < size; j++) {
            mass[j] += Math.abs(columns[j][j] - before[j]);
        }
    }

    /** Eliminates the pivots, and leaves their Schur complement in the leading block. */
    void eliminate(CliqueTree tree, int front, PivotRule rule, Kernels kernels) {
        eliminate(passed, size, tree.order(), tree.firstPosition(front) + size - 1, rule, kernels);
        kernels.subtractPivots(columns, passed, size, 0, passed);
    }

    /** Halving the range makes most of the work updates of high rank. */
    private void eliminate(int first, int end, int[] unknowns, int lastPosition, PivotRule rule, Kernels kernels) {
        if (end - first > UNBLOCKED) {
            int middle = end - ((end - first) / 2 + UNBLOCKED - 1) / UNBLOCKED * UNBLOCKED;
            eliminate(middle, end, unknowns, lastPosition, rule, kernels);
            kernels.subtractPivots(columns, middle, end, first, middle);
            eliminate(first, middle, unknowns, lastPosition, rule, kernels);
            return;
        }
        for (int k = end - 1; k >= first; k--) {
            kernels.subtractPivots(columns, k + 1, end, k, k + 1);
            divide(columns[k], k, rule.pivot(unknowns[lastPosition - k], columns[k][k], mass[k]), mass);
        }
    }

    private static void divide(double[] column, int k, double pivot, double[] mass) {
        double inverse = 1 / pivot;
        double size = Math.abs(pivot);
        column[k] = pivot;
        for (int i = 0; i < k; i++) {
            double l = column[i] * inverse;
            column[i] = l;
            mass[i] += l * l * size;
        }
    }

    /** Adds the Schur complement to the parent's front. */
    void passTo(Front parent, CliqueTree tree, int front) {
        int[] parentSlots = tree.parentSlots();
        int last = tree.cliques().end(front) - 1;
        int aligned = 0;
        for (int j = 0; j < passed; j++) {
            slots[j] = parent.size - 1 - parentSlots[last - j];
            parent.mass[slots[j]] += mass[j];
            aligned = slots[j] == j ? j + 1 : aligned;
            scatter(columns[j], aligned, j + 1, parent.columns[slots[j]]);
        }
    }

    private void scatter(double[] column, int aligned, int end, double[] into) {
        Vectors.add(into, 1, column, 0, aligned);
        int[] to = slots;
        for (int i = aligned; i < end; i++) {
            into[to[i]] += column[i];
        }
    }
}
