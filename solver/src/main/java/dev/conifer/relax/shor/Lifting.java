package dev.conifer.relax.shor;

import dev.conifer.Solution;
import dev.conifer.certify.Directed;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.relax.rounding.FactorRows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the Shor relaxation, in which row and column 0 of the matrix stand for the constant 1. */
public final class Lifting {
    private final Model model = new Model();
    private final List<Variable> originals;
    private final Domain[] domains;
    /** Each variable's row in the matrix, or 0 if it stays a scalar. */
    private final int[] rows;

    private final @Nullable Variable[] scalars;
    private final MatrixVariable matrix;

    public Lifting(Model problem, Domain[] domains, boolean mcCormick) {
        this.domains = domains;
        originals = List.copyOf(problem.variables());
        rows = new int[domains.length];
        scalars = new Variable[domains.length];
        markFactors(problem.objective());
        for (Row row : problem.rows()) {
            markFactors(row.expression());
        }
        int order = 1;
        for (Variable variable : originals) {
            int j = variable.index();
            if (rows[j] > 0) {
                rows[j] = order++;
            } else {
                boolean rounded = variable.isInteger() || domains[j].isFixed();
                scalars[j] = model.variable(
                        variable.name(),
                        rounded ? domains[j].lower() : variable.lower(),
                        rounded ? domains[j].upper() : variable.upper());
            }
        }
        matrix = model.psdMatrix("X", order);
        copy(problem);
        model.add(matrix.entry(0, 0).equalTo(1));
        if (mcCormick) {
            addMcCormickRows();
        }
        addDomains();
    }

    public Model model() {
        return model;
    }

    public MatrixVariable matrix() {
        return matrix;
    }

    public int row(int variable) {
        return rows[variable];
    }

    /** The relaxed value of each of the problem's variables; zero where the solve left none. */
    public double[] mean(Solution solution, FactorRows vectors) {
        double[] column = vectors.column(0);
        double[] mean = new double[rows.length];
        for (int j = 0; j < mean.length; j++) {
            Variable scalar = scalars[j];
            double value = scalar == null ? column[rows[j]] : solution.value(scalar);
            mean[j] = Double.isFinite(value) ? value : 0;
        }
        return mean;
    }

    public Expression lift(Expression expression) {
        Expression.Builder lifted = Expression.builder().add(expression.constant());
        for (Expression.Term term : expression.terms()) {
            lifted.add(term.coefficient(), image(indexOf(term.variable())));
        }
        for (Expression.Product product : expression.products()) {
            int i = indexOf(product.first());
            int j = indexOf(product.second());
            if (domains[i].isFixed()) {
                lifted.add(product.coefficient() * domains[i].lower(), image(j));
            } else if (domains[j].isFixed()) {
                lifted.add(product.coefficient() * domains[j].lower(), image(i));
            } else if (rows[i] > 0 && rows[j] > 0) {
                lifted.add(product.coefficient(), matrix.entry(rows[i], rows[j]));
            } else {
                throw new InvalidModelException(
                        "variable " + originals.get(rows[i] == 0 ? i : j) + " occurs in no product of the problem");
            }
        }
        return lifted.build();
    }

    private int indexOf(Variable variable) {
        int j = variable.index();
        if (j >= originals.size() || !originals.get(j).equals(variable)) {
            throw new InvalidModelException("variable " + variable + " is not part of the problem that was relaxed");
        }
        return j;
    }

    private Variable image(int j) {
        Variable scalar = scalars[j];
        return scalar == null ? matrix.entry(rows[j], 0) : scalar;
    }

    /** A fixed variable is not lifted, because that would leave the matrix no interior. */
    private void markFactors(Expression expression) {
        for (Expression.Product product : expression.products()) {
            int i = product.first().index();
            int j = product.second().index();
            if (!domains[i].isFixed() && !domains[j].isFixed()) {
                rows[i] = 1;
                rows[j] = 1;
            }
        }
    }

