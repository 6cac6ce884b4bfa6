package dev.conifer.relax.power;

import dev.conifer.model.Expression;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.sparse.IndexSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * AC optimal power flow itself: the relaxation's model with {@code Wij = vi vj exp(j (ai - aj))} put in. The unknowns are
 * each node's angle a and magnitude v, and then the model's scalar variables. Each limit becomes {@code c(x) = 0} or
 * {@code c(x) <= 0}; a rating r becomes {@code (P^2 + Q^2 - r^2) / 2r <= 0}, whose multiplier is the price of r.
 */
final class PolarProgram {
    private final Model model;
    private final List<Variable> variables;
    private final int nodes;
    /** By variable, the unknowns on which it depends. */
    private final int[][] supports;

    private final int order;
    private final int[] anchors;
    private final Function objective;
    private final List<Function> constraints = new ArrayList<>();
    private final int equations;
    private final int flowLimits;

    /** An affine function of the model's variables. */
    private record Form(double constant, int[] variables, double[] coefficients) {
        static final Form ZERO = new Form(0, new int[0], new double[0]);

        static Form of(Expression expression, double sign, double level) {
            List<Expression.Term> terms = expression.terms();
            int[] variables = new int[terms.size()];
            double[] coefficients = new double[variables.length];
            for (int k = 0; k < variables.length; k++) {
                variables[k] = terms.get(k).variable().index();
                coefficients[k] = sign * terms.get(k).coefficient();
            }
            return new Form(sign * (expression.constant() - level), variables, coefficients);
        }

        double at(double[] values) {
            double sum = constant;
            for (int k = 0; k < variables.length; k++) {
                sum += coefficients[k] * values[variables[k]];
            }
            return sum;
        }

        void addTo(double[] weights, double factor) {
            for (int k = 0; k < variables.length; k++) {
                weights[variables[k]] += factor * coefficients[k];
            }
        }
    }

    /** The function {@code weight form^2 / 2}. */
    private record Square(double weight, Form form) {}

    /**
     * A form plus squares.
     *
     * @param slot where the multiplier goes among the model's rows and then its cones; negative if it is not wanted
     * @param sign the derivative of the cost by that row's limit or that rating, per unit of the multiplier
     */
    private record Function(Form form, List<Square> squares, int slot, double sign) {}

    /** Whether a model, to which the user may have added, has only W, rows and plain second-order cones. */
    static boolean covers(Model model) {
        return model.matrices().size() == 1
                && model.lmis().isEmpty()
                && model.nonsymmetricCones().isEmpty()
                && model.cones().stream().noneMatch(SecondOrderCone::isRotated);
    }

    PolarProgram(Model model, Grid grid) {
        this.model = model;
        variables = model.variables();
        nodes = grid.buses().size();
        supports = new int[variables.size()][];
        List<Function> bands = new ArrayList<>();
        List<Function> inequalities = new ArrayList<>();
        int next = 2 * nodes;
        for (Variable variable : variables) {
            if (variable instanceof MatrixEntry entry) {
                int i = 2 * entry.row();
                int j = 2 * entry.column();
                supports[variable.index()] = i == j ? new int[] {i + 1} : new int[] {i, j, i + 1, j + 1};
            } else {
                supports[variable.index()] = new int[] {next++};
                addLimits(variable, variable.lower(), variable.upper(), -1, inequalities);
            }
        }
        order = next;
        for (Row row : model.rows()) {
            boolean band = Double.isFinite(row.upper() - row.lower())
                    && row.expression().terms().size() > 1;
            addLimits(row.expression(), row.lower(), row.upper(), row.index(), band ? bands : inequalities);
        }
        equations = constraints.size();
        constraints.addAll(bands);
        model.cones().forEach(this::addRating);
        flowLimits = constraints.size();
        constraints.addAll(inequalities);
        List<Square> squares = new ArrayList<>();
        for (Expression.Product product : model.objective().products()) {
            // 4 a b = (a + b)^2 - (a - b)^2
            double weight = product.coefficient() / 2;
            squares.add(new Square(weight, Form.of(product.first().plus(product.second()), 1, 0)));
            squares.add(new Square(-weight, Form.of(product.first().minus(product.second()), 1, 0)));
        }
        objective = new Function(Form.of(model.objective(), 1, 0), squares, -1, 0);
        IndexSets islands = grid.islands();
        anchors = new int[islands.count()];
        Arrays.setAll(anchors, island -> 2 * islands.member(islands.start(island)));
    }

