import static dev.conifer.algebra.Functions.*;

import dev.conifer.*;
import dev.conifer.algebra.*;
import java.util.*;

/** Fits 1,000 observations with few of 200 features. */
class Lasso {
    public static void main(String[] arguments) {
        Random random = new Random(1);
        double[][] features = new double[1000][200];
        double[] observed = new double[1000];
        for (int i = 0; i < 1000; i++) {
            Arrays.setAll(features[i], j -> random.nextGaussian());
            observed[i] = 3 * features[i][0] - 2 * features[i][1] + features[i][2] + random.nextGaussian();
        }
        Affine a = Affine.of(features), b = Affine.vector(observed);

        Problem problem = new Problem();
        Affine x = problem.vector("x", 200);
        problem.minimize(sumOfSquares(a.times(x).minus(b)).plus(norm1(x).times(300)));

        Solution solution = problem.solve();
        long used = Arrays.stream(x.value(solution).toVector()).filter(v -> Math.abs(v) > 1e-4).count();
        System.out.printf("%.3f with %d features%n", solution.objective(), used);
        // prints: 2625.857 with 3 features
    }
}
