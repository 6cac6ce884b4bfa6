package dev.conifer.search;

import dev.conifer.program.ConicProgram;
import dev.conifer.model.Expression;
import dev.conifer.model.Expression.Term;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.node.Box;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Draws bounds on the variables from the linear rows. If {@code a'x <= b}, and the least value of {@code a'x} in a box is m,
 * then no {@code x[k]} lies further than {@code (b - m) / |a[k]|} from the bound at which it gives m (Savelsbergh 1994). A
 * linear objective is one more such row, with a ceiling as its b. It is immutable, so any thread may use it.
 */
final class Propagation {
    /** A bound such as 0.3 / 0.1 is meant as an integer. */
    private static final double ROUNDING = 1e-9;

    /** Below this, doubles add and multiply integers exactly. */
    static final double EXACT = 0x1p53;

    /** A bound beyond this size would settle nothing, and make the solves harder. */
    static final double LARGEST_BOUND = 0x1p31;

    /** Rows such as {@code x < y} and {@code y < x} shrink a wide range by only 1 a pass; a solve is then quicker. */
    private static final int MOST_PASSES = 20;

    /** A continuous variable's rows are visited again only if it has lost this share of its range. */
    private static final double WORTH_A_PASS = 0.1;

    /** The objective comes first, and is empty if it is quadratic. */
    private final SparseMatrix rows;

    private final SparseMatrix columns;
    private final DoubleList limits = new DoubleList();
    /** The rows whose variables and numbers are all integers. */
    private final BitSet exact = new BitSet();

    private final int[] integers;
    private final boolean[] isInteger;
    private final boolean hasObjective;
    private final double tolerance;
    private final Box stated;

    /** A row may be missed by the tolerance, as a share of its terms. */
    Propagation(Model model, double tolerance) {
        this.tolerance = Math.max(tolerance, ROUNDING);
        List<Variable> variables = model.variables();
        stated = new Box(new double[variables.size()], new double[variables.size()]);
        isInteger = new boolean[variables.size()];
        for (Variable variable : variables) {
            boolean diagonal = variable instanceof MatrixEntry entry && entry.row() == entry.column();
            stated.lower()[variable.index()] = diagonal ? Math.max(0, variable.lower()) : variable.lower();
            stated.upper()[variable.index()] = variable.upper();
            isInteger[variable.index()] = variable.isInteger();
        }
        integers = variables.stream()
                .filter(Variable::isInteger)
                .mapToInt(Variable::index)
                .toArray();
        SparseMatrix.Builder builder = new SparseMatrix.Builder();
        Expression objective = model.objective();
        int sign = model.sense().sign();
        hasObjective = objective.products().isEmpty();
        addRow(builder, sign, hasObjective ? objective.terms() : List.of(), -sign * objective.constant());
        exact.clear();
        for (Row row : linearRows(model)) {
            double constant = row.expression().constant();
            add(builder, 1, row.expression().terms(), room(row.upper(), constant));
            add(builder, -1, row.expression().terms(), room(-row.lower(), -constant));
        }
        rows = builder.build(variables.size());
        columns = rows.transpose();
        for (int j : integers) {
            stated.lower()[j] = -roundedDown(-stated.lower()[j]) + 0.0; // Adding 0 turns -0.0 into 0.0.
            stated.upper()[j] = roundedDown(stated.upper()[j]) + 0.0;
        }
    }

    /**
     * The model's linear rows, the nonnegative heads of its second-order cones, and the nonnegative diagonals of its LMIs, which
     * is where SDPA files keep their rows.
     */
    private static List<Row> linearRows(Model model) {
        List<Row> rows = new ArrayList<>(model.rows());
        rows.removeIf(row -> !row.expression().products().isEmpty());
        for (SecondOrderCone cone : model.cones()) {
            cone.members().subList(0, cone.isRotated() ? 2 : 1).forEach(head -> rows.add(head.atLeast(0)));
        }
        for (Lmi lmi : model.lmis()) {
            Map<Integer, Expression.Builder> diagonal = new TreeMap<>();
            for (Lmi.Term term : lmi.terms()) {
                if (term.row() == term.column()) {
                    Variable variable = term.variable();
                    diagonal.computeIfAbsent(term.row(), row -> Expression.builder())
                            .add(term.coefficient(), variable == null ? Expression.of(1) : variable);
                }
            }
            diagonal.values().forEach(entry -> rows.add(entry.build().atLeast(0)));
        }
        return rows;
    }

    /** The most that a limit can have been meant to leave for the terms beside a constant. */
    private static double room(double limit, double constant) {
        return limit - constant + ConicProgram.roundingOfDifference(constant, limit);
    }

    /** Adds {@code sign * terms <= limit}, as a bound if it is one on an integer. */
    private void add(SparseMatrix.Builder builder, int sign, List<Term> terms, double limit) {
        if (terms.size() == 1 && terms.get(0).variable().isInteger()) {
            int j = terms.get(0).variable().index();
            double coefficient = sign * terms.get(0).coefficient();
            if (coefficient > 0) {
                stated.upper()[j] = Math.min(stated.upper()[j], limit / coefficient);
            } else {
                stated.lower()[j] = Math.max(stated.lower()[j], limit / coefficient);
            }
        } else if (Double.isFinite(limit) && !terms.isEmpty()) {
            addRow(builder, sign, terms, limit);
        }
    }

