package dev.conifer.lower;

import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Sense;
import dev.conifer.parallel.Workers;
import dev.conifer.quadratic.SumOfSquares;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;

/**
 * The quadratic part of an objective, shown to be convex. That takes a factorisation, which a later solve of the same objective is
 * spared.
 */
public final class ObjectiveForm {
    final SumOfSquares squares;
    final SparseMatrix hessian;
    final List<String> warnings = new ArrayList<>();
    private final List<Expression.Product> products;
    private final Sense sense;

    ObjectiveForm(Model model, Workers workers) {
        products = model.objective().products();
        sense = model.sense();
        squares = new SumOfSquares(products, sense.sign());
        squares.makeConvex(
                "the objective is not " + (sense == Sense.MINIMIZE ? "convex" : "concave"), warnings, workers);
        hessian = squares.hessian(model.variables().size());
    }

    boolean isThatOf(Model model) {
        return sense == model.sense()
                && hessian.rows() == model.variables().size()
                && products.equals(model.objective().products());
    }
}
