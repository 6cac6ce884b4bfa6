package dev.conifer.conformance.catalogue;

import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Textbook problems over exponential and power cones whose answer has a closed form. */
final class NonsymmetricForms {
    private static final Expression ONE = Expression.of(1);

    private NonsymmetricForms() {}

    static List<Case> all() {
        return List.of(
                maximumEntropy(),
                geometricProgram(),
                logisticRegression(),
                pNorm(),
                geometricMean(),
                sparseLogDet(8),
                dualExponential(),
                dualPower(),
                tooMuchEntropy(),
                profitableProduction(),
                fewestSpares(),
                integerExponents());
    }

    private static Case named(String name, Model model, Expected expected) {
        return new Case("nonsymmetric/" + name, model, expected);
    }

    /** Among dice of a given mean, {@code p_k = exp(-k / 2) / Z} has the most entropy: {@code log Z + mean / 2}. */
    private static Case maximumEntropy() {
        double[] faces = {1, 2, 3, 4, 5, 6};
        double[] weights = Arrays.stream(faces).map(k -> Math.exp(-k / 2)).toArray();
        double z = Arrays.stream(weights).sum();
        double mean = PlainVectors.dot(faces, weights) / z;
        Model model = new Model();
        List<Variable> p = variables(model, faces.length);
        model.add(dot(faces, p).equalTo(mean));
        model.maximize(entropy(model, p));
        return named("maximum-entropy", model, Expected.optimum(Math.log(z) + mean / 2));
    }

    /** An open box of volume 4, in the logarithms of its sides. Base and pairs of walls have the product 64, so 4 each is best. */
    private static Case geometricProgram() {
        Model model = new Model();
        Variable width = model.variable("width");
        Variable depth = model.variable("depth");
        Variable height = model.variable("height");
        model.add(width.plus(depth).plus(height).atLeast(Math.log(4)));
        Expression walls = exp(model, width.plus(height)).plus(exp(model, depth.plus(height)));
        model.minimize(exp(model, width.plus(depth)).plus(walls.times(2)));
        return named("geometric-program", model, Expected.optimum(12));
    }

    /** With an intercept and one binary feature, the fit gives each group its own share of successes. */
    private static Case logisticRegression() {
        int[][] successesAndFailures = {{3, 1}, {2, 5}};
        Model model = new Model();
        Variable intercept = model.variable("intercept");
        Variable slope = model.variable("slope");
        Expression.Builder loss = Expression.builder();
        double least = 0;
        for (int feature = 0; feature < 2; feature++) {
            int[] counts = successesAndFailures[feature];
            for (int label = 0; label < 2; label++) {
                Expression margin = intercept.plus(slope.times(feature)).times(1 - 2 * label);
                // t >= log(1 + exp(-margin))
                Variable t = model.variable();
                model.add(exp(model, t.times(-1))
                        .plus(exp(model, t.plus(margin).times(-1)))
                        .atMost(1));
                loss.add(counts[label], t);
                least -= counts[label] * Math.log((double) counts[label] / (counts[0] + counts[1]));
            }
        }
        model.minimize(loss.build());
        return named("logistic-regression", model, Expected.optimum(least));
    }

    /** By Hölder's inequality, the least 3-norm on the plane {@code a'x = 1} is 1 over the 3/2-norm of a. */
    private static Case pNorm() {
        double[] a = {1, -4, 9};
        Model model = new Model();
        List<Variable> x = variables(model, a.length);
        List<Variable> shares = variables(model, a.length);
        Expression norm = Expression.sum(shares);
        for (int k = 0; k < a.length; k++) {
            model.add(PowerCone.of(1 / 3.0, shares.get(k), norm, x.get(k)));
        }
        model.add(dot(a, x).equalTo(1));
        model.minimize(norm);
        return named("p-norm", model, Expected.optimum(Math.pow(1 + 8 + 27, -2 / 3.0)));
    }

    /** A weighted geometric mean is largest when each good gets its exponent's share of the budget: at (1, 4, 2). */
    private static Case geometricMean() {
        Model model = new Model();
        List<Variable> goods = variables(model, 3);
        Variable mean = model.variable("mean");
        model.add(PowerCone.of(new double[] {1, 2, 3}, goods, List.of(mean)));
        model.add(dot(new double[] {2, 1, 3}, goods).atMost(12));
        model.maximize(mean);
        return named("geometric-mean", model, Expected.optimum(Math.cbrt(4) * Math.sqrt(2)));
    }

