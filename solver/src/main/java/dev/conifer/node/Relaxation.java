package dev.conifer.node;

import dev.conifer.dense.Vectors;
import dev.conifer.formulate.Conversion;
import dev.conifer.lower.Lowering;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.parallel.Workers;
import dev.conifer.plan.Analyses;
import dev.conifer.plan.Groundwork;
import dev.conifer.plan.Undualized;
import dev.conifer.presolve.PowerTrees;
import dev.conifer.presolve.Rotation;
import dev.conifer.program.ConicProgram;
import dev.conifer.scale.Scaling;
import dev.conifer.scale.Units;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;

/**
 * What all nodes of a search share: the model as a scaled program with dense cones, in which each of its variables is still
 * a column. The linear rows of one entry are kept apart as a box. It is immutable, so any thread may use it.
 */
public final class Relaxation {
    final ConicProgram program;
    final SparseMatrix columns;
    /** By column. */
    final boolean[] integer;

    private final Box stated;
    /** For each variable of the model its column, and how much of the variable one of the column is. */
    private final int[] columnOf;

    private final double[] units;
    private final int sign;

    private Relaxation(Model model, Conversion conversion, double[] units) {
        this.units = units;
        sign = model.sense().sign();
        program = conversion.program();
        columns = program.rows().transpose();
        columnOf = new int[units.length];
        Arrays.setAll(columnOf, conversion::columnOf);
        integer = new boolean[program.variables()];
        for (Variable variable : model.variables()) {
            integer[columnOf[variable.index()]] = variable.isInteger();
        }
        stated = new Box(
                Vectors.filled(integer.length, Double.NEGATIVE_INFINITY),
                Vectors.filled(integer.length, Double.POSITIVE_INFINITY));
        for (int row = 0; row < program.cones().firstVectorRow(); row++) {
            if (isBound(row)) {
                addBound(row);
            }
        }
    }

    /**
     * Prepares a model, unless a solve in this form would take more than so many seconds, or a quadratic term is only nearly
     * convex, so that the program is not quite the model.
     */
    public static Optional<Relaxation> of(Model model, double seconds) {
        Lowering lowering = new Lowering(model, Workers.alone());
        if (!lowering.warnings().isEmpty()) {
            return Optional.empty();
        }
        Units units = Units.ofData(lowering.program());
        ConicProgram scaled = new Scaling(lowering.program(), units).program();
        ConicProgram simple = new PowerTrees(new Rotation(scaled).program()).program();
        Analyses analyses = new Analyses(Analyses.Results.NONE, () -> {});
        return Undualized.within(new Groundwork(simple, analyses.trees(simple), analyses, 1), seconds)
                .map(conversion -> new Relaxation(model, conversion, units.ofVariables()));
    }

    /** Whether a linear row is part of the box. */
    boolean isBound(int row) {
        return program.rows().size(row) == 1;
    }

    private void addBound(int row) {
        SparseMatrix rows = program.rows();
        int j = rows.column(rows.start(row));
        double coefficient = rows.value(rows.start(row));
        double limit = -program.constants()[row] / coefficient;
        boolean equality = row < program.cones().zeros();
        if (equality || coefficient > 0) {
            stated.lower()[j] = Math.max(stated.lower()[j], limit);
        }
        if (equality || coefficient < 0) {
            stated.upper()[j] = Math.min(stated.upper()[j], limit);
        }
    }

    /** The box of the columns that lies within one of the model's variables. */
    Box within(Box domain) {
        Box box = stated.copy();
        for (int variable = 0; variable < columnOf.length; variable++) {
            int j = columnOf[variable];
            double lower = domain.lower()[variable] / units[variable];
            double upper = domain.upper()[variable] / units[variable];
            boolean replaces = integer[j] || domain.isFixed(variable);
            box.lower()[j] = replaces ? lower : Math.max(lower, box.lower()[j]);
            box.upper()[j] = replaces ? upper : Math.min(upper, box.upper()[j]);
        }
        return box;
    }

    /** The bounds that a solve needs as rows. Those that the other rows imply would only make it larger, and degenerate. */
    Box imposed(Box implied) {
        Box box = implied.copy();
        for (int j = 0; j < integer.length; j++) {
            if (!integer[j] && !implied.isFixed(j)) {
                box.lower()[j] = stated.lower()[j];
                box.upper()[j] = stated.upper()[j];
            }
        }
        return box;
    }

    /** The model's objective, negated if it maximises, where the program's has the given value. */
    double objective(double value) {
        return minimised(program.objective().inModelTerms(value));
    }

    /** A value of the model's objective, negated if it maximises. */
    double minimised(double objective) {
        return sign * objective;
    }

    /** The model's variables at a point of the program. */
    double[] values(double[] x) {
        double[] values = new double[columnOf.length];
        for (int variable = 0; variable < values.length; variable++) {
            values[variable] = x[columnOf[variable]] * units[variable];
        }
        return values;
    }

    /** Derivatives of the program's objective by its columns, as those of {@link #objective} by the model's variables. */
    double[] slopes(double[] byColumn) {
        double[] slopes = new double[columnOf.length];
        for (int variable = 0; variable < slopes.length; variable++) {
            slopes[variable] = sign * program.objective().unit() * byColumn[columnOf[variable]] / units[variable];
        }
        return slopes;
    }

    /** The largest distance of an integer variable from an integer. */
    double largestFraction(double[] x) {
        double largest = 0;
        for (int variable = 0; variable < columnOf.length; variable++) {
            if (integer[columnOf[variable]]) {
                double value = x[columnOf[variable]] * units[variable];
                largest = Math.max(largest, Math.abs(value - Math.rint(value)));
            }
        }
        return largest;
    }
}