    private void addLimits(Expression expression, double lower, double upper, int slot, List<Function> inequalities) {
        if (Double.isFinite(upper)) {
            (lower == upper ? constraints : inequalities)
                    .add(new Function(Form.of(expression, 1, upper), List.of(), slot, -1));
        }
        if (Double.isFinite(lower) && lower != upper) {
            inequalities.add(new Function(Form.of(expression, -1, lower), List.of(), slot, 1));
        }
    }

    private void addRating(SecondOrderCone cone) {
        Expression head = cone.members().get(0);
        boolean fixed = head.terms().isEmpty() && head.constant() > 0;
        double rating = fixed ? head.constant() : 1;
        if (!fixed) {
            addLimits(head, 0, Double.POSITIVE_INFINITY, -1, constraints);
        }
        List<Square> squares = new ArrayList<>(List.of(new Square(-1 / rating, Form.of(head, 1, 0))));
        for (Expression part : cone.members().subList(1, cone.members().size())) {
            squares.add(new Square(1 / rating, Form.of(part, 1, 0)));
        }
        constraints.add(new Function(Form.ZERO, squares, model.rows().size() + cone.index(), -1));
    }

    /** The number of unknowns. */
    int order() {
        return order;
    }

    /** The number of constraints that are equations. They come first. */
    int equations() {
        return equations;
    }

    /** The number of constraints on flows, which come first too: the equations, the balances within a band, and the ratings. */
    int flowLimits() {
        return flowLimits;
    }

    /** The unknowns for some voltages and the scalars among the values of the model's variables. */
    double[] unknowns(Phasor[] voltages, double[] values) {
        double[] x = new double[order];
        for (int i = 0; i < nodes; i++) {
            x[2 * i] = voltages[i].radians();
            x[2 * i + 1] = voltages[i].magnitude();
        }
        for (Variable variable : variables) {
            if (!(variable instanceof MatrixEntry)) {
                x[supports[variable.index()][0]] = values[variable.index()];
            }
        }
        return x;
    }

    /** The constraints' multipliers for the derivatives of the cost by the rows' limits and the ratings. */
    double[] multipliers(double[] sensitivities) {
        return constraints.stream()
                .mapToDouble(c -> c.slot < 0 ? 0 : c.sign * sensitivities[c.slot])
                .toArray();
    }

    /** The inverse of {@link #multipliers}. */
    double[] sensitivities(double[] multipliers) {
        double[] sensitivities = new double[model.rows().size() + model.cones().size()];
        for (int k = 0; k < multipliers.length; k++) {
            Function constraint = constraints.get(k);
            if (constraint.slot >= 0) {
                sensitivities[constraint.slot] += constraint.sign * multipliers[k];
            }
        }
        return sensitivities;
    }

    /** The program's functions at one point. */
    final class Point {
        final double[] x;
        /** Of the model's variables. */
        final double[] values = new double[variables.size()];

        final Jet cost;
        final Jet[] limits = new Jet[constraints.size()];

        private final double[][] gradients = new double[values.length][];
        /** The gradient being summed: its unknowns, and by unknown its entry and whether it has one. */
        private final int[] listed = new int[order];

        private final double[] sums = new double[order];
        private final boolean[] present = new boolean[order];
        private int count;

        Point(double[] x) {
            this.x = x;
            for (Variable variable : variables) {
                lift(variable);
            }
            cost = jet(objective.form, objective.squares);
            Arrays.setAll(limits, k -> jet(constraints.get(k).form, constraints.get(k).squares));
        }