    private void addRow(SparseMatrix.Builder builder, int sign, List<Term> terms, double limit) {
        boolean whole = limit == Math.rint(limit);
        for (Term term : terms) {
            builder.add(term.variable().index(), sign * term.coefficient());
            whole &= term.variable().isInteger() && term.coefficient() == Math.rint(term.coefficient());
        }
        exact.set(builder.rows(), whole);
        builder.endRow();
        limits.add(limit);
    }

    private static double roundedDown(double bound) {
        return Double.isFinite(bound) ? Math.floor(bound + Math.max(ROUNDING, 2 * Math.ulp(bound))) : bound;
    }

    /** The bounds that are stated or follow from a row of one term, rounded inwards. */
    IntegerBox root() {
        return integersOf(stated);
    }

    /** The bounds of the integer variables among those of all. */
    IntegerBox integersOf(Box domain) {
        return new IntegerBox(integersOf(domain.lower()), integersOf(domain.upper()));
    }

    /** The numbers of the integer variables among those of all. */
    double[] integersOf(double[] all) {
        double[] some = new double[integers.length];
        for (int k = 0; k < some.length; k++) {
            some[k] = all[integers[k]];
        }
        return some;
    }

    /**
     * Bounds on all variables that hold at each feasible integer point of a box whose objective is at most the ceiling; nothing
     * if it shows that there is no such point.
     */
    @Nullable
    Box domain(IntegerBox box, double ceiling) {
        Box domain = stated.copy();
        for (int k = 0; k < integers.length; k++) {
            domain.lower()[integers[k]] = box.lower()[k];
            domain.upper()[integers[k]] = box.upper()[k];
        }
        boolean[] due = new boolean[rows.rows()];
        Arrays.fill(due, true);
        return !box.isEmpty() && settle(domain, due, ceiling) ? domain : null;
    }

    private boolean settle(Box domain, boolean[] due, double ceiling) {
        boolean visited = true;
        for (int pass = 0; visited && pass < MOST_PASSES; pass++) {
            visited = false;
            for (int row = 0; row < due.length; row++) {
                double limit = limits.get(row) + (row > 0 ? 0 : hasObjective ? ceiling : Double.POSITIVE_INFINITY);
                if (due[row] && limit < Double.POSITIVE_INFINITY) {
                    visited = true;
                    if (!tighten(row, limit, domain, due)) {
                        return false;
                    }
                    due[row] = false;
                }
            }
        }
        return true;
    }

    /** Returns whether the row can hold. */
    private boolean tighten(int row, double limit, Box domain, boolean[] due) {
        double[] lower = domain.lower();
        double[] upper = domain.upper();
        double slack = limit;
        double size = Math.abs(limit);
        double widest = 0;
        int unbounded = -1;
        for (int k = rows.start(row), end = rows.end(row); k < end; k++) {
            double coefficient = rows.value(k);
            int j = rows.column(k);
            double least = coefficient * (coefficient > 0 ? lower[j] : upper[j]);
            if (Double.isFinite(least)) {
                slack -= least;
                size += Math.abs(least);
                widest = Math.max(widest, Math.abs(coefficient) * (upper[j] - lower[j]));
            } else if (unbounded >= 0) {
                return true;
            } else {
                unbounded = k;
            }
        }
        slack += exact.get(row) && size < EXACT ? 0 : tolerance * size;
        if (unbounded >= 0) {
            return limit(unbounded, slack / rows.value(unbounded), domain, due);
        }
        boolean holds = !(slack < 0);
        for (int k = rows.start(row), end = rows.end(row); holds && slack < widest && k < end; k++) {
            int j = rows.column(k);
            double coefficient = rows.value(k);
            if (slack < Math.abs(coefficient) * (upper[j] - lower[j])) {
                holds = limit(k, (coefficient > 0 ? lower[j] : upper[j]) + slack / coefficient, domain, due);
            }
        }
        return holds;
    }

    /** Bounds the variable of an entry on the side that raises its term. Returns whether it has a value left. */
    private boolean limit(int entry, double bound, Box domain, boolean[] due) {
        int j = rows.column(entry);
        int sign = rows.value(entry) > 0 ? 1 : -1;
        double[] side = sign > 0 ? domain.upper() : domain.lower();
        double rounded = isInteger[j] ? sign * roundedDown(sign * bound) + 0.0 : bound;
        double loss = sign * (side[j] - rounded);
        if (loss > 0 && Math.abs(rounded) < LARGEST_BOUND) {
            if (isInteger[j] || loss >= WORTH_A_PASS * (domain.upper()[j] - domain.lower()[j])) {
                for (int k = columns.start(j); k < columns.end(j); k++) {
                    due[columns.column(k)] = true;
                }
            }
            side[j] = rounded;
        }
        return domain.lower()[j] <= domain.upper()[j];
    }
}