    /**
     * Minimises {@code tr(S K) - log det K} over tridiagonal K, where S has a unit diagonal and r beside it. The best K
     * inverts the covariance of a Markov chain, whose determinant is {@code (1 - r^2)^(n - 1)}. For a lower bidiagonal L
     * with diagonal D, {@code [K L; L' D] >= 0} gives {@code det K >= det D}.
     */
    private static Case sparseLogDet(int n) {
        double r = 0.6;
        Model model = new Model();
        Lmi.Builder lmi = Lmi.builder(2 * n);
        Expression.Builder cost = Expression.builder();
        for (int i = 0; i < n; i++) {
            Variable diagonal = model.variable();
            Variable pivot = model.variable();
            Variable logPivot = model.variable();
            lmi.add(i, i, diagonal).add(n + i, i, pivot).add(n + i, n + i, pivot);
            model.add(ExponentialCone.of(pivot, ONE, logPivot));
            cost.add(1, diagonal).add(-1, logPivot);
            if (i > 0) {
                Variable beside = model.variable();
                lmi.add(i, i - 1, beside).add(n + i - 1, i, model.variable());
                cost.add(2 * r, beside);
            }
        }
        model.add(lmi.build());
        model.minimize(cost.build());
        return named("sparse-log-det", model, Expected.optimum(n + (n - 1) * Math.log(1 - r * r)));
    }

    /** {@code 3u + v} with {@code u = 2 exp(-v / 2 - 1)} is stationary at {@code u = 2/3}. */
    private static Case dualExponential() {
        Model model = new Model();
        Variable u = model.variable("u");
        Variable v = model.variable("v");
        model.add(ExponentialCone.dualOf(u, v, Expression.of(-2)));
        model.minimize(u.times(3).plus(v));
        return named("dual-exponential", model, Expected.optimum(2 * Math.log(3)));
    }

    /** By the inequality of the means, {@code c'x} is at least the tail's length times the geometric mean of c. */
    private static Case dualPower() {
        Model model = new Model();
        List<Variable> x = variables(model, 2);
        model.add(PowerCone.dualOf(new double[] {1, 3}, x, List.of(Expression.of(-5))));
        model.minimize(dot(new double[] {81, 16}, x));
        return named("dual-power", model, Expected.optimum(5 * 3 * 8));
    }

    /** Four outcomes have an entropy of at most log 4. */
    private static Case tooMuchEntropy() {
        Model model = new Model();
        model.add(entropy(model, variables(model, 4)).atLeast(Math.log(5)));
        return named("infeasible", model, Expected.INFEASIBLE);
    }

    /** A unit of each input makes a unit of output at half its price, and the penalty {@code exp(-output)} only falls. */
    private static Case profitableProduction() {
        Model model = new Model();
        Variable labour = model.variable("labour");
        Variable capital = model.variable("capital");
        Variable output = model.variable("output");
        model.add(PowerCone.of(0.7, labour, capital, output));
        model.maximize(output.minus(labour.plus(capital).times(0.25)).minus(exp(model, output.times(-1))));
        return named("unbounded", model, Expected.UNBOUNDED);
    }

    /** Spares cut the risk {@code 2 exp(-x) + exp(-y)}. The relaxation needs 4.49 of them for 0.3, and (3, 2) is enough. */
    private static Case fewestSpares() {
        Model model = new Model();
        Variable x = model.variable("x", 0, 3).setInteger(true);
        Variable y = model.variable("y", 0, 3).setInteger(true);
        model.add(exp(model, x.times(-1)).times(2).plus(exp(model, y.times(-1))).atMost(0.3));
        model.minimize(x.plus(y));
        return named("integer-by-rounding", model, Expected.optimum(5));
    }

    /** Of the four ways to split 3, {@code exp(x) + 2 exp(y)} is least at (2, 1). The relaxation has {@code x - y = log 2}. */
    private static Case integerExponents() {
        Model model = new Model();
        Variable x = model.variable("x", 0, 3).setInteger(true);
        Variable y = model.variable("y", 0, 3).setInteger(true);
        model.add(x.plus(y).atLeast(3));
        model.minimize(exp(model, x).plus(exp(model, y).times(2)));
        return named("integer-by-branching", model, Expected.optimum(Math.exp(2) + 2 * Math.E));
    }

    /** A new variable that is at least the exponential. */
    private static Variable exp(Model model, Expression exponent) {
        Variable bound = model.variable();
        model.add(ExponentialCone.of(bound, ONE, exponent));
        return bound;
    }

    /** Makes p a distribution, and returns what is at most its entropy. */
    private static Expression entropy(Model model, List<Variable> p) {
        model.add(Expression.sum(p).equalTo(1));
        List<Variable> terms = variables(model, p.size());
        for (int k = 0; k < p.size(); k++) {
            model.add(ExponentialCone.of(ONE, p.get(k), terms.get(k)));
        }
        return Expression.sum(terms);
    }

    private static List<Variable> variables(Model model, int count) {
        return Stream.generate(model::variable).limit(count).toList();
    }

    private static Expression dot(double[] coefficients, List<Variable> x) {
        return Expression.sum(IntStream.range(0, x.size())
                .mapToObj(k -> x.get(k).times(coefficients[k]))
                .toList());
    }
}
