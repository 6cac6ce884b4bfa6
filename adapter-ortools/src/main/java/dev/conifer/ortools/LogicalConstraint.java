package dev.conifer.ortools;

import com.google.ortools.linearsolver.MPAbsConstraint;
import com.google.ortools.linearsolver.MPArrayConstraint;
import com.google.ortools.linearsolver.MPArrayWithConstantConstraint;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPGeneralConstraintProto;
import com.google.ortools.linearsolver.MPIndicatorConstraint;
import com.google.ortools.linearsolver.MPSosConstraint;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A general constraint that no cone expresses. The solve sees only rows that it implies, which keeps every bound valid,
 * and a point is reported only if it passes the constraint itself.
 *
 * @param description its name and type, for the status message
 * @param implied linear rows that every point of the constraint satisfies
 * @param test whether a point satisfies the constraint
 * @param nearestBranch rows that enforce the constraint in the way nearest to a point, once the integers are fixed
 */
record LogicalConstraint(
        String description, List<Row> implied, Predicate<double[]> test, Function<double[], List<Row>> nearestBranch) {

    static LogicalConstraint of(String name, MPGeneralConstraintProto source, ProtoVariables variables) {
        return switch (source.getGeneralConstraintCase()) {
            case INDICATOR_CONSTRAINT -> indicator(name + " (indicator)", source.getIndicatorConstraint(), variables);
            case SOS_CONSTRAINT -> specialOrderedSet(name + " (sos)", source.getSosConstraint(), variables);
            case ABS_CONSTRAINT -> absolute(name + " (abs)", source.getAbsConstraint(), variables);
            case AND_CONSTRAINT -> connective(name + " (and)", source.getAndConstraint(), false, variables);
            case OR_CONSTRAINT -> connective(name + " (or)", source.getOrConstraint(), true, variables);
            case MIN_CONSTRAINT -> extreme(name + " (min)", source.getMinConstraint(), -1, variables);
            case MAX_CONSTRAINT -> extreme(name + " (max)", source.getMaxConstraint(), 1, variables);
            default -> throw new InvalidModelException(name + " has no type, and no annotation that makes it a cone");
        };
    }

    private static LogicalConstraint indicator(String name, MPIndicatorConstraint source, ProtoVariables variables) {
        Variable trigger = binary(name, variables.get(name, source.getVarIndex()));
        if (source.getVarValue() != 0 && source.getVarValue() != 1) {
            throw new InvalidModelException(name + " has the value " + source.getVarValue() + "; it must be 0 or 1");
        }
        MPConstraintProto body = source.getConstraint();
        if (Double.isNaN(body.getLowerBound()) || Double.isNaN(body.getUpperBound())) {
            throw new InvalidModelException(name + " has the limit NaN");
        }
        Row row = variables
                .linear(name, body.getVarIndexList(), body.getCoefficientList())
                .between(body.getLowerBound(), body.getUpperBound());
        Predicate<double[]> active = point -> Math.round(trigger.evaluate(point)) == source.getVarValue();
        return new LogicalConstraint(
                name,
                List.of(),
                point -> !active.test(point) || Feasibility.satisfies(row, point),
                point -> active.test(point) ? List.of(row) : List.of());
    }

    private static LogicalConstraint specialOrderedSet(String name, MPSosConstraint source, ProtoVariables variables) {
        List<Variable> members = variables.get(name, source.getVarIndexList());
        ProtoVariables.checkDistinct(name, source.getVarIndexList());
        if (source.getWeightCount() > 0) {
            ProtoVariables.checkLengths(name, source.getVarIndexList(), source.getWeightList());
        }
        for (int k = 1; k < source.getWeightCount(); k++) {
            if (!(source.getWeight(k - 1) < source.getWeight(k))) {
                throw new InvalidModelException(name + " has weights that do not increase");
            }
        }
        int width = source.getType() == MPSosConstraint.Type.SOS2 ? 2 : 1;
        Predicate<double[]> test = point -> {
            int[] nonzero = IntStream.range(0, members.size())
                    .filter(k -> !Feasibility.within(members.get(k).evaluate(point), 0, 0))
                    .toArray();
            return nonzero.length == 0 || nonzero[nonzero.length - 1] - nonzero[0] < width;
        };
        return new LogicalConstraint(name, List.of(), test, point -> zerosOutsideHeaviest(members, width, point));
    }

    private static List<Row> zerosOutsideHeaviest(List<Variable> members, int width, double[] point) {
        ToDoubleFunction<Integer> weight = first -> members.subList(first, first + width).stream()
                .mapToDouble(x -> Math.abs(x.evaluate(point)))
                .sum();
        int start = IntStream.rangeClosed(0, members.size() - width)
                .boxed()
                .max(Comparator.comparingDouble(weight))
                .orElse(0);
        return IntStream.range(0, members.size())
                .filter(k -> k < start || k >= start + width)
                .mapToObj(k -> members.get(k).equalTo(0))
                .toList();
    }

    private static LogicalConstraint absolute(String name, MPAbsConstraint source, ProtoVariables variables) {
        Variable x = variables.get(name, source.getVarIndex());
        return maximum(name, variables.get(name, source.getResultantVarIndex()), List.of(x, x.times(-1)), List.of());
    }

    /** With the sign -1, {@code r = min x} is read as {@code -r = max -x}. */
    private static LogicalConstraint extreme(
            String name, MPArrayWithConstantConstraint source, int sign, ProtoVariables variables) {
        List<Expression> operands = new ArrayList<>();
        variables.get(name, source.getVarIndexList()).forEach(x -> operands.add(x.times(sign)));
        if (source.hasConstant()) {
            operands.add(Expression.of(sign * ProtoVariables.finite(name, source.getConstant())));
        }
        return maximum(name, variables.get(name, source.getResultantVarIndex()).times(sign), operands, List.of());
    }

    /** A disjunction is the maximum of its operands, and a conjunction is the negated disjunction of the negations. */
    private static LogicalConstraint connective(
            String name, MPArrayConstraint source, boolean disjunction, ProtoVariables variables) {
        Function<Variable, Expression> literal =
                x -> disjunction ? binary(name, x) : Expression.of(1).minus(binary(name, x));
        Expression result = literal.apply(variables.get(name, source.getResultantVarIndex()));
        List<Expression> operands = variables.get(name, source.getVarIndexList()).stream()
                .map(literal)
                .toList();
        return maximum(name, result, operands, List.of(result.atMost(Expression.sum(operands))));
    }

    private static LogicalConstraint maximum(
            String name, Expression result, List<Expression> operands, List<Row> furtherRows) {
        if (operands.isEmpty()) {
            throw new InvalidModelException(name + " has no operands");
        }
        List<Row> implied = new ArrayList<>(furtherRows);
        operands.forEach(operand -> implied.add(result.atLeast(operand)));
        Function<double[], Expression> largest =
                point -> Collections.max(operands, Comparator.comparingDouble(operand -> operand.evaluate(point)));
        Predicate<double[]> test = point -> {
            double value = largest.apply(point).evaluate(point);
            return Feasibility.within(result.evaluate(point), value, value);
        };
        return new LogicalConstraint(name, implied, test, point -> List.of(result.equalTo(largest.apply(point))));
    }

    private static Variable binary(String owner, Variable variable) {
        if (!variable.isInteger() || variable.lower() < 0 || variable.upper() > 1) {
            throw new InvalidModelException(owner + " needs " + variable + " to be Boolean");
        }
        return variable;
    }
}
