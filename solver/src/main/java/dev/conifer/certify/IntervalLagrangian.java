package dev.conifer.certify;

import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import dev.conifer.recover.LowRankFactor;
import java.util.List;

/**
 * A function that lies below {@code sign * objective} on the feasible set, expanded about a center:
 *
 * <pre>
 * constant + r'x + remainder(x - center),   with low &lt;= r &lt;= high
 * </pre>
 */
final class IntervalLagrangian {
    private final double[] center;
    private final double[] low;
    private final double[] high;
    private final IntervalForm remainder;
    private double constant;

    IntervalLagrangian(Model model, Multipliers multipliers, double[] center) {
        this.center = center;
        low = new double[center.length];
        high = new double[center.length];
        remainder = new IntervalForm(center.length);
        add(model.sense().sign(), model.objective());
        for (Row row : model.rows()) {
            subtract(multipliers.rows()[row.index()], row);
        }
        for (Variable variable : model.variables()) {
            double y = multipliers.bounds()[variable.index()];
            if (y != 0) {
                addLinear(variable.index(), -y, -y);
                addConstant(Directed.least(y, variable.lower(), variable.upper()));
            }
        }
        for (int k = 0; k < multipliers.cones().length; k++) {
            subtract(multipliers.cones()[k], model.cones().get(k).members());
        }
        for (int k = 0; k < multipliers.nonsymmetric().length; k++) {
            subtract(
                    multipliers.nonsymmetric()[k],
                    model.nonsymmetricCones().get(k).members());
        }
        for (int k = 0; k < multipliers.lmis().size(); k++) {
            subtract(multipliers.lmis().get(k), model.lmis().get(k));
        }
    }

    double constant() {
        return constant;
    }

    double low(int variable) {
        return low[variable];
    }

    double high(int variable) {
        return high[variable];
    }

    IntervalForm remainder() {
        return remainder;
    }

    private void subtract(double y, Row row) {
        add(-y, row.expression());
        addConstant(Directed.least(y, row.lower(), row.upper()));
    }

    private void subtract(double[] z, List<Expression> members) {
        for (int m = 0; m < z.length; m++) {
            add(-z[m], members.get(m));
        }
    }

    private void add(double factor, Expression expression) {
        if (factor == 0) {
            return;
        }
        addConstant(Directed.multiplyDown(factor, expression.constant()));
        List<Expression.Term> terms = expression.terms();
        for (int k = 0; k < terms.size(); k++) {
            double a = terms.get(k).coefficient();
            addLinear(
                    terms.get(k).variable().index(), Directed.multiplyDown(factor, a), Directed.multiplyUp(factor, a));
        }
        List<Expression.Product> products = expression.products();
        for (int k = 0; k < products.size(); k++) {
            add(factor, products.get(k));
        }
    }

    /** With {@code d = x - c}, {@code xi xj = cj xi + ci xj - ci cj + di dj}. */
    private void add(double factor, Expression.Product product) {
        int i = product.first().index();
        int j = product.second().index();
        double least = Directed.multiplyDown(factor, product.coefficient());
        double most = Directed.multiplyUp(factor, product.coefficient());
        double leastSlope = Directed.least(center[j], least, most);
        double mostSlope = Directed.most(center[j], least, most);
        addLinear(i, leastSlope, mostSlope);
        addLinear(j, Directed.least(center[i], least, most), Directed.most(center[i], least, most));
        addConstant(Directed.least(-center[i], leastSlope, mostSlope));
        remainder.add(i, j, least, most);
    }

    /** Subtracts {@code <U U*, F(x)>}. The product is semidefinite exactly; its computed entries are enclosed. */
    private void subtract(LowRankFactor dual, Lmi lmi) {
        if (dual.rank() == 0 || dual.order() != lmi.order()) {
            return;
        }
        double[] norms = new double[dual.order()];
        for (int i = 0; i < norms.length; i++) {
            norms[i] = Math.sqrt(dual.real(i, i) + Double.MIN_NORMAL);
        }
        double relativeError = Directed.dotProductError(2 * dual.rank());
        for (Lmi.Term term : lmi.terms()) {
            int i = term.row();
            int j = term.column();
            double entry = term.imaginary() ? dual.imaginary(i, j) : dual.real(i, j);
            double error = relativeError * norms[i] * norms[j] + Double.MIN_NORMAL;
            double factor = (i == j ? -1 : -2) * term.coefficient();
            double least = Directed.least(factor, Directed.addDown(entry, -error), Directed.addUp(entry, error));
            double most = Directed.most(factor, Directed.addDown(entry, -error), Directed.addUp(entry, error));
            Variable variable = term.variable();
            if (variable == null) {
                addConstant(least);
            } else {
                addLinear(variable.index(), least, most);
            }
        }
    }

    private void addConstant(double least) {
        constant = Directed.addDown(constant, least);
    }

    private void addLinear(int j, double least, double most) {
        low[j] = Directed.addDown(low[j], least);
        high[j] = Directed.addUp(high[j], most);
    }
}
