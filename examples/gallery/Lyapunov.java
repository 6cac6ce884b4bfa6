import dev.conifer.*;
import dev.conifer.algebra.*;

/** Proves that dx/dt = A x is stable, by a matrix P with A'P + P A negative definite. */
class Lyapunov {
    public static void main(String[] arguments) {
        Affine a = Affine.of(new double[][] {{-1, 2, 0}, {-3, -4, 1}, {0, 0, -2}});

        Problem problem = new Problem();
        Affine p = problem.psdMatrix("P", 3);
        problem.add(a.transpose().times(p).plus(p.times(a)).atMostAsMatrix(Affine.identity(3).negate()));
        problem.minimize(p.trace());

        Solution solution = problem.solve();
        System.out.printf("%s, trace %.6f%n", solution.status().label(), solution.objective());
        // prints: optimal, trace 0.761458
    }
}
