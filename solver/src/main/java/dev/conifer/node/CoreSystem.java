package dev.conifer.node;

import dev.conifer.dense.Vectors;
import dev.conifer.program.ConicProgram;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The Newton system of a linear program with few long rows. With S the inequalities of one or two entries, L the other rows
 * and W the weights z / s, which are infinite for equalities, its matrix is
 *
 * <pre>
 * [ S'W S    L'   ]
 * [ L      -1 / W ]
 * </pre>
 *
 * A <em>leaf</em> is a variable that shares no short row with another leaf, so the leaves' block is diagonal. What remains
 * after their elimination is the <em>core</em>, a small dense matrix of the other variables and the long rows. So a row
 * {@code x <= y} costs as little as a bound (Todd 1982), and nothing needs an ordering or a front.
 */
final class CoreSystem {
    private static final int NONE = -1;

    /** A pivot below this share of its terms is lost in rounding, as for a dependent row, and its unknown is dropped. */
    private static final double LOST = 1e-14;

    private final SparseMatrix rows;
    private final int zeros;
    /** The place in the core of each variable and of each row, or {@link #NONE}. The variables come first. */
    private final int[] placeOfVariable;

    private final int[] placeOfRow;
    private final int coreVariables;
    private final int order;

    /** The leaves' columns: each entry has a place in the core, and is its factor times any short row's weight. */
    private final int[] starts;

    private int[] places = {};
    private int[] weightRows = {};
    private double[] factors = {};
    private double[] entries = {};

    private final double[] inverseDiagonal;
    /** The lower triangle by rows, and then the factor L of {@code L D L'}. */
    private double[][] core = {};

    private final double[] inversePivots;
    private final double[] scratch;

    /** Finds the core. The rest waits for {@link #prepare}, since the core may be too large to be of use. */
    CoreSystem(ConicProgram program, SparseMatrix columns) {
        rows = program.rows();
        zeros = program.cones().zeros();
        placeOfVariable = new int[rows.columns()];
        placeOfRow = new int[rows.rows()];
        Arrays.fill(placeOfVariable, NONE);
        int next = 0;
        for (int row = zeros; row < placeOfRow.length; row++) {
            if (rows.size(row) == 2) {
                int one = rows.column(rows.start(row));
                int other = rows.column(rows.start(row) + 1);
                if (placeOfVariable[one] == NONE && placeOfVariable[other] == NONE) {
                    placeOfVariable[columns.size(one) > columns.size(other) ? one : other] = next++;
                }
            }
        }
        coreVariables = next;
        for (int row = 0; row < placeOfRow.length; row++) {
            placeOfRow[row] = row < zeros || rows.size(row) > 2 ? next++ : NONE;
        }
        order = next;
        starts = new int[rows.columns() + 1];
        inverseDiagonal = new double[rows.columns()];
        inversePivots = new double[order];
        scratch = new double[order];
    }

    int order() {
        return order;
    }

    boolean isLong(int row) {
        return placeOfRow[row] != NONE;
    }

    void prepare(SparseMatrix columns) {
        IntList placeList = new IntList();
        IntList rowList = new IntList();
        DoubleList factorList = new DoubleList();
        for (int j = 0; j < placeOfVariable.length; j++) {
            for (int k = columns.start(j); placeOfVariable[j] == NONE && k < columns.end(j); k++) {
                int row = columns.column(k);
                if (isLong(row)) {
                    placeList.add(placeOfRow[row]);
                    rowList.add(NONE);
                    factorList.add(columns.value(k));
                } else if (rows.size(row) == 2) {
                    int partner = rows.start(row) + (rows.column(rows.start(row)) == j ? 1 : 0);
                    placeList.add(placeOfVariable[rows.column(partner)]);
                    rowList.add(row);
                    factorList.add(columns.value(k) * rows.value(partner));
                }
            }
            starts[j + 1] = placeList.size();
        }
        places = placeList.toArray();
        weightRows = rowList.toArray();
        factors = factorList.toArray();
        entries = factors.clone();
        core = new double[order][order];
    }

    /** Factors the matrix for the weights of the inequalities. */
    void factor(double[] weights) {
        for (double[] line : core) {
            Arrays.fill(line, 0);
        }
        Arrays.fill(inverseDiagonal, 0);
        for (int row = 0; row < placeOfRow.length; row++) {
            if (isLong(row)) {
                addLong(row, weights[row]);
            } else {
                addShort(row, weights[row]);
            }
        }
        for (int j = 0; j < inverseDiagonal.length; j++) {
            eliminateLeaf(j, weights);
        }
        for (int i = 0; i < order; i++) {
            eliminate(i);
        }
    }

