package dev.conifer.lowrank;

import dev.conifer.dense.Vectors;
import dev.conifer.program.Measures;

/**
 * The dual point that goes with the current factor. Its slack is {@code S + shift D}: lowering the spheres' multipliers makes
 * it semidefinite, and costs the dual objective {@code shift <D, X>}. A free vertex has no such multiplier, so there the shift
 * is a dual residual.
 */
final class DualPoint {
    private final Embedding embedding;
    private final FactorProblem problem;
    private final AugmentedLagrangian function;
    private final double shift;
    private final double value;

    /** For a function that stays where it is while this is used. */
    DualPoint(Embedding embedding, AugmentedLagrangian function, double shift) {
        this.embedding = embedding;
        this.function = function;
        this.shift = shift;
        problem = embedding.problem();
        double sum = -Vectors.dot(problem.constants(), function.rowMultipliers());
        for (double normal : function.normals()) {
            sum += normal;
        }
        value = sum - shift * Vectors.dot(function.stiffness(), function.entries(), 0, problem.vertices());
    }

    /** The multiplier of the sphere at each vertex, after a multiple of the shift. */
    double[] normals(double multiple) {
        double[] normals = function.normals().clone();
        Vectors.add(normals, -multiple * shift, function.stiffness());
        return normals;
    }

    /** The same for a certificate of infeasibility, whose slack must do without the costs. */
    double[] normalsWithoutCosts() {
        double[] normals = normals(1);
        Vectors.add(normals, -embedding.costReach(), Vectors.filled(normals.length, 1));
        return normals;
    }

    /** No point of the spheres costs half as much as the dual objective, so none is feasible. */
    private boolean provesInfeasibility() {
        return !problem.spheres().hasFreeVertices() && value > 2 * (1 + embedding.costReach()) * problem.vertices();
    }

    Measures measures() {
        double largest = 0;
        double squares = 0;
        double dimacsSquares = 0;
        double hidden = 0;
        for (int row = 0; row < problem.constants().length; row++) {
            double violation = function.violation(row);
            double dimacs = embedding.inDimacsTerms(row, violation);
            largest = Math.max(largest, Math.abs(violation));
            squares += violation * violation;
            dimacsSquares += dimacs * dimacs;
            hidden += violation * function.rowMultipliers()[row];
        }
        double primalValue = Vectors.dot(problem.costs(), function.entries());
        double objective = embedding.inModelTerms(primalValue);
        double gap = Math.max(Math.abs(primalValue - value), Math.abs(hidden));
        double primalError = Math.max(largest, Math.sqrt(Math.min(squares, dimacsSquares)));
        // Tiny costs must not make every point optimal. In the problem's units, each vertex costs about 1.
        double size = Math.max(Math.abs(objective), Math.min(1, embedding.costUnit() * problem.vertices()));
        return new Measures(
                objective,
                embedding.inModelTerms(value),
                // A norm over many rows must not make the random start look better than the first rounds.
                primalError / (1 + primalError),
                problem.spheres().hasFreeVertices() ? shift : 0,
                embedding.costUnit() * gap / size,
                provesInfeasibility() ? 0 : Double.POSITIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                1);
    }
}
