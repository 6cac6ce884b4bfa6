package dev.conifer.conformance.catalogue;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.conformance.Matrix;
import dev.conifer.conformance.rewrite.ModelCopy;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.PowerCone;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * Builds a problem around a solution. It draws values, constraints that hold there and complementary multipliers, and
 * takes for the objective the sum of multipliers times constraint gradients, so that the optimality conditions hold.
 *
 * <p>Each step adds variables, and constraints on them and on earlier ones. A step's active constraints are enough to fix
 * its variables on the optimal face and few enough to be independent. The whole system is block triangular, so the
 * primal and the dual solution are unique, and both problems have interior points.
 */
final class Planter {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Random random;
    private final Model model = new Model();
    private final Expression.Builder objective = Expression.builder();
    private final List<Double> values = new ArrayList<>();
    private final List<Double> boundDuals = new ArrayList<>();
    private final List<Double> rowDuals = new ArrayList<>();
    private final List<double[]> coneDuals = new ArrayList<>();
    private final List<Matrix> matrices = new ArrayList<>();
    private final List<Matrix> lmiDuals = new ArrayList<>();

    /** The number of variables from before the current step. */
    private int settled;

    /** Where the members of a cone lie at the solution. */
    enum Location {
        BOUNDARY,
        APEX,
        INTERIOR
    }

    Planter(long seed) {
        // Neighbouring seeds would give Random nearly the same first numbers.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    Random random() {
        return random;
    }

