import static dev.conifer.algebra.Functions.*;

import dev.conifer.*;
import dev.conifer.algebra.*;

/** Weights with which each asset adds the same risk (Spinu 2013). */
class RiskParity {
    public static void main(String[] arguments) {
        Affine covariance = Affine.of(new double[][] {{0.01, 0.004, 0}, {0.004, 0.04, 0.03}, {0, 0.03, 0.09}});

        Problem problem = new Problem();
        Affine x = problem.vector("x", 3);
        problem.minimize(quadraticForm(x, covariance).times(0.5).minus(log(x).sum()));

        Solution solution = problem.solve();
        double total = x.sum().value(solution).toDouble();
        double[] weights = x.times(1 / total).value(solution).toVector();
        System.out.printf("%.3f %.3f %.3f%n", weights[0], weights[1], weights[2]);
        // prints: 0.589 0.236 0.176
    }
}