        private void lift(Variable variable) {
            int index = variable.index();
            int[] support = supports[index];
            if (!(variable instanceof MatrixEntry entry)) {
                values[index] = x[support[0]];
                gradients[index] = new double[] {1};
            } else if (support.length == 1) {
                values[index] = x[support[0]] * x[support[0]];
                gradients[index] = new double[] {2 * x[support[0]]};
            } else {
                double angle = x[support[0]] - x[support[1]];
                double wave = entry.isImaginary() ? StrictMath.sin(angle) : StrictMath.cos(angle);
                double slope = entry.isImaginary() ? StrictMath.cos(angle) : -StrictMath.sin(angle);
                double vi = x[support[2]];
                double vj = x[support[3]];
                values[index] = vi * vj * wave;
                gradients[index] = new double[] {vi * vj * slope, -vi * vj * slope, vj * wave, vi * wave};
            }
        }

        private Jet jet(Form form, List<Square> squares) {
            count = 0;
            double value = form.at(values);
            addGradient(form, 1);
            for (Square square : squares) {
                double root = square.form.at(values);
                value += square.weight * root * root / 2;
                addGradient(square.form, square.weight * root);
            }
            double[] gradient = new double[count];
            for (int k = 0; k < count; k++) {
                gradient[k] = sums[listed[k]];
                sums[listed[k]] = 0;
                present[listed[k]] = false;
            }
            return new Jet(value, Arrays.copyOf(listed, count), gradient);
        }

        private void addGradient(Form form, double factor) {
            for (int term = 0; term < form.variables.length; term++) {
                int[] support = supports[form.variables[term]];
                double[] gradient = gradients[form.variables[term]];
                for (int k = 0; k < support.length; k++) {
                    if (!present[support[k]]) {
                        present[support[k]] = true;
                        listed[count++] = support[k];
                    }
                    sums[support[k]] += factor * form.coefficients[term] * gradient[k];
                }
            }
        }

        /**
         * Adds the Hessian of {@code costWeight f + sum of y c}. Nothing changes when an island's angles turn together,
         * so a unit entry for one of them only picks the step that leaves it alone.
         */
        void addHessian(double costWeight, double[] y, NewtonSystem system) {
            double[] weights = new double[values.length];
            addSquares(objective, costWeight, weights, system);
            for (int k = 0; k < y.length; k++) {
                addSquares(constraints.get(k), y[k], weights, system);
            }
            for (Variable variable : variables) {
                if (variable instanceof MatrixEntry) {
                    addCurvature(variable.index(), weights[variable.index()], system);
                }
            }
            for (int anchor : anchors) {
                system.add(anchor, anchor, 1);
            }
        }

        /** Adds the curvature of the squares, and leaves that of the variables to their weights. */
        private void addSquares(Function function, double factor, double[] weights, NewtonSystem system) {
            function.form.addTo(weights, factor);
            for (Square square : function.squares) {
                Jet root = jet(square.form, List.of());
                system.addOuterProduct(root, factor * square.weight);
                square.form.addTo(weights, factor * square.weight * root.value());
            }
        }

        private void addCurvature(int entry, double weight, NewtonSystem system) {
            int[] support = supports[entry];
            if (support.length == 1) {
                system.add(support[0], support[0], 2 * weight);
                return;
            }
            double value = weight * values[entry];
            system.add(support[0], support[0], -value);
            system.add(support[1], support[1], -value);
            system.add(support[0], support[1], value);
            system.add(support[2], support[3], value / (x[support[2]] * x[support[3]]));
            for (int angle = 0; angle < 2; angle++) {
                for (int magnitude = 2; magnitude < 4; magnitude++) {
                    double mixed = weight * gradients[entry][angle] / x[support[magnitude]];
                    system.add(support[angle], support[magnitude], mixed);
                }
            }
        }

        Phasor[] voltages() {
            Phasor[] voltages = new Phasor[nodes];
            Arrays.setAll(
                    voltages, i -> new Phasor(StrictMath.cos(x[2 * i]), StrictMath.sin(x[2 * i])).times(x[2 * i + 1]));
            return voltages;
        }
    }
}
