package dev.conifer.search;

import dev.conifer.model.Expression;
import dev.conifer.model.Expression.Term;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Draws bounds on the integer variables from the linear rows among them. If {@code a'x <= b}, and the least value of
 * {@code a'x} in a box is m, then no {@code x[k]} lies further than {@code (b - m) / |a[k]|} from the bound at which it
 * gives m (Savelsbergh 1994). A row of several terms counts only if its numbers are integers, so that this is exact.
 */
final class Propagation {
    /** A bound such as 0.3 / 0.1 is meant as an integer. */
    private static final double ROUNDING = 1e-9;

    /** Below this, doubles add and multiply integers exactly. */
    private static final double EXACT = 0x1p53;

    /** Rows such as {@code x < y} and {@code y < x} shrink a wide range by only 1 a pass; a solve is then quicker. */
    private static final int MOST_PASSES = 20;

    private final List<Inequality> inequalities = new ArrayList<>();
    private final IntegerBox root;

    /** {@code sum coefficients[i] * x[variables[i]] <= limit}, the variables by their position in a box. */
    private record Inequality(int[] variables, double[] coefficients, double limit) {}

    Propagation(Model model, List<Variable> integers, IntegerBox stated) {
        root = stated.copy();
        int[] indices = integers.stream().mapToInt(Variable::index).toArray();
        for (Row row : linearRows(model)) {
            List<Term> terms = row.expression().terms();
            if (terms.stream().allMatch(term -> term.variable().isInteger())) {
                int[] variables = terms.stream()
                        .mapToInt(term ->
                                Arrays.binarySearch(indices, term.variable().index()))
                        .toArray();
                double[] coefficients =
                        terms.stream().mapToDouble(Term::coefficient).toArray();
                double constant = row.expression().constant();
                add(variables, coefficients, row.upper() - constant);
                add(variables, Arrays.stream(coefficients).map(a -> -a).toArray(), constant - row.lower());
            }
        }
        // Adding 0 turns -0.0 into 0.0.
        Arrays.setAll(root.lower(), k -> -roundedDown(-root.lower()[k]) + 0.0);
        Arrays.setAll(root.upper(), k -> roundedDown(root.upper()[k]) + 0.0);
    }

    /** The model's linear rows, and the nonnegative diagonals of its LMIs, which is where SDPA files keep their rows. */
    private static List<Row> linearRows(Model model) {
        List<Row> rows = new ArrayList<>(model.rows());
        rows.removeIf(row -> !row.expression().products().isEmpty());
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

    private void add(int[] variables, double[] coefficients, double limit) {
        if (variables.length == 1 && coefficients[0] > 0) {
            root.upper()[variables[0]] = Math.min(root.upper()[variables[0]], limit / coefficients[0]);
        } else if (variables.length == 1) {
            root.lower()[variables[0]] = Math.max(root.lower()[variables[0]], limit / coefficients[0]);
        } else if (isExact(limit) && Arrays.stream(coefficients).allMatch(Propagation::isExact)) {
            inequalities.add(new Inequality(variables, coefficients, limit));
        }
    }

    private static boolean isExact(double number) {
        return number == Math.rint(number) && Math.abs(number) < EXACT;
    }

    private static double roundedDown(double bound) {
        return Double.isFinite(bound) ? Math.floor(bound + Math.max(ROUNDING, 2 * Math.ulp(bound))) : bound;
    }

    /** The bounds that are stated or follow from a row of one term, rounded inwards. */
    IntegerBox root() {
        return root;
    }

    /** A box within the given one that has the same feasible integer points. It may be empty. */
    IntegerBox tightened(IntegerBox given) {
        IntegerBox box = given.copy();
        boolean changed = true;
        for (int pass = 0; changed && pass < MOST_PASSES && !box.isEmpty(); pass++) {
            changed = false;
            for (Inequality inequality : inequalities) {
                changed |= tighten(inequality, box);
            }
        }
        return box;
    }

    private static boolean tighten(Inequality row, IntegerBox box) {
        double slack = row.limit;
        double size = Math.abs(slack);
        for (int i = 0; i < row.variables.length; i++) {
            double least =
                    row.coefficients[i] * (row.coefficients[i] > 0 ? box.lower() : box.upper())[row.variables[i]];
            slack -= least;
            size += Math.abs(least);
        }
        boolean changed = false;
        for (int i = 0; i < row.variables.length && size < EXACT; i++) {
            int k = row.variables[i];
            double reach = Math.floor(slack / Math.abs(row.coefficients[i]));
            changed |= reach < box.width(k);
            if (row.coefficients[i] > 0) {
                box.upper()[k] = Math.min(box.upper()[k], box.lower()[k] + reach);
            } else {
                box.lower()[k] = Math.max(box.lower()[k], box.upper()[k] - reach);
            }
        }
        return changed;
    }
}