    private void copy(Model problem) {
        model.optimize(problem.sense(), lift(problem.objective()));
        for (Row row : problem.rows()) {
            model.add(row.name(), lift(row.expression()).between(row.lower(), row.upper()));
        }
        for (SecondOrderCone cone : problem.cones()) {
            List<Expression> members = cone.members().stream().map(this::lift).toList();
            model.add(
                    cone.name(),
                    cone.isRotated()
                            ? SecondOrderCone.rotated(
                                    members.get(0), members.get(1), members.subList(2, members.size()))
                            : SecondOrderCone.of(members.get(0), members.subList(1, members.size())));
        }
        for (NonsymmetricCone cone : problem.nonsymmetricCones()) {
            model.add(
                    cone.name(),
                    cone.withMembers(cone.members().stream().map(this::lift).toList()));
        }
        for (Lmi lmi : problem.lmis()) {
            Lmi.Builder copy = lmi.isHermitian() ? Lmi.hermitianBuilder(lmi.order()) : Lmi.builder(lmi.order());
            for (Lmi.Term term : lmi.terms()) {
                Variable variable = term.variable();
                Expression factor = variable == null ? Expression.of(1) : image(variable.index());
                if (term.imaginary()) {
                    copy.addImaginary(term.row(), term.column(), factor.times(term.coefficient()));
                } else {
                    copy.add(term.row(), term.column(), factor.times(term.coefficient()));
                }
            }
            model.add(lmi.name(), copy.build());
        }
    }

    private void addMcCormickRows() {
        int[] variableOfRow = new int[matrix.order()];
        for (int j = 0; j < rows.length; j++) {
            variableOfRow[rows[j]] = j;
        }
        for (MatrixEntry entry : List.copyOf(matrix.entries())) {
            if (entry.column() > 0 && entry.row() != entry.column()) {
                int i = variableOfRow[entry.row()];
                int j = variableOfRow[entry.column()];
                addProductOfBounds(i, domains[i].lower(), j, domains[j].lower(), 1);
                addProductOfBounds(i, domains[i].upper(), j, domains[j].upper(), 1);
                addProductOfBounds(i, domains[i].lower(), j, domains[j].upper(), -1);
                addProductOfBounds(i, domains[i].upper(), j, domains[j].lower(), -1);
            }
        }
    }

    /** Adds {@code sign (xi - a)(xj - b) >= 0}, unless a bound is so large that the model would take it for infinite. */
    private void addProductOfBounds(int i, double a, int j, double b, int sign) {
        if (isModerate(a) && isModerate(b)) {
            Expression.Builder product = Expression.builder().add(sign, matrix.entry(rows[i], rows[j]));
            product.add(-sign * b, image(i)).add(-sign * a, image(j));
            model.add(product.build().atLeast(Directed.multiplyDown(-sign * a, b)));
        }
    }

    private static boolean isModerate(double bound) {
        return Math.abs(bound) < 1e9;
    }

    private void addDomains() {
        double trace = 1;
        for (int j = 0; j < rows.length; j++) {
            if (rows[j] > 0) {
                double size = Math.max(Math.abs(domains[j].lower()), Math.abs(domains[j].upper()));
                trace += isModerate(size) ? size * size : Double.POSITIVE_INFINITY;
            }
        }
        // The margin covers the rounding of the sum and of the rows that it follows from.
        matrix.promiseTraceAtMost(trace * (1 + 1e-6));
        for (int j = 0; j < rows.length; j++) {
            if (rows[j] > 0) {
                addDomain(j, Double.isFinite(trace));
            }
        }
    }

    /** The secant row implies a variable's bounds. They are stated too if the certified bound has no trace to go by. */
    private void addDomain(int j, boolean traceIsKnown) {
        Domain domain = domains[j];
        double lower = domain.lower();
        double upper = domain.upper();
        boolean hasSecant = isModerate(lower) && isModerate(upper) && lower < upper;
        if (hasSecant && domain.kind() != Domain.Kind.ROOTS) {
            double slope = lower + upper;
            Expression secant = matrix.entry(rows[j], rows[j]).minus(image(j).times(slope));
            // With the slope as rounded, x^2 - slope x is still largest at an end.
            double limit = Math.max(secantAt(lower, slope), secantAt(upper, slope));
            model.add(domain.isTwoValued() ? secant.equalTo(limit) : secant.atMost(limit));
        }
        if (!hasSecant || !traceIsKnown) {
            image(j).setBounds(lower, upper);
        }
    }

    private static double secantAt(double x, double slope) {
        return Directed.multiplyUp(x, x > 0 ? Directed.addUp(x, -slope) : Directed.addDown(x, -slope));
    }
}
