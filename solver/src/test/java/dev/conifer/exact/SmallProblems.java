package dev.conifer.exact;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** Random binary problems with mixed signs and integer, decimal or arbitrary weights, and their optima by enumeration. */
public final class SmallProblems {
    private SmallProblems() {}

    private static DoubleSupplier weights(Random random) {
        return List.<DoubleSupplier>of(
                        () -> 1,
                        () -> random.nextInt(21) - 10,
                        () -> (random.nextInt(500) - 200) / 100.0,
                        random::nextGaussian,
                        () -> random.nextGaussian() * Math.pow(10, random.nextInt(5) - 3))
                .get(random.nextInt(5));
    }

    public static WeightedGraph graph(Random random, int order) {
        DoubleSupplier weights = weights(random);
        double density = 0.15 + random.nextDouble();
        WeightedGraph.Builder graph = WeightedGraph.builder(order);
        for (int u = 0; u < order; u++) {
            for (int v = 0; v < u; v++) {
                if (random.nextDouble() < density) {
                    graph.addEdge(u, v, weights.getAsDouble());
                }
            }
        }
        return graph.build();
    }

    private static Model binaries(int count) {
        Model model = new Model();
        for (int j = 0; j < count; j++) {
            model.variable("x" + j, 0, 1).setInteger(true);
        }
        return model;
    }

    public static Model cutModel(WeightedGraph graph) {
        Model model = binaries(graph.vertexCount());
        Expression.Builder cut = Expression.builder();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            Variable u = model.variables().get(graph.from(edge));
            Variable v = model.variables().get(graph.to(edge));
            cut.add(graph.weight(edge), u).add(graph.weight(edge), v).add(-2 * graph.weight(edge), u, v);
        }
        model.maximize(cut.build());
        return model;
    }

    /** It has up to four rows, which are equations, ranges or one-sided, and sometimes a fixed variable. */
    public static Model model(Random random, int count) {
        Model model = binaries(count);
        List<Variable> x = model.variables();
        DoubleSupplier weights = weights(random);
        double density = random.nextDouble();
        Expression.Builder objective = Expression.builder().add(random.nextInt(9));
        for (int i = 0; i < count; i++) {
            objective.add(-weights.getAsDouble(), x.get(i));
            for (int j = 0; j <= i; j++) {
                objective.add(random.nextDouble() < density ? weights.getAsDouble() : 0, x.get(i), x.get(j));
            }
        }
        model.optimize(random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE, objective.build());
        for (int rows = random.nextInt(5); rows > 0; rows--) {
            DoubleSupplier coefficients = weights(random);
            double share = 0.2 + random.nextDouble();
            Expression.Builder sum = Expression.builder();
            x.forEach(variable -> sum.add(random.nextDouble() < share ? coefficients.getAsDouble() : 0, variable));
            double level = sum.build()
                    .evaluate(random.ints(count, 0, 2).asDoubleStream().toArray());
            model.add(
                    switch (random.nextInt(4)) {
                        case 0 -> sum.build().equalTo(level);
                        case 1 -> sum.build().between(level - 0.75, level + 0.25);
                        case 2 -> sum.build().atMost(level - random.nextInt(3));
                        default -> sum.build().atLeast(level + random.nextInt(3));
                    });
        }
        if (random.nextInt(4) == 0) {
            int value = random.nextInt(2);
            x.get(random.nextInt(count)).setBounds(value, value);
        }
        return model;
    }

    public static boolean isFeasible(Model model, double[] point) {
        for (Variable variable : model.variables()) {
            if (point[variable.index()] < variable.lower() || point[variable.index()] > variable.upper()) {
                return false;
            }
        }
        for (Row row : model.rows()) {
            double value = row.expression().evaluate(point);
            if (value < row.lower() - 1e-12 || value > row.upper() + 1e-12) {
                return false;
            }
        }
        return true;
    }

    /** The optimum, which is infinite if no point is feasible. */
    public static double enumerate(Model model) {
        int count = model.variables().size();
        int sign = model.sense().sign();
        double[][] costs = new double[count][count];
        for (Expression.Term term : model.objective().terms()) {
            costs[term.variable().index()][term.variable().index()] += sign * term.coefficient();
        }
        for (Expression.Product product : model.objective().products()) {
            int i = product.first().index();
            int j = product.second().index();
            costs[Math.max(i, j)][Math.min(i, j)] += sign * product.coefficient();
        }
        return model.objective().constant()
                + sign * least(model, costs, new double[count], 0, 0, Double.POSITIVE_INFINITY);
    }

    private static double least(Model model, double[][] costs, double[] point, int next, double cost, double known) {
        if (next == point.length) {
            return cost < known && isFeasible(model, point) ? cost : known;
        }
        point[next] = 0;
        double without = least(model, costs, point, next + 1, cost, known);
        point[next] = 1;
        double added = 0;
        for (int j = 0; j <= next; j++) {
            added += costs[next][j] * point[j];
        }
        return least(model, costs, point, next + 1, cost + added, without);
    }
}
