package dev.conifer.lower;

import dev.conifer.dense.Packing;
import dev.conifer.model.Constraint;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.DenseCone;
import dev.conifer.program.Objective;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes a program whose matrix cones are dense as a model of free variables, for other solvers. */
public final class Raising {
    private final ConicProgram program;
    private final Model model = new Model();
    private final Variable[] variables;

    private Raising(ConicProgram program) {
        this.program = program;
        variables = new Variable[program.variables()];
        Arrays.setAll(variables, index -> model.variable());
    }

    /** A model whose optimal objective is that of the model which the program stands for. */
    public static Model of(ConicProgram program) {
        Raising raising = new Raising(program);
        raising.addObjective();
        raising.addConstraints();
        return raising.model;
    }

    private void addObjective() {
        Objective objective = program.objective();
        SparseMatrix quadratic = objective.quadratic();
        Expression.Builder sum = Expression.builder().add(objective.offset());
        for (int j = 0; j < variables.length; j++) {
            sum.add(objective.unit() * objective.linear()[j], variables[j]);
            for (int k = quadratic.start(j); k < quadratic.end(j); k++) {
                sum.add(objective.unit() * quadratic.value(k) / 2, variables[j], variables[quadratic.column(k)]);
            }
        }
        model.optimize(objective.unit() > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE, sum.build());
    }

    /** A vector cone as a model's constraint, given the expression of each row. */
    public static Constraint constraint(VectorCone cone, IntFunction<Expression> ofRow) {
        List<Expression> s =
                IntStream.range(cone.first(), cone.end()).mapToObj(ofRow).toList();
        int bases = cone.exponents().length;
        return switch (cone.kind()) {
            case EXPONENTIAL -> ExponentialCone.of(s.get(0), s.get(1), s.get(2));
            case DUAL_EXPONENTIAL -> ExponentialCone.dualOf(s.get(0), s.get(1), s.get(2));
            case POWER -> PowerCone.of(cone.exponents(), s.subList(0, bases), s.subList(bases, s.size()));
            case DUAL_POWER -> PowerCone.dualOf(cone.exponents(), s.subList(0, bases), s.subList(bases, s.size()));
            case SECOND_ORDER -> SecondOrderCone.of(s.get(0), s.subList(1, s.size()));
            case ROTATED -> SecondOrderCone.rotated(s.get(0), s.get(1), s.subList(2, s.size()));
        };
    }

    private void addConstraints() {
        Cones cones = program.cones();
        for (int row = 0; row < cones.firstVectorRow(); row++) {
            model.add(
                    row < cones.zeros()
                            ? affine(row, 1).equalTo(0)
                            : affine(row, 1).atLeast(0));
        }
        for (VectorCone cone : cones.vectors()) {
            model.add(constraint(cone, row -> affine(row, 1)));
        }
        for (DenseCone cone : cones.dense()) {
            int row = cone.first();
            Lmi.Builder lmi = cone.hermitian() ? Lmi.hermitianBuilder(cone.order()) : Lmi.builder(cone.order());
            for (int j = 0; j < cone.order(); j++) {
                lmi.add(j, j, affine(row++, 1));
                for (int i = j + 1; i < cone.order(); i++) {
                    lmi.add(i, j, affine(row++, Packing.ROOT_TWO));
                    if (cone.hermitian()) {
                        lmi.addImaginary(i, j, affine(row++, Packing.ROOT_TWO));
                    }
                }
            }
            model.add(lmi.build());
        }
    }

    private Expression affine(int row, double divisor) {
        SparseMatrix rows = program.rows();
        Expression.Builder sum = Expression.builder().add(program.constants()[row] / divisor);
        for (int k = rows.start(row); k < rows.end(row); k++) {
            sum.add(rows.value(k) / divisor, variables[rows.column(k)]);
        }
        return sum.build();
    }
}
