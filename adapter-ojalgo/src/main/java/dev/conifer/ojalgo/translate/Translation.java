package dev.conifer.ojalgo.translate;

import dev.conifer.model.Constraint;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import dev.conifer.quadratic.ConeRows;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.array.ArrayR256;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.structure.Structure1D.IntIndex;
import org.ojalgo.structure.Structure2D.IntRowColumn;

/**
 * An ojAlgo model written as a Conifer model. Every variable but the guard and every row is kept, also those that
 * ojAlgo's presolve has fixed or marked as redundant, so that each gets its dual value.
 */
public final class Translation {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final ExpressionsBasedModel source;
    private final Model model = new Model();
    private final @Nullable Variable[] variables;
    private final List<HostRow> rows = new ArrayList<>();
    private final Map<String, MatrixVariable> matrices = new HashMap<>();
    private final Map<String, Constraint> cones = new HashMap<>();
    private final Expression objective;

    /** A row of the host, as it states it and as the solver gets it. */
    record HostRow(org.ojalgo.optimisation.Expression entity, Row stated, Constraint solved) {}

    private Translation(ExpressionsBasedModel source) {
        this.source = source;
        variables = new Variable[source.countVariables()];
        List<org.ojalgo.optimisation.Expression> constraints = new ArrayList<>();
        List<org.ojalgo.optimisation.Expression> markers = new ArrayList<>();
        for (org.ojalgo.optimisation.Expression expression : source.getExpressions()) {
            if (expression.getName().startsWith(Marker.PREFIX)) {
                markers.add(expression);
            } else if (expression.isConstraint()) {
                constraints.add(expression);
            }
        }
        Collections.sort(constraints);
        Map<String, Block> blocks = declareBlocks(markers);
        addVariables();
        addRows(constraints);
        addCones(blocks, markers);
        objective = function(source.objective());
        boolean maximise = source.getOptimisationSense() == Optimisation.Sense.MAX;
        model.optimize(maximise ? Sense.MAXIMIZE : Sense.MINIMIZE, ConeRows.withoutFixedFactors(objective));
    }

    /** Translates a model as it stands. Rows come in the order of their names. A model without a sense minimises. */
    public static Translation of(ExpressionsBasedModel source) {
        return new Translation(source);
    }

    /** Whether the model has a quadratic row that is not a marker. */
    public static boolean hasQuadraticRows(ExpressionsBasedModel source) {
        return source.constraints()
                .anyMatch(row ->
                        row.isAnyQuadraticFactorNonZero() && !row.getName().startsWith(Marker.PREFIX));
    }

    /** The model for Conifer. */
    public Model model() {
        return model;
    }

    /** The matrix variables by name. */
    public Map<String, MatrixVariable> matrices() {
        return matrices;
    }

    /** The matrix inequalities and the declared cones by name. */
    public Map<String, Constraint> cones() {
        return cones;
    }

    /** Rearranges one number a variable from Conifer's order to the host's. The guard gets 0. */
    public double[] inHostOrder(double[] numbers) {
        double[] arranged = new double[variables.length];
        for (int j = 0; j < variables.length; j++) {
            Variable variable = variables[j];
            arranged[j] = variable == null ? 0 : numbers[variable.index()];
        }
        return arranged;
    }

    /** Numbers by the host's variables, arranged by the model's. Those that the host lacks are NaN. */
    public double[] inOwnOrder(double[] numbers) {
        double[] arranged = new double[model.variables().size()];
        Arrays.fill(arranged, Double.NaN);
        for (int j = 0; j < Math.min(variables.length, numbers.length); j++) {
            Variable variable = variables[j];
            if (variable != null) {
                arranged[variable.index()] = numbers[j];
            }
        }
        return arranged;
    }

    /** The variable that stands for one of the host's, or 0 for the guard. */
    public Expression imageOf(org.ojalgo.optimisation.Variable host) {
        int j = source.indexOf(host);
        if (j >= variables.length || !source.getVariable(j).getName().equals(host.getName())) {
            throw new InvalidModelException(
                    "variable " + host.getName() + " was not part of the model when it was joined");
        }
        Variable image = variables[j];
        return image == null ? Expression.of(0) : image;
    }

    List<HostRow> rows() {
        return rows;
    }

    Expression statedObjective() {
        return objective;
    }

    private Map<String, Block> declareBlocks(List<org.ojalgo.optimisation.Expression> markers) {
        Map<String, Block> blocks = new TreeMap<>();
        for (org.ojalgo.optimisation.Expression marker : markers) {
            Block block = Block.declaredBy(marker);
            if (block != null) {
                blocks.put(block.name(), block);
            } else if (!marker.getName().equals(Marker.GUARD) && Place.parse(marker.getName()) == null) {
                throw Place.reserved(marker.getName());
            }
        }
        for (Block block : blocks.values()) {
            if (block.kind() == Block.Kind.PSD) {
                matrices.put(block.name(), model.psdMatrix(block.name(), block.size()));
            }
        }
        return blocks;
    }

