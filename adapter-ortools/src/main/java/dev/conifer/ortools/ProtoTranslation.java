package dev.conifer.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPGeneralConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPQuadraticConstraint;
import com.google.ortools.linearsolver.MPQuadraticObjective;
import dev.conifer.model.Constraint;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import dev.conifer.ortools.ConeAnnotations.Kind;
import dev.conifer.ortools.ConeAnnotations.StoredCone;
import dev.conifer.ortools.ConeAnnotations.Term;
import dev.conifer.quadratic.ConeRows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * A model proto as a Conifer model. Variables and linear rows keep their indices.
 *
 * @param model the proto's problem, or a relaxation of it where there are logical constraints
 * @param linearRows the rows that stand for the proto's linear constraints
 * @param relaxed the constraints that the model holds only in part, or not at all
 * @param hint the proto's hint
 * @param hidesFactors whether a fixed variable was put into a product as a number, which falsifies its reduced cost
 */
record ProtoTranslation(
        Model model, List<Row> linearRows, List<LogicalConstraint> relaxed, Hint hint, boolean hidesFactors) {
    /** A matrix that is written out in scalars is dense: this order already adds 20,100 variables. */
    private static final int LARGEST_COMPLETED_ORDER = 200;

    private enum Form {
        AS_STATED,
        WITH_CONES,
        IN_SCALARS
    }

    /** Throws {@link InvalidModelException}, naming the fault, if the proto is not valid. */
    static ProtoTranslation of(MPModelProto proto) {
        return of(proto, Form.AS_STATED);
    }

    /**
     * The same, but a quadratic row that describes a second-order cone is that cone, and a product with a fixed factor is
     * linear. Also throws if a row describes both halves of a double cone.
     */
    static ProtoTranslation withCones(MPModelProto proto) {
        return of(proto, Form.WITH_CONES);
    }

    /** The same, for the Shor relaxation: a matrix variable is an LMI, and the entries that the proto lacks come last. */
    static ProtoTranslation inScalars(MPModelProto proto) {
        return of(proto, Form.IN_SCALARS);
    }

    private static ProtoTranslation of(MPModelProto proto, Form form) {
        boolean withMatrices = form != Form.IN_SCALARS;
        Model model = new Model();
        Map<Integer, StoredCone> cones = ConeAnnotations.read(proto);
        ProtoVariables variables = new ProtoVariables(proto, withMatrices ? cones : Map.of(), model);
        Expression objective = objective(proto, variables);
        model.optimize(
                proto.getMaximize() ? Sense.MAXIMIZE : Sense.MINIMIZE,
                form == Form.WITH_CONES ? ConeRows.withoutFixedFactors(objective) : objective);

        for (int i = 0; i < proto.getConstraintCount(); i++) {
            MPConstraintProto row = proto.getConstraint(i);
            String name = nameOr(row.getName(), i);
            Expression sum = variables.linear("constraint " + name, row.getVarIndexList(), row.getCoefficientList());
            model.add(name, sum.between(row.getLowerBound(), row.getUpperBound()));
        }
        List<Row> linearRows = List.copyOf(model.rows());
        ConeRows coneRows = new ConeRows(model, linearRows);
        boolean fixedFactors = hasFixedFactor(objective);

        List<LogicalConstraint> relaxed = new ArrayList<>();
        for (int i = 0; i < proto.getGeneralConstraintCount(); i++) {
            MPGeneralConstraintProto general = proto.getGeneralConstraint(i);
            String name = nameOr(general.getName(), i);
            String owner = "general constraint " + name;
            StoredCone cone = cones.get(i);
            if (general.hasQuadraticConstraint()) {
                Row row = quadraticRow(owner, general.getQuadraticConstraint(), variables);
                fixedFactors |= hasFixedFactor(row.expression());
                model.add(name, form == Form.WITH_CONES ? coneRows.convert(name, row) : row);
            } else if (cone == null) {
                LogicalConstraint logical = LogicalConstraint.of(owner, general, variables);
                logical.implied().forEach(row -> model.add(name, row));
                // On Booleans, the rows of these two say all.
                if (!general.hasAndConstraint() && !general.hasOrConstraint()) {
                    relaxed.add(logical);
                }
            } else if (cone.kind() != Kind.PSD) {
                model.add(name, cone.kind() == Kind.LMI ? lmi(cone, model).build() : vectorCone(cone, model));
            } else if (!withMatrices) {
                model.add(name, completedLmi(owner, cone, model));
            }
        }
        return new ProtoTranslation(
                model, linearRows, relaxed, Hint.of(proto, variables), form == Form.WITH_CONES && fixedFactors);
    }

    private static boolean hasFixedFactor(Expression function) {
        return function.products().stream()
                .anyMatch(product -> ConeRows.isFixed(product.first()) || ConeRows.isFixed(product.second()));
    }

    /** Takes the integer markers off this translation's model if so asked, and returns it. */
    ProtoTranslation withIntegersRelaxed(boolean relax) {
        if (relax) {
            model.variables().forEach(variable -> variable.setInteger(false));
        }
        return this;
    }

    long integerCount() {
        return model.variables().stream().filter(Variable::isInteger).count();
    }

    /** Whether a point satisfies the bounds, the rows and the logical constraints. */
    boolean accepts(double[] point) {
        return Feasibility.satisfiesRowsAndBounds(model, point)
                && relaxed.stream().allMatch(constraint -> constraint.test().test(point));
    }

    private static String nameOr(String name, int index) {
        return name.isEmpty() ? "#" + index : name;
    }

    private static Expression objective(MPModelProto proto, ProtoVariables variables) {
        String owner = "the objective";
        MPQuadraticObjective products = proto.getQuadraticObjective();
        Expression quadratic = variables.quadratic(
                owner, products.getQvar1IndexList(), products.getQvar2IndexList(), products.getCoefficientList());
        Expression.Builder sum =
                Expression.builder().add(proto.getObjectiveOffset()).add(1, quadratic);
        for (int j = 0; j < proto.getVariableCount(); j++) {
            sum.add(proto.getVariable(j).getObjectiveCoefficient(), variables.get(owner, j));
        }
        return sum.build();
    }

    private static Row quadraticRow(String owner, MPQuadraticConstraint row, ProtoVariables variables) {
        return variables
                .quadratic(owner, row.getQvar1IndexList(), row.getQvar2IndexList(), row.getQcoefficientList())
                .plus(variables.linear(owner, row.getVarIndexList(), row.getCoefficientList()))
                .between(row.getLowerBound(), row.getUpperBound());
    }

    private static Lmi.Builder lmi(StoredCone cone, Model model) {
        Lmi.Builder matrix = Lmi.builder(cone.size());
        cone.terms().forEach(term -> matrix.add(term.row(), term.column(), value(term, model)));
        return matrix;
    }

    private static Lmi completedLmi(String owner, StoredCone cone, Model model) {
        if (cone.size() > LARGEST_COMPLETED_ORDER) {
            throw new InvalidModelException(owner + " is a matrix variable of order " + cone.size()
                    + "; beside integers or nonconvex terms the limit is " + LARGEST_COMPLETED_ORDER);
        }
        Lmi.Builder matrix = lmi(cone, model);
        boolean[][] given = new boolean[cone.size()][cone.size()];
        for (Term term : cone.terms()) {
            given[Math.max(term.row(), term.column())][Math.min(term.row(), term.column())] = true;
        }
        for (int row = 0; row < cone.size(); row++) {
            for (int column = 0; column <= row; column++) {
                if (!given[row][column]) {
                    matrix.add(row, column, model.variable());
                }
            }
        }
        return matrix.build();
    }

    private static Constraint vectorCone(StoredCone cone, Model model) {
        int size = cone.size();
        List<Expression> m = new ArrayList<>(Collections.nCopies(size, Expression.of(0)));
        cone.terms().forEach(term -> m.set(term.row(), m.get(term.row()).plus(value(term, model))));
        double[] weights =
                cone.weights().stream().mapToDouble(Double::doubleValue).toArray();
        int bases = weights.length;
        return switch (cone.kind()) {
            case SECOND_ORDER -> SecondOrderCone.of(m.get(0), m.subList(1, size));
            case ROTATED -> SecondOrderCone.rotated(m.get(0), m.get(1), m.subList(2, size));
            case EXPONENTIAL -> ExponentialCone.of(m.get(0), m.get(1), m.get(2));
            case DUAL_EXPONENTIAL -> ExponentialCone.dualOf(m.get(0), m.get(1), m.get(2));
            case POWER -> PowerCone.of(weights, m.subList(0, bases), m.subList(bases, size));
            case DUAL_POWER -> PowerCone.dualOf(weights, m.subList(0, bases), m.subList(bases, size));
            case PSD, LMI -> throw new IllegalArgumentException(cone.kind() + " is not a vector");
        };
    }

    private static Expression value(Term term, Model model) {
        return term.variable() == ConeAnnotations.CONSTANT
                ? Expression.of(term.coefficient())
                : model.variables().get(term.variable()).times(term.coefficient());
    }
}
