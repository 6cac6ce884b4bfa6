package dev.conifer.conformance.judge;

import dev.conifer.model.Expression;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Values and derivatives of expressions, computed from their terms. */
final class Polynomials {
    private Polynomials() {}

    static double value(Expression expression, double[] x) {
        return expression.constant() + linearPart(expression, x) + quadraticPart(expression, x);
    }

    static double[] values(List<Expression> expressions, double[] x) {
        return expressions.stream()
                .mapToDouble(expression -> value(expression, x))
                .toArray();
    }

    static double linearPart(Expression expression, double[] x) {
        double sum = 0;
        for (Expression.Term term : expression.terms()) {
            sum += term.coefficient() * x[term.variable().index()];
        }
        return sum;
    }

    static double quadraticPart(Expression expression, double[] x) {
        double sum = 0;
        for (Expression.Product product : expression.products()) {
            sum += product.coefficient()
                    * x[product.first().index()]
                    * x[product.second().index()];
        }
        return sum;
    }

    /** The nonzero entries of the quadratic part's gradient, by variable. */
    static Map<Integer, Double> quadraticGradient(Expression expression, double[] x) {
        Map<Integer, Double> gradient = new HashMap<>();
        for (Expression.Product product : expression.products()) {
            int first = product.first().index();
            int second = product.second().index();
            gradient.merge(first, product.coefficient() * x[second], Double::sum);
            gradient.merge(second, product.coefficient() * x[first], Double::sum);
        }
        return gradient;
    }
}
