import static dev.conifer.algebra.Functions.*;

import dev.conifer.*;
import dev.conifer.algebra.*;

/** The correlation matrix nearest to one that is not semidefinite (Higham 2002). */
class NearestCorrelation {
    public static void main(String[] arguments) {
        Affine estimate = Affine.of(new double[][] {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}});

        Problem problem = new Problem();
        Affine x = problem.psdMatrix("X", 3);
        problem.add(x.diagonal().equalTo(1));
        problem.minimize(norm2(x.minus(estimate)));

        Values nearest = x.value(problem.solve());
        System.out.printf("%.4f %.4f%n", nearest.get(0, 1), nearest.get(0, 2));
        // prints: 0.7607 0.1573
    }
}
