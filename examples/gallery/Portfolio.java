import static dev.conifer.algebra.Functions.*;

import dev.conifer.*;
import dev.conifer.algebra.*;

/** The best return under a limit on the variance, and the efficient frontier as that limit moves. */
class Portfolio {
    public static void main(String[] arguments) {
        Affine returns = Affine.vector(0.03, 0.07, 0.10, 0.12);
        Affine covariance = Affine.of(new double[][] {
            {0.0004, 0, 0, 0}, {0, 0.0100, 0.0060, 0.0040}, {0, 0.0060, 0.0400, 0.0200}, {0, 0.0040, 0.0200, 0.0900}
        });

        Problem problem = new Problem();
        Affine weights = problem.vector("weight", 4), limit = problem.parameter("limit", 0);
        problem.add(weights.atLeast(0));
        problem.add("budget", weights.sum().equalTo(1));
        Condition risk = problem.add("risk", quadraticForm(weights, covariance).atMost(limit));
        problem.maximize(returns.dot(weights));

        for (double volatility : new double[] {0.05, 0.10, 0.20}) {
            problem.set(limit, volatility * volatility);
            Solution solution = problem.solve();
            System.out.printf("return %.4f, price of risk %.3f%n", solution.objective(), risk.dual(solution).toDouble());
        }
        // prints: return 0.0545, price of risk 5.357
        // prints: return 0.0802, price of risk 2.513
        // prints: return 0.1089, price of risk 0.500
    }
}