    private void addVariables() {
        boolean guarded = source.getExpression(Marker.GUARD) != null;
        boolean relaxed = source.isAnyVariableDeclaredInteger() && !source.isAnyVariableInteger();
        for (int j = 0; j < variables.length; j++) {
            org.ojalgo.optimisation.Variable host = source.getVariable(j);
            if (!(guarded && host.getName().equals(Marker.GUARD))) {
                variables[j] = newVariable(host.getName())
                        .setBounds(host.getLowerLimit(false, -INFINITY), host.getUpperLimit(false, INFINITY))
                        .setInteger(host.isInteger() && !relaxed && !isFixedAtInteger(host));
            }
        }
    }

    private static boolean isFixedAtInteger(org.ojalgo.optimisation.Variable host) {
        return host.isEqualityConstraint()
                && host.getLowerLimit().stripTrailingZeros().scale() <= 0;
    }

    private Variable newVariable(String name) {
        Place place = Place.parse(name);
        if (place == null) {
            return model.variable(name);
        }
        MatrixVariable matrix = matrices.get(place.block());
        if (matrix == null) {
            throw Place.reserved(name);
        }
        return matrix.entry(place.row(), place.column());
    }

    private void addRows(List<org.ojalgo.optimisation.Expression> constraints) {
        List<Row> stated = new ArrayList<>(constraints.size());
        for (org.ojalgo.optimisation.Expression host : constraints) {
            stated.add(
                    function(host).between(host.getLowerLimit(false, -INFINITY), host.getUpperLimit(false, INFINITY)));
        }
        ConeRows coneRows = new ConeRows(model, stated);
        for (int i = 0; i < stated.size(); i++) {
            String name = constraints.get(i).getName();
            Row row = stated.get(i);
            rows.add(new HostRow(constraints.get(i), row, model.add(name, coneRows.convert(name, row))));
        }
    }

    private void addCones(Map<String, Block> blocks, List<org.ojalgo.optimisation.Expression> markers) {
        Map<String, Map<Place, Expression>> members = new HashMap<>();
        for (org.ojalgo.optimisation.Expression marker : markers) {
            Place place = Place.parse(marker.getName());
            if (place != null) {
                if (!blocks.containsKey(place.block())) {
                    throw Place.reserved(marker.getName());
                }
                Expression member = linearPart(marker)
                        .add(Marker.constant(marker).doubleValue())
                        .build();
                members.computeIfAbsent(place.block(), name -> new HashMap<>()).put(place, member);
            }
        }
        for (Block block : blocks.values()) {
            if (block.kind() != Block.Kind.PSD) {
                Constraint cone = cone(block, members.getOrDefault(block.name(), Map.of()));
                cones.put(block.name(), model.add(block.name(), cone));
            }
        }
    }

    private static Constraint cone(Block block, Map<Place, Expression> members) {
        if (block.kind() == Block.Kind.LMI) {
            Lmi.Builder lmi = Lmi.builder(block.size());
            members.forEach((place, member) -> lmi.add(place.row(), place.column(), member));
            return lmi.build();
        }
        int size = block.size();
        List<Expression> m = column(block, members, 0, size);
        int bases = (int) members.keySet().stream()
                .filter(place -> place.column() == Block.WEIGHT_COLUMN)
                .count();
        double[] weights = column(block, members, Block.WEIGHT_COLUMN, bases).stream()
                .mapToDouble(Expression::constant)
                .toArray();
        return switch (block.kind()) {
            case CONE -> SecondOrderCone.of(m.get(0), m.subList(1, size));
            case ROTATED -> SecondOrderCone.rotated(m.get(0), m.get(1), m.subList(2, size));
            case EXPONENTIAL -> ExponentialCone.of(m.get(0), m.get(1), m.get(2));
            case DUAL_EXPONENTIAL -> ExponentialCone.dualOf(m.get(0), m.get(1), m.get(2));
            case POWER -> PowerCone.of(weights, m.subList(0, bases), m.subList(bases, size));
            case DUAL_POWER -> PowerCone.dualOf(weights, m.subList(0, bases), m.subList(bases, size));
            case PSD, LMI -> throw new IllegalArgumentException(block + " is not a vector");
        };
    }

    private static List<Expression> column(Block block, Map<Place, Expression> members, int column, int length) {
        return IntStream.range(0, length)
                .mapToObj(row -> members.getOrDefault(new Place(block.name(), row, column), Expression.of(0)))
                .toList();
    }

    private Expression.Builder linearPart(org.ojalgo.optimisation.Expression host) {
        Expression.Builder sum = Expression.builder();
        for (Map.Entry<IntIndex, BigDecimal> term : host.getLinearEntrySet()) {
            Variable variable = variables[term.getKey().index];
            if (variable != null) {
                sum.add(term.getValue().doubleValue(), variable);
            }
        }
        return sum;
    }

    private Expression function(org.ojalgo.optimisation.Expression host) {
        Expression.Builder sum = linearPart(host);
        for (Map.Entry<IntRowColumn, BigDecimal> product : host.getQuadraticEntrySet()) {
            Variable first = variables[product.getKey().row];
            Variable second = variables[product.getKey().column];
            if (first != null && second != null) {
                sum.add(product.getValue().doubleValue(), first, second);
            }
        }
        // Only the objective has a constant, which it keeps when limitObjective turns it into a row.
        if (host.isGeneratedObjective()) {
            sum.add(host.evaluate(ArrayR256.make(variables.length)).doubleValue());
        }
        return sum.build();
    }
}
