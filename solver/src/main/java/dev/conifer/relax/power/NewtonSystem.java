package dev.conifer.relax.power;

import dev.conifer.chordal.Graph;
import dev.conifer.chordal.MinimumDegree;
import dev.conifer.dense.Kernels;
import dev.conifer.ldl.Elements;
import dev.conifer.ldl.FrontTree;
import dev.conifer.ldl.Ldl;
import dev.conifer.ldl.Structure;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The symmetric system {@code [H + shift I, J'; J, -D]} of a Newton step, with D diagonal and not negative. The step leads
 * downhill if the reduced Hessian is definite, which is so when there are as many negative pivots as rows of J.
 * The shift grows until there are (Waechter and Biegler 2006, Algorithm IC).
 *
 * <p>Every assembly must add the same entries in the same order, since the first fixes the pattern.
 */
final class NewtonSystem {
    /** Keeps the pivots of idle unknowns and dependent equations from zero. */
    private static final double REGULARIZATION = 1e-10;

    private static final double FIRST_SHIFT = 1e-4;
    private static final double LARGEST_SHIFT = 1e12;
    private static final int REFINEMENTS = 2;

    private final int unknowns;
    private final int order;
    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final DoubleList added = new DoubleList();
    private double[] entries = new double[0];
    private @Nullable Ldl ldl;
    private double lastShift;
    private int negativePivots;

    NewtonSystem(int unknowns, int equations) {
        this.unknowns = unknowns;
        order = unknowns + equations;
    }

    /** Starts an assembly, with the places for the shift and for D. */
    void clear() {
        added.truncate(0);
        for (int i = 0; i < order; i++) {
            add(i, i, 0);
        }
    }

    /** Adds to an entry and to its mirror image. */
    void add(int row, int column, double value) {
        if (ldl == null) {
            rows.add(row);
            columns.add(column);
        }
        added.add(value);
    }

    void addOuterProduct(Jet jet, double weight) {
        for (int i = 0; i < jet.unknowns().length; i++) {
            for (int j = 0; j <= i; j++) {
                add(jet.unknowns()[i], jet.unknowns()[j], weight * jet.gradient()[i] * jet.gradient()[j]);
            }
        }
    }

    /** Adds a row of J and its entry of D. The rows must come in order. */
    void addEquation(int equation, Jet jet, double softness) {
        added.set(unknowns + equation, -REGULARIZATION - softness);
        for (int k = 0; k < jet.unknowns().length; k++) {
            add(unknowns + equation, jet.unknowns()[k], jet.gradient()[k]);
        }
    }

    /** Replaces a right-hand side by the solution, and tells whether any shift served. */
    boolean solve(double[] side) {
        Ldl factors = ldl == null ? analyze() : ldl;
        ldl = factors;
        entries = added.toArray();
        double shift = 0;
        while (!hasInertia(factors, shift)) {
            shift = shift > 0 ? 8 * shift : lastShift > 0 ? Math.max(REGULARIZATION, lastShift / 3) : FIRST_SHIFT;
            if (shift > LARGEST_SHIFT) {
                return false;
            }
        }
        lastShift = shift > 0 ? shift : lastShift;
        double[] given = side.clone();
        factors.solve(side);
        // The order of the pivots ignores their size, so the factors alone may be poor.
        for (int round = 0; round < REFINEMENTS; round++) {
            double[] correction = residual(given, side);
            factors.solve(correction);
            Arrays.setAll(side, i -> side[i] + correction[i]);
        }
        return true;
    }

    /** An equation has no pivot of its own until its unknowns are eliminated, so it waits for them. */
    private Ldl analyze() {
        var structure = new Structure(order, rows.toArray(), columns.toArray());
        IndexSets.Builder needs = new IndexSets.Builder();
        int[] waits = new int[order];
        int entry = order;
        for (int row = 0; row < order; row++) {
            for (; row >= unknowns && entry < rows.size() && rows.get(entry) <= row; entry++) {
                if (rows.get(entry) == row) {
                    needs.add(columns.get(entry));
                    waits[row]++;
                }
            }
            needs.endSet();
        }
        Graph edges = structure.edges();
        int[] sequence =
                MinimumDegree.order(edges, structure.elements(), needs.build().transpose(order), waits, () -> {});
        var fronts = new FrontTree(structure, structure.eliminate(sequence).cliqueTree());
        return new Ldl(fronts, Kernels.inJava(Workers.alone()));
    }

    private boolean hasInertia(Ldl factors, double shift) {
        Arrays.fill(entries, 0, unknowns, shift + REGULARIZATION);
        negativePivots = 0;
        factors.factor(entries, Elements.NONE, (unknown, computed, mass) -> {
            double pivot = computed != 0 ? computed : unknown < unknowns ? REGULARIZATION : -REGULARIZATION;
            negativePivots += pivot < 0 ? 1 : 0;
            return pivot;
        });
        return negativePivots == order - unknowns;
    }

    private double[] residual(double[] side, double[] solution) {
        double[] residual = side.clone();
        for (int k = 0; k < entries.length; k++) {
            int row = rows.get(k);
            int column = columns.get(k);
            residual[row] -= entries[k] * solution[column];
            residual[column] -= row == column ? 0 : entries[k] * solution[row];
        }
        return residual;
    }
}
