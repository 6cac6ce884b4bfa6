package dev.conifer.conformance.rewrite;

import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Copies a model piece by piece into a new one, under a substitution of its variables. */
public final class ModelCopy {
    private final Model target = new Model();
    private final Expression[] images;

    /** Starts a copy that has no variables yet. */
    public ModelCopy(Model source) {
        images = new Expression[source.variables().size()];
    }

    /** Starts a copy that has all the source's variables, in their order and with their bounds. */
    public static ModelCopy withVariablesOf(Model source) {
        return inUnits(source, variable -> 1);
    }

    /** The same, where each of the source's variables is its unit times the new one. */
    public static ModelCopy inUnits(Model source, ToDoubleFunction<Variable> units) {
        ModelCopy copy = new ModelCopy(source);
        List<MatrixVariable> matrices =
                source.matrices().stream().map(copy::blank).toList();
        for (Variable variable : source.variables()) {
            double unit = units.applyAsDouble(variable);
            if (variable instanceof MatrixEntry entry) {
                copy.copyEntry(entry, matrices.get(entry.matrix().index()), entry.row(), entry.column(), unit);
            } else {
                copy.copyScalar(variable, unit);
            }
        }
        return copy;
    }

    /** Starts a copy that has everything in the source. */
    public static ModelCopy of(Model source) {
        ModelCopy copy = withVariablesOf(source);
        source.rows().forEach(row -> copy.copy(row, 1));
        source.cones().forEach(cone -> copy.copy(cone, copy::image));
        source.nonsymmetricCones().forEach(cone -> copy.copy(cone, copy::image));
        source.lmis().forEach(lmi -> copy.target.add(copy.builder(lmi).build()));
        copy.target.optimize(source.sense(), copy.image(source.objective()));
        return copy;
    }

    /** The new model. */
    public Model target() {
        return target;
    }

    /** Adds a matrix variable of the same kind, without entries. */
    MatrixVariable blank(MatrixVariable matrix) {
        return matrix.isHermitian()
                ? target.hermitianPsdMatrix(matrix.name(), matrix.order())
                : target.psdMatrix(matrix.name(), matrix.order());
    }

    /** Substitutes {@code unit} times a new variable for a scalar. */
    void copyScalar(Variable variable, double unit) {
        substitute(variable, target.variable(variable.name()), unit);
    }

    /** Substitutes {@code unit} times an entry of a new matrix for an entry. */
    void copyEntry(MatrixEntry entry, MatrixVariable matrix, int row, int column, double unit) {
        Expression part = entry.isImaginary() ? matrix.imaginary(row, column) : matrix.entry(row, column);
        Expression.Term term = part.terms().get(0);
        substitute(entry, term.variable(), unit * term.coefficient());
    }

    private void substitute(Variable old, Variable fresh, double unit) {
        fresh.setBounds((unit > 0 ? old.lower() : old.upper()) / unit, (unit > 0 ? old.upper() : old.lower()) / unit);
        images[old.index()] = fresh.times(unit);
    }

    /** An expression of the source in the new variables. */
    public Expression image(Expression expression) {
        Expression.Builder image = Expression.builder().add(expression.constant());
        for (Expression.Term term : expression.terms()) {
            image.add(term.coefficient(), images[term.variable().index()]);
        }
        for (Expression.Product product : expression.products()) {
            image.add(
                    product.coefficient(),
                    images[product.first().index()].times(
                            images[product.second().index()]));
        }
        return image.build();
    }

    /** Adds a row, multiplied by a factor of either sign. */
    public void copy(Row row, double factor) {
        double lower = factor * (factor > 0 ? row.lower() : row.upper());
        double upper = factor * (factor > 0 ? row.upper() : row.lower());
        target.add(image(row.expression()).times(factor).between(lower, upper));
    }

    /** Adds a cone of the same kind, whose members come from a function of the old ones. */
    public void copy(SecondOrderCone cone, UnaryOperator<Expression> newMember) {
        target.add(sameKind(cone, cone.members().stream().map(newMember).toList()));
    }

    /** The same for an exponential or power cone. */
    public void copy(NonsymmetricCone cone, UnaryOperator<Expression> newMember) {
        target.add(cone.withMembers(cone.members().stream().map(newMember).toList()));
    }

    /** A cone of the same kind with other members. */
    public static SecondOrderCone sameKind(SecondOrderCone cone, List<? extends Expression> members) {
        return cone.isRotated()
                ? SecondOrderCone.rotated(members.get(0), members.get(1), members.subList(2, members.size()))
                : SecondOrderCone.of(members.get(0), members.subList(1, members.size()));
    }

    /** Adds an LMI with its rows and columns moved, and with each term's coefficient from a function. */
    public void copy(Lmi lmi, IntUnaryOperator move, ToDoubleFunction<Lmi.Term> coefficient) {
        target.add(builder(lmi, move, coefficient).build());
    }

    /** An LMI in the new variables, to which more may be added. */
    public Lmi.Builder builder(Lmi lmi) {
        return builder(lmi, i -> i, Lmi.Term::coefficient);
    }

    private Lmi.Builder builder(Lmi lmi, IntUnaryOperator move, ToDoubleFunction<Lmi.Term> coefficient) {
        Lmi.Builder builder = lmi.isHermitian() ? Lmi.hermitianBuilder(lmi.order()) : Lmi.builder(lmi.order());
        for (Lmi.Term term : lmi.terms()) {
            Variable variable = term.variable();
            Expression addend = variable == null ? Expression.of(1) : images[variable.index()];
            add(
                    builder,
                    move.applyAsInt(term.row()),
                    move.applyAsInt(term.column()),
                    term.imaginary(),
                    addend.times(coefficient.applyAsDouble(term)));
        }
        return builder;
    }

    /** Adds to the real or the imaginary part of an entry. */
    public static void add(Lmi.Builder builder, int row, int column, boolean imaginary, Expression addend) {
        if (imaginary) {
            builder.addImaginary(row, column, addend);
        } else {
            builder.add(row, column, addend);
        }
    }
}
