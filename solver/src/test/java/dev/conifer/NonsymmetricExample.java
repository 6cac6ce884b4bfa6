package dev.conifer;

import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** Models with exponential and power cones whose optima have closed forms. No epigraph variable is given a bound. */
public enum NonsymmetricExample {
    /** The entropy of five probabilities. */
    ENTROPY(Math.log(5)) {
        @Override
        void build(Model model) {
            List<Variable> p = variables(model, 5);
            List<Variable> h = variables(model, 5);
            for (int i = 0; i < 5; i++) {
                model.add(ExponentialCone.of(Expression.of(1), p.get(i), h.get(i)));
            }
            model.add(Expression.sum(p).equalTo(1));
            model.maximize(Expression.sum(h));
        }
    },
    /** The divergence from the weights 1, 2 and 3, through the dual cone. */
    DIVERGENCE(-Math.log(6)) {
        @Override
        void build(Model model) {
            List<Variable> p = variables(model, 3);
            List<Variable> d = variables(model, 3);
            for (int i = 0; i < 3; i++) {
                model.add(ExponentialCone.dualOf(
                        Expression.of((i + 1) / Math.E), d.get(i), p.get(i).times(-1)));
            }
            model.add(Expression.sum(p).equalTo(1));
            model.minimize(Expression.sum(d));
        }
    },
    /** {@code exp(x) - 2x} on an interval that a second-order cone states. */
    EXPONENTIAL(2 - 2 * Math.log(2)) {
        @Override
        void build(Model model) {
            Variable x = model.variable();
            Variable t = model.variable();
            model.add(ExponentialCone.of(t, Expression.of(1), x));
            model.add(SecondOrderCone.of(Expression.of(3), List.of(x)));
            model.minimize(t.minus(x.times(2)));
        }
    },
    /** The logistic loss of the margins w, w and -w, which is least at {@code w = log 2}. */
    LOGISTIC(Math.log(6.75)) {
        @Override
        void build(Model model) {
            Variable w = model.variable("w", -10, 10);
            List<Variable> losses = variables(model, 3);
            for (int i = 0; i < 3; i++) {
                List<Variable> u = variables(model, 2);
                Expression minusLoss = losses.get(i).times(-1);
                model.add(ExponentialCone.of(u.get(0), Expression.of(1), minusLoss));
                model.add(ExponentialCone.of(u.get(1), Expression.of(1), minusLoss.plus(w.times(i < 2 ? -1 : 1))));
                model.add(Expression.sum(u).atMost(1));
            }
            model.minimize(Expression.sum(losses));
        }
    },
    /** A budget is shared in proportion to the exponents. */
    GEOMETRIC_MEAN(Math.pow(4 * 27, 1 / 6.0)) {
        @Override
        void build(Model model) {
            List<Variable> x = variables(model, 3);
            Variable mean = model.variable();
            model.add(PowerCone.of(new double[] {1, 2, 3}, x, List.of(mean)));
            model.add(Expression.sum(x).atMost(6));
            model.maximize(mean);
        }
    },
    /** The dual mean is the whole budget, and bounds a norm. */
    DUAL_MEAN(10) {
        @Override
        void build(Model model) {
            List<Variable> x = variables(model, 3);
            List<Variable> z = variables(model, 2);
            model.add(PowerCone.dualOf(new double[] {1, 2, 4}, x, z));
            model.add(Expression.sum(x).atMost(2));
            model.maximize(z.get(0).times(3).minus(z.get(1).times(4)));
        }
    },
    /** The least 3-norm with {@code x + 4y = 9} is 9 over the 3/2-norm of (1, 4). */
    P_NORM(Math.cbrt(9)) {
        @Override
        void build(Model model) {
            List<Variable> x = List.of(model.variable("x", -9, 9), model.variable("y", -9, 9));
            List<Variable> shares = variables(model, 2);
            Variable norm = model.variable();
            for (int i = 0; i < 2; i++) {
                model.add(PowerCone.of(1 / 3.0, shares.get(i), norm, x.get(i)));
            }
            model.add(Expression.sum(shares).equalTo(norm));
            model.add(x.get(0).plus(x.get(1).times(4)).equalTo(9));
            model.minimize(norm);
        }
    },
    /** On a path with a unit diagonal, each {@code 1 + Xij} can reach 2. */
    BESIDE_A_MATRIX(4 * Math.log(2) + Math.pow(2, 0.3)) {
        @Override
        void build(Model model) {
            MatrixVariable x = model.psdMatrix("X", 6);
            List<Variable> gains = variables(model, 5);
            for (int i = 0; i < 6; i++) {
                model.add(x.entry(i, i).equalTo(1));
            }
            for (int i = 0; i < 4; i++) {
                model.add(ExponentialCone.of(x.entry(i, i + 1).plus(1), Expression.of(1), gains.get(i)));
            }
            model.add(PowerCone.of(0.3, x.entry(4, 5).plus(1), Expression.of(1), gains.get(4)));
            model.maximize(Expression.sum(gains));
        }
    };

    public final double optimum;

    NonsymmetricExample(double optimum) {
        this.optimum = optimum;
    }

    abstract void build(Model model);

    public Model model() {
        Model model = new Model();
        build(model);
        return model;
    }

    /** How far a bound lies on its safe side, less the rounding of the closed form. */
    public double room(double bound) {
        return model().sense().sign() * (optimum - bound) + 2 * Math.ulp(optimum);
    }

    private static List<Variable> variables(Model model, int count) {
        List<Variable> variables = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            variables.add(model.variable());
        }
        return variables;
    }
}
