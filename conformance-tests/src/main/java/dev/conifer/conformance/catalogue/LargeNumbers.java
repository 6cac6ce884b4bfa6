package dev.conifer.conformance.catalogue;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Matrix;
import dev.conifer.conformance.rewrite.ModelCopy;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Adds large numbers that do not matter to a problem whose solution and multipliers are far below 1e6. */
final class LargeNumbers {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private LargeNumbers() {}

    /** Bounds some or all variables on each open side that no ray moves towards. */
    static Proven looseBounds(Proven plain, Random random) {
        Model model = ModelCopy.of(plain.model()).target();
        double[] ray = plain.ray();
        boolean sameSize = random.nextBoolean();
        double common = size(random, 12);
        for (Variable x : someOrAll(model.variables(), random)) {
            double size = sameSize ? common : size(random, 12);
            x.setBounds(
                    ray[x.index()] < 0 ? x.lower() : Math.max(x.lower(), -size),
                    ray[x.index()] > 0 ? x.upper() : Math.min(x.upper(), size));
        }
        return new Proven(model, plain.proof());
    }

    /** Puts some or all variables in a large ball. */
    static Proven looseBall(Proven plain, Random random) {
        Model model = ModelCopy.of(plain.model()).target();
        double[] ray = plain.ray();
        List<Variable> members = someOrAll(model.variables(), random);
        double speed = Math.sqrt(members.stream()
                .mapToDouble(x -> ray[x.index()] * ray[x.index()])
                .sum());
        Expression radius = Expression.of(size(random, 12));
        if (speed > 0) {
            // The ball grows twice as fast as the ray moves in it.
            Variable fastest = model.variables().stream()
                    .max(Comparator.comparingDouble(x -> ray[x.index()]))
                    .orElseThrow();
            radius = radius.plus(fastest.times(2 * speed / ray[fastest.index()]));
        }
        model.add("ball", SecondOrderCone.of(radius, members));
        return plain.as(model, primal -> primal, dual -> {
            List<double[]> cones = new ArrayList<>(dual.cones());
            cones.add(plain.model().cones().size(), new double[members.size() + 1]);
            return new Answer.Dual(dual.rows(), dual.bounds(), cones, dual.lmis());
        });
    }

    /**
     * Lets a costly slack relax one row, cone or LMI. In an infeasible model the slack tightens it instead, so that the
     * certificate still holds.
     */
    static Proven penalisedSlack(Proven plain, Random random) {
        Model source = plain.model();
        boolean infeasible = plain.proof().status() == Status.INFEASIBLE;
        int sign = source.sense().sign();
        ModelCopy copy = ModelCopy.withVariablesOf(source);
        Model model = copy.target();
        Expression slack = model.variable("slack", 0, INFINITY);
        Expression relief = slack.times(infeasible ? -1 : 1);
        int chosen = random.nextInt(source.rows().size()
                + source.cones().size()
                + source.nonsymmetricCones().size()
                + source.lmis().size());
        int next = 0;
        // What a unit of relief is worth, by the multipliers.
        double worth = 0;
        for (Row row : source.rows()) {
            Expression expression = copy.image(row.expression());
            if (next++ == chosen) {
                double y = plain.proof()
                        .dual()
                        .map(dual -> sign * dual.rows()[row.index()])
                        .orElse(0.0);
                expression = expression.plus(relief.times(y < 0 || row.lower() == -INFINITY ? -1 : 1));
                worth = Math.abs(y);
            }
            model.add(expression.between(row.lower(), row.upper()));
        }
        for (SecondOrderCone cone : source.cones()) {
            List<Expression> members =
                    new ArrayList<>(cone.members().stream().map(copy::image).toList());
            if (next++ == chosen) {
                members.set(0, members.get(0).plus(relief));
                worth = plain.proof()
                        .dual()
                        .map(dual -> dual.cones().get(cone.index())[0])
                        .orElse(0.0);
            }
            model.add(ModelCopy.sameKind(cone, members));
        }
        for (NonsymmetricCone cone : source.nonsymmetricCones()) {
            List<Expression> members =
                    new ArrayList<>(cone.members().stream().map(copy::image).toList());
            if (next++ == chosen) {
                members.set(0, members.get(0).plus(relief));
                worth = plain.proof()
                        .dual()
                        .map(dual -> dual.of(source, cone)[0])
                        .orElse(0.0);
            }
            model.add(cone.withMembers(members));
        }
        for (Lmi lmi : source.lmis()) {
            Lmi.Builder builder = copy.builder(lmi);
            if (next++ == chosen) {
                IntStream.range(0, lmi.order()).forEach(i -> builder.add(i, i, relief));
                worth = plain.proof()
                        .dual()
                        .map(dual -> trace(dual.lmis().get(lmi.index())))
                        .orElse(0.0);
            }
            model.add(builder.build());
        }
        double cost = size(random, 11);
        model.optimize(source.sense(), copy.image(source.objective()).plus(slack.times(sign * cost)));
        double reducedCost = sign * (infeasible ? worth : cost - worth);
        return plain.as(
                model,
                primal -> new Answer.Primal(PlainVectors.append(primal.values(), 0), primal.matrices()),
                dual -> new Answer.Dual(
                        dual.rows(), PlainVectors.append(dual.bounds(), reducedCost), dual.cones(), dual.lmis()));
    }

    /** Adds {@code x + u + w = size} or {@code x + u >= size} with new {@code u, w >= 0}; -x if a ray raises x. */
    static Proven neighbouringRow(Proven plain, Random random) {
        Model model = ModelCopy.of(plain.model()).target();
        Variable x = model.variables().get(random.nextInt(model.variables().size()));
        double value = plain.values()[x.index()];
        double coefficient = plain.isUnbounded() && value > 0 ? -1 : 1;
        double size = size(random, 11);
        Expression sum = x.times(coefficient).plus(model.variable("u", 0, INFINITY));
        boolean equality = random.nextBoolean();
        model.add(
                "neighbour",
                equality ? sum.plus(model.variable("w", 0, INFINITY)).equalTo(size) : sum.atLeast(size));
        double[] added = new double[equality ? 2 : 1];
        added[0] = (plain.isUnbounded() ? 0 : size) - coefficient * value;
        return plain.as(
                model,
                primal -> new Answer.Primal(PlainVectors.append(primal.values(), added), primal.matrices()),
                dual -> new Answer.Dual(
                        PlainVectors.append(dual.rows(), 0),
                        PlainVectors.append(dual.bounds(), new double[added.length]),
                        dual.cones(),
                        dual.lmis()));
    }

    private static double size(Random random, int largestExponent) {
        return Math.pow(10, random.nextInt(6, largestExponent + 1));
    }

    private static List<Variable> someOrAll(List<Variable> variables, Random random) {
        double share = random.nextBoolean() ? 1 : 0.3;
        int certain = random.nextInt(variables.size());
        return variables.stream()
                .filter(x -> random.nextDouble() < share || x.index() == certain)
                .toList();
    }

    private static double trace(Matrix matrix) {
        return IntStream.range(0, matrix.order())
                .mapToDouble(i -> matrix.real(i, i))
                .sum();
    }
}
