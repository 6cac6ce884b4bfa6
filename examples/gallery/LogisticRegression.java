import static dev.conifer.algebra.Functions.*;

import dev.conifer.*;
import dev.conifer.algebra.*;
import java.util.*;

/** Separates two noisy classes. Each row of the data is a sample times its label, 1 or -1. */
class LogisticRegression {
    public static void main(String[] arguments) {
        Random random = new Random(1);
        double[][] samples = new double[300][10];
        for (double[] sample : samples) {
            Arrays.setAll(sample, j -> random.nextGaussian());
            double label = Math.signum(2 * sample[0] - sample[1] + random.nextGaussian());
            Arrays.setAll(sample, j -> label * sample[j]);
        }
        Affine data = Affine.of(samples);

        Problem problem = new Problem();
        Affine w = problem.vector("w", 10);
        problem.minimize(logistic(data.times(w).negate()).sum().plus(sumOfSquares(w).times(0.5)));

        Solution solution = problem.solve();
        System.out.printf("loss %.4f, first weight %.2f%n", solution.objective(), w.get(0).value(solution).toDouble());
        // prints: loss 80.5004, first weight 3.30
    }
}
