import dev.conifer.*;
import dev.conifer.algebra.*;

/** The least value of t^4 - 4 t^2 + 7: the largest bound below which it is v' Q v, for v = (1, t, t^2) and a semidefinite Q. */
class SumOfSquaresBound {
    public static void main(String[] arguments) {
        double[] coefficients = {7, 0, -4, 0, 1};

        Problem problem = new Problem();
        Affine q = problem.psdMatrix("Q", 3), bound = problem.scalar("bound");
        for (int power = 0; power <= 4; power++) {
            Affine coefficient = power == 0 ? bound : Affine.of(0);
            for (int i = Math.max(0, power - 2); i <= Math.min(2, power); i++) {
                coefficient = coefficient.plus(q.get(i, power - i));
            }
            problem.add(coefficient.equalTo(coefficients[power]));
        }
        problem.maximize(bound);

        System.out.printf("%.6f%n", problem.solve().objective());
        // prints: 3.000000
    }
}
