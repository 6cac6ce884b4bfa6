import static dev.conifer.algebra.Functions.*;

import dev.conifer.*;
import dev.conifer.algebra.*;

/** The ellipsoid |A x + b| <= 1 of least volume around some points in space. */
class SmallestEllipsoid {
    public static void main(String[] arguments) {
        double[][] points = {{0, 0, 0}, {4, 0, 1}, {0, 2, 0}, {1, 1, 3}, {3, 3, 1}, {-1, 1, 1}, {2, 1, 1}};

        Problem problem = new Problem();
        Affine a = problem.symmetricMatrix("A", 3), b = problem.vector("b", 3);
        for (double[] point : points) {
            problem.add(norm2(a.times(Affine.vector(point)).plus(b)).atMost(1));
        }
        problem.maximize(logDeterminant(a));

        Solution solution = problem.solve();
        System.out.printf("volume %.4f%n", 4 * Math.PI / 3 * Math.exp(-solution.objective()));
        // prints: volume 45.8504
    }
}
