package dev.conifer.certify;

import dev.conifer.model.Expression;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.program.VectorCone;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds on each variable and on each matrix's trace that follow from a model's constraints and promises. They come
 * from interval propagation through linear rows and cones, and from {@code |Xij|^2 <= Xii Xjj}. The aim is a finite box
 * and not the smallest one, so a row is passed over once all its variables are bounded.
 */
public final class ImpliedBounds {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    /** A round may carry a bound only one row further, so a long chain is given up rather than take quadratic time. */
    private static final int MOST_ROUNDS = 12;

    private final double[] lower;
    private final double[] upper;
    private final double[] traces;
    private final double[][] diagonals;
    private boolean progress;

    private ImpliedBounds(Model model) {
        List<Variable> variables = model.variables();
        lower = new double[variables.size()];
        upper = new double[lower.length];
        for (int j = 0; j < lower.length; j++) {
            Variable variable = variables.get(j);
            lower[j] = isDiagonal(variable) ? Math.max(0, variable.lower()) : variable.lower();
            upper[j] = variable.upper();
        }
        traces = new double[model.matrices().size()];
        diagonals = new double[traces.length][];
        for (MatrixVariable matrix : model.matrices()) {
            traces[matrix.index()] = matrix.promisedTrace();
            diagonals[matrix.index()] = new double[matrix.order()];
        }
    }

    /** The box of a model. Quadratic rows and matrix inequalities are not used. */
    public static ImpliedBounds of(Model model) {
        ImpliedBounds box = new ImpliedBounds(model);
        if (box.settleByDiagonalRows(model)) {
            return box;
        }
        for (int round = 0; round < MOST_ROUNDS; round++) {
            box.progress = false;
            for (Row row : model.rows()) {
                box.propagate(row.expression(), row.lower(), row.upper());
            }
            for (SecondOrderCone cone : model.cones()) {
                box.propagate(cone);
            }
            for (NonsymmetricCone cone : model.nonsymmetricCones()) {
                box.propagate(cone);
            }
            for (MatrixVariable matrix : model.matrices()) {
                box.propagate(matrix);
            }
            if (!box.progress || box.isFinite()) {
                break;
            }
        }
        return box;
    }

    public double lower(int variable) {
        return lower[variable];
    }

    public double upper(int variable) {
        return upper[variable];
    }

    /** An upper bound on the size of an affine expression. */
    double reach(Expression affine) {
        return Math.max(most(affine, 1), most(affine, -1));
    }

    /** An upper bound on the trace; the sum of {@link #diagonal} may be smaller. */
    double trace(MatrixVariable matrix) {
        return traces[matrix.index()];
    }

    /** Upper bounds on the diagonal. */
    double[] diagonal(MatrixVariable matrix) {
        return diagonals[matrix.index()];
    }

    /** The size of each diagonal entry, if they share the trace evenly. It is infinite where there is no bound. */
    public double[] typicalDiagonal(MatrixVariable matrix) {
        return Arrays.stream(diagonal(matrix))
                .map(limit -> Math.min(limit, trace(matrix) / matrix.order()))
                .toArray();
    }

    private static boolean isDiagonal(Variable variable) {
        return variable instanceof MatrixEntry entry && entry.row() == entry.column();
    }

    /** Most relaxations state all that is needed in rows on single diagonal entries. The other entries then stay open. */
    private boolean settleByDiagonalRows(Model model) {
        for (Row row : model.rows()) {
            tightenDiagonal(row);
        }
        int entries = 0;
        boolean settled = model.objective().products().isEmpty();
        for (MatrixVariable matrix : model.matrices()) {
            entries += matrix.entries().size();
            collectDiagonal(matrix);
            for (double limit : diagonal(matrix)) {
                settled &= limit < INFINITY;
            }
        }
        return settled && entries == lower.length;
    }

    private void tightenDiagonal(Row row) {
        List<Expression.Term> terms = row.expression().terms();
        if (terms.size() == 1 && isDiagonal(terms.get(0).variable())) {
            propagate(row.expression(), row.lower(), row.upper());
        }
    }

    private boolean isFinite() {
        for (int j = 0; j < lower.length; j++) {
            if (isOpen(j)) {
                return false;
            }
        }
        return true;
    }

    private boolean isOpen(int j) {
        return lower[j] == -INFINITY || upper[j] == INFINITY;
    }

    private void propagate(Expression expression, double least, double most) {
        List<Expression.Term> terms = expression.terms();
        boolean useful = terms.size() == 1;
        for (int k = 0; k < terms.size() && !useful; k++) {
            useful = isOpen(terms.get(k).variable().index());
        }
        if (useful && expression.products().isEmpty()) {
            if (most < INFINITY) {
                propagateAtMost(terms, 1, Directed.addUp(most, -expression.constant()));
            }
            if (least > -INFINITY) {
                propagateAtMost(terms, -1, Directed.addUp(-least, expression.constant()));
            }
        }
    }