    private void addLong(int row, double weight) {
        double[] line = core[placeOfRow[row]];
        line[placeOfRow[row]] = row < zeros ? 0 : -1 / weight;
        for (int k = rows.start(row), end = rows.end(row); coreVariables > 0 && k < end; k++) {
            int place = placeOfVariable[rows.column(k)];
            if (place != NONE) {
                line[place] = rows.value(k);
            }
        }
    }

    private void addShort(int row, double weight) {
        int previous = NONE;
        for (int k = rows.start(row), end = rows.end(row); k < end; k++) {
            int place = placeOfVariable[rows.column(k)];
            double weighted = weight * rows.value(k);
            if (place == NONE) {
                inverseDiagonal[rows.column(k)] += weighted * rows.value(k);
            } else {
                core[place][place] += weighted * rows.value(k);
                if (previous != NONE) {
                    core[Math.max(place, previous)][Math.min(place, previous)] += weighted * rows.value(k - 1);
                }
            }
            previous = place;
        }
    }

    private void eliminateLeaf(int j, double[] weights) {
        double inverse = inverseDiagonal[j] > 0 ? 1 / inverseDiagonal[j] : 0;
        inverseDiagonal[j] = inverse;
        int start = starts[j];
        for (int k = start, end = starts[j + 1]; k < end; k++) {
            if (weightRows[k] != NONE) {
                entries[k] = factors[k] * weights[weightRows[k]];
            }
            int place = places[k];
            double multiplier = entries[k] * inverse;
            core[place][place] -= multiplier * entries[k];
            for (int earlier = start; earlier < k; earlier++) {
                int other = places[earlier];
                core[Math.max(place, other)][Math.min(place, other)] -=
                        (other == place ? 2 : 1) * multiplier * entries[earlier];
            }
        }
    }

    /** Finds a row of the factor from those above it. Its leading zeros stay zero, so they are skipped. */
    private void eliminate(int i) {
        double[] line = core[i];
        int first = 0;
        while (first < i && line[first] == 0) {
            first++;
        }
        for (int j = first; j < i; j++) {
            line[j] -= dot(line, core[j], first, j);
        }
        double pivot = line[i];
        double terms = Math.abs(pivot);
        for (int j = first; j < i; j++) {
            double multiplier = line[j] * inversePivots[j];
            pivot -= multiplier * line[j];
            terms += Math.abs(multiplier * line[j]);
            line[j] = multiplier;
        }
        inversePivots[i] = (i < coreVariables ? pivot : -pivot) > LOST * terms ? 1 / pivot : 0;
    }

    private static double dot(double[] a, double[] b, int from, int to) {
        double even = 0;
        double odd = 0;
        int k = from;
        for (; k + 1 < to; k += 2) {
            even += a[k] * b[k];
            odd += a[k + 1] * b[k + 1];
        }
        return even + odd + (k < to ? a[k] * b[k] : 0);
    }

    /** Replaces a right-hand side, given by variable and by row, by the solution. The short rows' numbers are left alone. */
    void solve(double[] byVariable, double[] byRow) {
        move(placeOfVariable, byVariable, true);
        move(placeOfRow, byRow, true);
        for (int j = 0; j < byVariable.length; j++) {
            double share = byVariable[j] * inverseDiagonal[j];
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                scratch[places[k]] -= entries[k] * share;
            }
        }
        solveCore();
        for (int j = 0; j < byVariable.length; j++) {
            double rest = byVariable[j];
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                rest -= entries[k] * scratch[places[k]];
            }
            byVariable[j] = rest * inverseDiagonal[j];
        }
        move(placeOfVariable, byVariable, false);
        move(placeOfRow, byRow, false);
    }

    private void move(int[] placeOf, double[] numbers, boolean intoCore) {
        for (int k = 0; k < placeOf.length; k++) {
            if (placeOf[k] != NONE && intoCore) {
                scratch[placeOf[k]] = numbers[k];
            } else if (placeOf[k] != NONE) {
                numbers[k] = scratch[placeOf[k]];
            }
        }
    }

    private void solveCore() {
        for (int i = 0; i < order; i++) {
            scratch[i] -= dot(core[i], scratch, 0, i);
        }
        for (int i = 0; i < order; i++) {
            scratch[i] *= inversePivots[i];
        }
        for (int i = order - 1; i > 0; i--) {
            Vectors.add(scratch, -scratch[i], core[i], 0, i);
        }
    }
}
