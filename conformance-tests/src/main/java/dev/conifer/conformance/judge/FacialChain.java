package dev.conifer.conformance.judge;

import dev.conifer.model.Expression;
import dev.conifer.model.FacialStep;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Follows a chain of facial reduction without any tolerance. A limit that leaves no room for terms that cannot be negative
 * makes them zero, and one that leaves less than none is a contradiction. A lone term gets its sign from such a limit.
 */
final class FacialChain {
    private final Model model;
    private final Set<Integer> nonnegative = new HashSet<>();
    private final Set<Integer> nonpositive = new HashSet<>();
    private final Set<ZeroRow> zeroRows = new HashSet<>();
    private final Map<Lmi, Map<Position, List<Lmi.Term>>> entries = new HashMap<>();
    private boolean contradictory;

    /** A row and column of a matrix variable or an LMI. */
    private record ZeroRow(Object matrix, int index) {}

    private enum Conclusion {
        NONE,
        SIGN,
        TIGHT
    }

    FacialChain(Model model) {
        this.model = model;
    }

    boolean isContradictory() {
        return contradictory;
    }

    /** Whether the step names a constraint of the model from which something follows. That is then known. */
    boolean follows(FacialStep step) {
        int index = step.index();
        return switch (step.source()) {
            case ROW -> within(index, model.rows().size()) && follows(model.rows().get(index));
            case BOUND -> within(index, model.variables().size()) && follows(model.variables().get(index));
            case LMI -> within(index, model.lmis().size()) && follows(model.lmis().get(index), step.row(), step.column());
        };
    }

    private static boolean within(int index, int count) {
        return index >= 0 && index < count;
    }

    private boolean follows(Row row) {
        return row.expression().products().isEmpty() && between(row.expression(), row.lower(), row.upper());
    }

    private boolean follows(Variable x) {
        return between(x, x.lower(), x.upper());
    }

    private boolean follows(Lmi lmi, int row, int column) {
        if (!within(row, lmi.order()) || !within(column, row + 1)) {
            return false;
        }
        Expression real = entry(lmi, new Position(row, column, false));
        if (row == column) {
            Conclusion conclusion = limited(real, -1, 0);
            if (conclusion == Conclusion.TIGHT) {
                zeroRows.add(new ZeroRow(lmi, row));
            }
            return conclusion != Conclusion.NONE;
        }
        if (!crossesZero(lmi, row, column)) {
            return false;
        }
        Expression imaginary = entry(lmi, new Position(row, column, true));
        boolean ofReal = between(real, 0, 0);
        return (lmi.isHermitian() && between(imaginary, 0, 0)) || ofReal;
    }

    private Expression entry(Lmi lmi, Position position) {
        Expression.Builder sum = Expression.builder();
        Map<Position, List<Lmi.Term>> byPosition =
                entries.computeIfAbsent(lmi, key -> key.terms().stream().collect(Collectors.groupingBy(Position::of)));
        for (Lmi.Term term : byPosition.getOrDefault(position, List.of())) {
            Variable x = term.variable();
            sum.add(term.coefficient(), x == null ? Expression.of(1) : x);
        }
        return sum.build();
    }

    private boolean between(Expression expression, double lower, double upper) {
        Conclusion above = limited(expression, 1, upper);
        return limited(expression, -1, lower) != Conclusion.NONE || above != Conclusion.NONE;
    }

    /** Draws on {@code side * expression <= side * limit}. */
    private Conclusion limited(Expression expression, int side, double limit) {
        if (side * expression.constant() < side * limit) {
            return Conclusion.NONE;
        }
        List<Expression.Term> live =
                expression.terms().stream().filter(term -> !isZero(term.variable())).toList();
        if (isPositiveUnlessZero(live, side)) {
            contradictory |= expression.constant() != limit;
            live.forEach(term -> setZero(term.variable()));
            return Conclusion.TIGHT;
        }
        if (live.size() != 1) {
            return Conclusion.NONE;
        }
        (side * live.get(0).coefficient() > 0 ? nonpositive : nonnegative)
                .add(live.get(0).variable().index());
        return Conclusion.SIGN;
    }

    private boolean isPositiveUnlessZero(List<Expression.Term> terms, int side) {
        Map<Object, Map<Position, Double>> forms = new LinkedHashMap<>();
        for (Expression.Term term : terms) {
            double coefficient = side * term.coefficient();
            boolean signed = (coefficient > 0 ? nonnegative : nonpositive)
                    .contains(term.variable().index());
            if (term.variable() instanceof MatrixEntry entry && (!signed || entry.row() == entry.column())) {
                forms.computeIfAbsent(entry.matrix(), key -> new HashMap<>()).put(Position.of(entry), coefficient);
            } else if (!signed) {
                return false;
            }
        }
        return forms.values().stream().allMatch(ExactMinors::arePositive);
    }

    private void setZero(Variable x) {
        nonnegative.add(x.index());
        nonpositive.add(x.index());
        if (x instanceof MatrixEntry entry && entry.row() == entry.column()) {
            zeroRows.add(new ZeroRow(entry.matrix(), entry.row()));
        }
    }

    private boolean isZero(Variable x) {
        return (nonnegative.contains(x.index()) && nonpositive.contains(x.index()))
                || (x instanceof MatrixEntry entry && crossesZero(entry.matrix(), entry.row(), entry.column()));
    }

    private boolean crossesZero(Object matrix, int row, int column) {
        return zeroRows.contains(new ZeroRow(matrix, row)) || zeroRows.contains(new ZeroRow(matrix, column));
    }
}