    /** Uses {@code sign * terms <= limit}: each term is at most the limit less the least value of the others. */
    private void propagateAtMost(List<Expression.Term> terms, int sign, double limit) {
        double room = limit;
        int unbounded = -1;
        for (int k = 0; k < terms.size(); k++) {
            double least = least(terms.get(k), sign);
            if (least > -INFINITY) {
                room = Directed.addUp(room, -least);
            } else if (unbounded >= 0) {
                return;
            } else {
                unbounded = k;
            }
        }
        if (unbounded >= 0) {
            limitTerm(terms.get(unbounded), sign, room);
            return;
        }
        limitTrace(terms, sign, room);
        for (Expression.Term term : terms) {
            limitTerm(term, sign, Directed.addUp(room, least(term, sign)));
        }
    }

    private double least(Expression.Term term, int sign) {
        int j = term.variable().index();
        return Directed.least(sign * term.coefficient(), lower[j], upper[j]);
    }

    private void limitTerm(Expression.Term term, int sign, double limit) {
        double a = sign * term.coefficient();
        if (a > 0) {
            tighten(term.variable().index(), -INFINITY, Directed.divideUp(limit, a));
        } else {
            tighten(term.variable().index(), Directed.divideDown(limit, a), INFINITY);
        }
    }

    /** A row that weighs a whole diagonal bounds the trace n times better than its entries' bounds add up to. */
    private void limitTrace(List<Expression.Term> terms, int sign, double room) {
        if (!(terms.get(0).variable() instanceof MatrixEntry first)
                || terms.size() < first.matrix().order()) {
            return;
        }
        int count = 0;
        double weighted = room;
        double lightest = INFINITY;
        for (Expression.Term term : terms) {
            if (term.variable() instanceof MatrixEntry entry
                    && entry.matrix().equals(first.matrix())
                    && isDiagonal(entry)
                    && sign * term.coefficient() > 0) {
                count++;
                weighted = Directed.addUp(weighted, least(term, sign));
                lightest = Math.min(lightest, sign * term.coefficient());
            }
        }
        if (count == first.matrix().order()) {
            int index = first.matrix().index();
            traces[index] = Math.min(traces[index], Math.max(0, Directed.divideUp(weighted, lightest)));
        }
    }

    private void propagate(SecondOrderCone cone) {
        List<Expression> members = cone.members();
        int heads = cone.isRotated() ? 2 : 1;
        // In a rotated cone |x| <= sqrt(2uv) <= u + v.
        double radius = 0;
        for (int k = 0; k < heads; k++) {
            Expression head = members.get(k);
            propagate(head, 0, INFINITY);
            radius = Directed.addUp(radius, most(head, 1));
        }
        for (int k = heads; k < members.size(); k++) {
            propagate(members.get(k), -radius, radius);
        }
    }

    private void propagate(NonsymmetricCone cone) {
        List<Expression> members = cone.members();
        double[] low = members.stream().mapToDouble(member -> -most(member, -1)).toArray();
        double[] high = members.stream().mapToDouble(member -> most(member, 1)).toArray();
        new ConeEnclosure(VectorCone.of(cone)).narrow(low, high);
        for (int m = 0; m < low.length; m++) {
            propagate(members.get(m), low[m], high[m]);
        }
    }

    /** An upper bound on {@code sign * affine}. */
    private double most(Expression affine, int sign) {
        double most = sign * affine.constant();
        for (Expression.Term term : affine.terms()) {
            most = Directed.addUp(most, -least(term, -sign));
        }
        return most;
    }

    private void collectDiagonal(MatrixVariable matrix) {
        double[] diagonal = diagonal(matrix);
        Arrays.fill(diagonal, trace(matrix));
        for (MatrixEntry entry : matrix.entries()) {
            if (entry.row() == entry.column()) {
                tighten(entry.index(), 0, trace(matrix));
                diagonal[entry.row()] = Math.max(0, upper[entry.index()]);
            }
        }
    }

    private void propagate(MatrixVariable matrix) {
        collectDiagonal(matrix);
        double[] diagonal = diagonal(matrix);
        for (MatrixEntry entry : matrix.entries()) {
            if (entry.row() != entry.column()) {
                double size = Directed.sqrtUp(Directed.multiplyUp(diagonal[entry.row()], diagonal[entry.column()]));
                tighten(entry.index(), -size, size);
            }
        }
    }

    private void tighten(int j, double least, double most) {
        if (least > lower[j]) {
            progress |= lower[j] == -INFINITY;
            lower[j] = least;
        }
        if (most < upper[j]) {
            progress |= upper[j] == INFINITY;
            upper[j] = most;
        }
    }
}
