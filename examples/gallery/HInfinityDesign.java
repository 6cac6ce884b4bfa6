import dev.conifer.*;
import dev.conifer.algebra.*;

/** The feedback u = K x, with K = Y X^-1, that least amplifies a disturbance w of a mass on a spring (Boyd et al. 1994). */
class HInfinityDesign {
    public static void main(String[] arguments) {
        // dx/dt = A x + B (u + w), and the output is C x + D u.
        Affine a = Affine.of(new double[][] {{0, 1}, {-1, -0.2}}), b = Affine.vector(0, 1);
        Affine c = Affine.of(new double[][] {{1, 0}, {0, 0}}), d = Affine.vector(0, 1);

        Problem problem = new Problem();
        Affine x = problem.psdMatrix("X", 2), y = problem.matrix("Y", 1, 2), gain = problem.scalar("gain");
        Affine flow = a.times(x).plus(b.times(y)), output = c.times(x).plus(d.times(y));
        Affine boundedReal = Affine.stack(
                Affine.beside(flow.plus(flow.transpose()), b, output.transpose()),
                Affine.beside(b.transpose(), gain.negate(), Affine.filled(1, 2, 0)),
                Affine.beside(output, Affine.filled(2, 1, 0), Affine.identity(2).times(gain).negate()));
        problem.add(boundedReal.negate().positiveSemidefinite());
        problem.minimize(gain);

        System.out.printf("gain %.4f%n", problem.solve().objective());
        // prints: gain 0.9808
    }
}