    /** Adds scalars with every kind of bound, one active row for each that no bound holds, and some slack rows. */
    Planter scalars(int count) {
        List<Variable> own = newVariables(count);
        List<Variable> loose = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Variable x = own.get(k);
            double value = valueOf(x);
            switch (k % 8) {
                case 1 -> holdAtBound(x, value, INFINITY, positive());
                case 3 -> holdAtBound(x, value - positive(), value, -positive());
                case 7 -> holdAtBound(x, value, value, random.nextGaussian());
                case 2 -> loose.add(x.setBounds(value - positive(), INFINITY));
                case 4 -> loose.add(x.setBounds(value - positive(), value + positive()));
                case 6 -> loose.add(x.setBounds(-INFINITY, value + positive()));
                default -> loose.add(x);
            }
        }
        for (Variable x : loose) {
            activeRow(x.times(3).plus(combination(own, 3, 0.7)).plus(coupling()), random.nextInt(5));
        }
        for (int k = 0; k < count; k += 3) {
            slackRow(combination(own, 3, 1).plus(coupling()));
        }
        return this;
    }

    /** Adds a second-order or rotated cone with the given number of members. */
    Planter cone(int size, boolean rotated, Location place) {
        List<Variable> own = newVariables(size, place);
        double[] direction = PlainVectors.unit(PlainVectors.gaussian(size - 1, random));
        double[] slack =
                conePoint(place == Location.APEX ? 0 : positive(), place == Location.BOUNDARY ? 1 : 0.5, direction);
        double[] dual = conePoint(
                place == Location.INTERIOR ? 0 : positive(), place == Location.BOUNDARY ? -1 : 0.5, direction);
        List<Expression> members = members(own, slack, dual);
        if (rotated) {
            double half = Math.sqrt(0.5);
            model.add(SecondOrderCone.rotated(
                    members.get(0).plus(members.get(1)).times(half),
                    members.get(0).minus(members.get(1)).times(half),
                    members.subList(2, size)));
            double head = dual[0];
            dual[0] = half * (head + dual[1]);
            dual[1] = half * (head - dual[1]);
        } else {
            model.add(SecondOrderCone.of(members.get(0), members.subList(1, size)));
        }
        coneDuals.add(model.cones().size() - 1, dual);
        return this;
    }

    /** Adds an exponential cone or its dual. */
    Planter exponential(boolean dual, Location place) {
        double r = random.nextDouble(-1, 1);
        return nonsymmetric(
                m -> dual
                        ? ExponentialCone.dualOf(m.get(0), m.get(1), m.get(2))
                        : ExponentialCone.of(m.get(0), m.get(1), m.get(2)),
                new double[] {Math.exp(r), 1, r},
                new double[] {Math.exp(-r), r - 1, -1},
                dual,
                place);
    }

    /** Adds a power cone or its dual, with random exponents. */
    Planter power(int bases, int tail, boolean dual, Location place) {
        double[] weights = DoubleStream.generate(this::positive).limit(bases).toArray();
        double[] exponents = PlainVectors.times(1 / Arrays.stream(weights).sum(), weights);
        double[] x = DoubleStream.generate(this::positive).limit(bases).toArray();
        double mean = Math.exp(
                PlainVectors.dot(exponents, Arrays.stream(x).map(Math::log).toArray()));
        double[] slopes = new double[bases];
        Arrays.setAll(slopes, k -> exponents[k] * mean / x[k]);
        double[] direction = PlainVectors.unit(PlainVectors.gaussian(tail, random));
        return nonsymmetric(
                m -> dual
                        ? PowerCone.dualOf(weights, m.subList(0, bases), m.subList(bases, m.size()))
                        : PowerCone.of(weights, m.subList(0, bases), m.subList(bases, m.size())),
                PlainVectors.append(x, PlainVectors.times(mean, direction)),
                PlainVectors.append(slopes, PlainVectors.times(-1, direction)),
                dual,
                place);
    }

    /** Takes a point on the plain cone's boundary and the inward normal there, which change places in the dual cone. */
    private Planter nonsymmetric(
            Function<List<Expression>, NonsymmetricCone> cone,
            double[] point,
            double[] normal,
            boolean dual,
            Location place) {
        double[] slack = PlainVectors.times(place == Location.APEX ? 0 : positive(), dual ? normal : point);
        double[] multiplier = PlainVectors.times(place == Location.INTERIOR ? 0 : positive(), dual ? point : normal);
        if (place != Location.BOUNDARY) {
            // A larger first member moves the one that is not zero inside.
            slack[0] *= 3;
            multiplier[0] *= 3;
        }
        model.add(cone.apply(members(newVariables(point.length, place), slack, multiplier)));
        coneDuals.add(multiplier);
        return this;
    }

    /** The members of a cone, with the given values and multipliers at the solution. The last ones each get a variable. */
    private List<Expression> members(List<Variable> own, double[] slack, double[] dual) {
        List<Expression> members = new ArrayList<>();
        for (int k = 0; k < slack.length; k++) {
            int mine = own.size() - slack.length + k;
            Expression linear = mine < 0
                    ? coupling()
                    : own.get(mine).times(2).plus(combination(own, 1, 0.5)).plus(coupling());
            members.add(linear.plus(slack[k] - valueOf(linear)));
            objective.add(dual[k], linear);
        }
        return members;
    }

    /** The vector {@code head * (1, spread * direction)}. */
    private static double[] conePoint(double head, double spread, double[] direction) {
        return PlainVectors.append(new double[] {head}, PlainVectors.times(head * spread, direction));
    }

    /** Adds a matrix variable of the given rank, a row about each diagonal entry, and one row across all cliques. */
    Planter matrix(CliquePattern pattern, int rank, boolean hermitian) {
        settled = values.size();
        String name = "X" + matrices.size();
        MatrixVariable x =
                hermitian ? model.hermitianPsdMatrix(name, pattern.order()) : model.psdMatrix(name, pattern.order());
        ComplementaryPair pair = new ComplementaryPair(pattern, rank, hermitian, random);
        Matrix solution = pair.lowRank();
        matrices.add(solution);
        pair.drawComplement(
                random,
                (i, j, imaginary, value) ->
                        objective.add(i == j ? value : 2 * value, imaginary ? x.imaginary(i, j) : x.entry(i, j)));
        for (MatrixEntry entry : x.entries()) {
            values.add(
                    entry.isImaginary()
                            ? solution.imaginary(entry.row(), entry.column())
                            : solution.real(entry.row(), entry.column()));
            boundDuals.add(0.0);
        }
        Expression.Builder spanning = Expression.builder();
        for (int i = 0; i < pattern.order(); i++) {
            int j = pattern.neighbour(i, random);
            Expression offDiagonal =
                    x.entry(i, j).times(signed(0.5)).plus(x.imaginary(i, j).times(signed(0.5)));
            activeRow(
                    i % 3 == 0 ? x.entry(i, i) : x.entry(i, i).plus(offDiagonal).plus(coupling()),
                    i % 2 == 0 ? 0 : random.nextInt(5));
            spanning.add(signed(1), x.entry(i, j));
            if (i % 4 == 1) {
                slackRow(x.entry(i, j));
            }
        }
        // At rank 1 the rows above already leave the matrix no freedom.
        if (rank > 1) {
            activeRow(spanning.build(), random.nextInt(5));
        }
        slackRow(x.trace());
        return this;
    }

    /** Adds an LMI whose dual has the given rank, with a new variable about each diagonal entry. */
    Planter lmi(CliquePattern pattern, int rank, boolean hermitian) {
        List<Variable> own = newVariables(pattern.order());
        ComplementaryPair pair = new ComplementaryPair(pattern, rank, hermitian, random);
        Matrix dual = pair.lowRank();
        lmiDuals.add(dual);
        Lmi.Builder lmi = hermitian ? Lmi.hermitianBuilder(pattern.order()) : Lmi.builder(pattern.order());
        pair.drawComplement(
                random, (i, j, imaginary, value) -> ModelCopy.add(lmi, i, j, imaginary, Expression.of(value)));
        for (int i = 0; i < pattern.order(); i++) {
            int j = pattern.neighbour(i, random);
            Expression diagonal = own.get(i).plus(coupling());
            Expression real = own.get(i).times(signed(0.25));
            lmi.add(i, i, centred(diagonal)).add(i, j, centred(real));
            objective.add(dual.real(i, i), diagonal).add(2 * dual.real(i, j), real);
            if (hermitian) {
                Expression imaginary = own.get(i).times(signed(0.25));
                lmi.addImaginary(i, j, centred(imaginary));
                objective.add(2 * dual.imaginary(i, j), imaginary);
            }
        }
        model.add(lmi.build());
        return this;
    }

    /** Adds variables that only a strictly convex term of the objective holds in place. */
    Planter quadraticObjective(int count) {
        objective.add(1, squaresAboutSolution(newVariables(count)));
        return this;
    }

    /** Adds variables that one active quadratic row holds: convex under an upper limit, or concave over a lower. */
    Planter quadraticRow(int count, boolean concave) {
        List<Variable> own = newVariables(count);
        Expression linear = own.get(0).times(2).plus(combination(own, count, 0.5));
        Expression convex = linear.plus(squaresAboutSolution(own));
        double limit = valueOf(linear);
        double multiplier = positive();
        model.add(concave ? convex.times(-1).atLeast(-limit) : convex.atMost(limit));
        rowDuals.add(concave ? multiplier : -multiplier);
        objective.add(-multiplier, linear);
        return this;
    }

    /** Finishes the problem, with a random constant in its objective. */
    Case build(String name, Sense sense) {
        Expression cost = objective.add(random.nextInt(-5, 6)).build().times(sense.sign());
        model.optimize(sense, cost);
        Answer.Primal primal = new Answer.Primal(toArray(values, 1), matrices);
        Answer.Dual dual = new Answer.Dual(
                toArray(rowDuals, sense.sign()), toArray(boundDuals, sense.sign()), coneDuals, lmiDuals);
        return new Case(name, model, Expected.uniquely(Answer.of(Status.OPTIMAL, valueOf(cost), primal, dual)));
    }

    /** As many variables as a cone of that size holds in place. */
    private List<Variable> newVariables(int size, Location place) {
        return newVariables(
                switch (place) {
                    case BOUNDARY -> size - 1;
                    case APEX -> size;
                    case INTERIOR -> 0;
                });
    }

    private List<Variable> newVariables(int count) {
        settled = values.size();
        List<Variable> fresh = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            fresh.add(model.variable());
            values.add(random.nextGaussian());
            boundDuals.add(0.0);
        }
        return fresh;
    }

    private void holdAtBound(Variable x, double lower, double upper, double multiplier) {
        x.setBounds(lower, upper);
        boundDuals.set(x.index(), multiplier);
        objective.add(multiplier, x);
    }

    /** Adds an equality for side 0, a row at its lower limit for 1 and 2, and one at its upper limit for 3 and 4. */
    private void activeRow(Expression linear, int side) {
        double value = valueOf(linear);
        model.add(
                switch (side) {
                    case 0 -> linear.equalTo(value);
                    case 1 -> linear.atLeast(value);
                    case 2 -> linear.between(value, value + positive());
                    case 3 -> linear.minus(value).atMost(0);
                    default -> linear.between(value - positive(), value);
                });
        double multiplier = side == 0 ? random.nextGaussian() : (side <= 2 ? 1 : -1) * positive();
        rowDuals.add(multiplier);
        objective.add(multiplier, linear);
    }

    private void slackRow(Expression linear) {
        double value = valueOf(linear);
        model.add(linear.between(value - positive(), random.nextBoolean() ? INFINITY : value + positive()));
        rowDuals.add(0.0);
    }

    /** A sum of squares that is 0 at the solution and positive definite in the given variables. */
    private Expression squaresAboutSolution(List<Variable> own) {
        Expression.Builder sum = Expression.builder();
        for (Variable x : own) {
            Expression form = centred(x.plus(combination(own, 1, 0.5)).plus(coupling()));
            sum.add(1, form.times(form));
        }
        return sum.build();
    }

    /** A term in a variable of an earlier step, if there is one. */
    private Expression coupling() {
        return combination(model.variables().subList(0, settled), 1, 0.5);
    }

    private Expression combination(List<Variable> pool, int terms, double size) {
        Expression.Builder sum = Expression.builder();
        for (int k = 0; k < Math.min(terms, pool.size()); k++) {
            sum.add(signed(size), pool.get(random.nextInt(pool.size())));
        }
        return sum.build();
    }

    private Expression centred(Expression linear) {
        return linear.minus(valueOf(linear));
    }

    private double valueOf(Expression expression) {
        return expression.evaluate(toArray(values, 1));
    }

    private double positive() {
        return random.nextDouble(0.5, 2);
    }

    private double signed(double size) {
        return (random.nextBoolean() ? size : -size) * random.nextDouble(0.4, 1);
    }

    private static double[] toArray(List<Double> numbers, double factor) {
        return numbers.stream().mapToDouble(number -> factor * number).toArray();
    }
}
