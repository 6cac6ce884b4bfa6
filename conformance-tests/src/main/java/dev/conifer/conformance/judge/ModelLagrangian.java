package dev.conifer.conformance.judge;

import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Matrix;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The Lagrangian of a model at given multipliers, as a polynomial in the variables:
 *
 * <pre>
 * L(x) = w f(x) - sum y (g(x) - limit) - sum &lt;z, h(x)&gt;
 * </pre>
 *
 * Here f is the objective to minimise, g runs over rows and bounds with the limit that y's sign selects, and h over
 * cones and LMIs. For feasible x and multipliers, {@code L(x) <= w f(x)}. The weight w is 1, or 0 for a certificate.
 */
final class ModelLagrangian {
    private final Model model;
    private final double[] linear;
    private final Expression.Builder products = Expression.builder();
    private final Expression quadratic;
    private double constant;
    private double multiplierViolation;

    ModelLagrangian(Model model, Answer.Dual dual, double weight) {
        this.model = model;
        linear = new double[model.variables().size()];
        int sign = model.sense().sign();
        add(weight * sign, model.objective());
        for (Variable variable : model.variables()) {
            subtractLimited(sign * dual.bounds()[variable.index()], variable, variable.lower(), variable.upper());
        }
        for (Row row : model.rows()) {
            subtractLimited(sign * dual.rows()[row.index()], row.expression(), row.lower(), row.upper());
        }
        for (SecondOrderCone cone : model.cones()) {
            double[] z = dual.cones().get(cone.index());
            multiplierViolation = Math.max(multiplierViolation, ConeMembership.violation(cone, z));
            subtract(z, cone.members());
        }
        for (NonsymmetricCone cone : model.nonsymmetricCones()) {
            double[] z = dual.of(model, cone);
            multiplierViolation =
                    Math.max(multiplierViolation, NonsymmetricSet.dualOf(cone).distance(z));
            subtract(z, cone.members());
        }
        for (Lmi lmi : model.lmis()) {
            subtract(dual.lmis().get(lmi.index()), lmi);
        }
        quadratic = products.build();
    }

    private void add(double factor, Expression addend) {
        constant += factor * addend.constant();
        for (Expression.Term term : addend.terms()) {
            linear[term.variable().index()] += factor * term.coefficient();
        }
        for (Expression.Product product : addend.products()) {
            products.add(factor * product.coefficient(), product.first(), product.second());
        }
    }

    /** A multiplier that points at an infinite limit is a violation, and is left out so that it can prove nothing. */
    private void subtractLimited(double y, Expression limited, double lower, double upper) {
        double limit = y > 0 ? lower : upper;
        if (Double.isFinite(limit)) {
            add(-y, limited);
            constant += y * limit;
        } else {
            multiplierViolation = Math.max(multiplierViolation, Math.abs(y));
        }
    }

    private void subtract(double[] z, List<Expression> members) {
        for (int k = 0; k < z.length; k++) {
            add(-z[k], members.get(k));
        }
    }

    private void subtract(Matrix z, Lmi lmi) {
        multiplierViolation = Math.max(multiplierViolation, ConeMembership.violation(z));
        for (Lmi.Term term : lmi.terms()) {
            double value = ConeMembership.multiplicity(term.row(), term.column())
                    * term.coefficient()
                    * ConeMembership.part(z, term.row(), term.column(), term.imaginary());
            Variable variable = term.variable();
            if (variable == null) {
                constant -= value;
            } else {
                linear[variable.index()] -= value;
            }
        }
    }

    /**
     * What the multipliers achieve, with the quadratic terms linearised at a point.
     *
     * @param objective {@code L(x) - x' grad L(x)}, the dual objective
     * @param residual the 2-norm of the gradient in the scalar variables
     * @param cone the largest violation by a multiplier or by the dual slack of a matrix variable
     * @param scalarTerm the part of {@code x' grad L(x)} that belongs to the scalar variables
     */
    record Measure(double objective, double residual, double cone, double scalarTerm) {}

    Measure at(double[] x) {
        double[] gradient = linear.clone();
        Polynomials.quadraticGradient(quadratic, x).forEach((index, slope) -> gradient[index] += slope);
        double squares = 0;
        double scalarTerm = 0;
        for (Variable variable : model.variables()) {
            if (!(variable instanceof MatrixEntry)) {
                squares += gradient[variable.index()] * gradient[variable.index()];
                scalarTerm += gradient[variable.index()] * x[variable.index()];
            }
        }
        double cone = multiplierViolation;
        for (MatrixVariable matrix : model.matrices()) {
            SparseHermitian slack = new SparseHermitian(matrix.order(), matrix.isHermitian());
            for (MatrixEntry entry : matrix.entries()) {
                double value = gradient[entry.index()] / ConeMembership.multiplicity(entry.row(), entry.column());
                slack.add(entry.row(), entry.column(), entry.isImaginary(), value);
            }
            cone = Math.max(cone, slack.violation());
        }
        return new Measure(constant - Polynomials.quadraticPart(quadratic, x), Math.sqrt(squares), cone, scalarTerm);
    }

    /**
     * Points at which to linearise a certificate, which need not bring one. Any point is sound. The first makes the gradient
     * least in all variables of quadratic terms, and the second in the scalars only, since a matrix may have a dual slack.
     */
    List<double[]> stationaryPoints() {
        return List.of(stationaryIn(variable -> true), stationaryIn(variable -> !(variable instanceof MatrixEntry)));
    }

    private double[] stationaryIn(Predicate<Variable> counts) {
        double[] x = new double[linear.length];
        int[] curved = quadratic.products().stream()
                .flatMap(product -> Stream.of(product.first(), product.second()))
                .filter(counts)
                .mapToInt(Variable::index)
                .distinct()
                .sorted()
                .toArray();
        int size = curved.length;
        if (size == 0) {
            return x;
        }
        DMatrixRMaj hessian = new DMatrixRMaj(size, size);
        for (Expression.Product product : quadratic.products()) {
            int i = Arrays.binarySearch(curved, product.first().index());
            int j = Arrays.binarySearch(curved, product.second().index());
            if (i >= 0 && j >= 0) {
                hessian.add(i, j, product.coefficient());
                hessian.add(j, i, product.coefficient());
            }
        }
        // A unit diagonal makes the pseudo-inverse's idea of a zero singular value the same in all units.
        double[] unit = new double[size];
        Arrays.setAll(unit, i -> hessian.get(i, i) > 0 ? 1 / Math.sqrt(hessian.get(i, i)) : 0);
        CommonOps_DDRM.multRows(unit, hessian);
        CommonOps_DDRM.multCols(hessian, unit);
        if (MatrixFeatures_DDRM.hasUncountable(hessian)) {
            return x;
        }
        DMatrixRMaj inverse = new DMatrixRMaj(size, size);
        CommonOps_DDRM.pinv(hessian, inverse);
        double[] scaled = new double[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                scaled[i] -= inverse.get(i, j) * unit[j] * linear[curved[j]];
            }
        }
        double noise =
                Line.ROUNDING * Arrays.stream(scaled).map(Math::abs).max().orElseThrow();
        for (int i = 0; i < size; i++) {
            x[curved[i]] = Math.abs(scaled[i]) < noise ? 0 : unit[i] * scaled[i];
        }
        return x;
    }
}
