import static dev.conifer.algebra.Functions.*;

import dev.conifer.*;
import dev.conifer.algebra.*;
import java.util.*;

/** Fills in the rest of a table of rank 2 from half of its entries. */
class MatrixCompletion {
    public static void main(String[] arguments) {
        Random random = new Random(1);
        double[][] table = new double[20][15], seen = new double[20][15];
        for (int i = 0; i < 20; i++) {
            for (int j = 0; j < 15; j++) {
                table[i][j] = Math.sin(i + 2 * j);
                seen[i][j] = random.nextBoolean() ? 1 : 0;
            }
        }
        Affine known = Affine.of(table), mask = Affine.of(seen);

        Problem problem = new Problem();
        Affine x = problem.matrix("X", 20, 15);
        problem.add(mask.timesElementwise(x.minus(known)).equalTo(0));
        problem.minimize(nuclearNorm(x));

        Solution solution = problem.solve();
        double error = normInfinity(x.minus(known)).value(solution).toDouble();
        System.out.printf("norm %.5f, largest error %.4f%n", solution.objective(), error);
        // prints: norm 17.28585, largest error 0.0000
    }
}
