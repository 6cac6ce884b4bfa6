package dev.conifer.lowrank;

import dev.conifer.dense.Vectors;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.ScaledMatrix;
import dev.conifer.recover.LowRankFactor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A program as the {@link FactorProblem} that the method works on, and the way back for its points. */
public final class Embedding {
    /** The time of a product with the Hessian, for each column: at a place, more if a row holds it, and at a vertex. */
    private static final double NANOS_A_PLACE = 0.5;

    private static final double NANOS_A_HELD_PLACE = 1.2;
    private static final double NANOS_A_VERTEX = 2.5;

    /** The share of a thread's speed that a further one adds. */
    private static final double GAIN_A_THREAD = 0.7;

    private final ConicProgram program;
    private final RealForm real;
    private final Normalisation normalisation;
    private final FactorProblem problem;
    private final double offset;
    private final double largestConstant;

    /**
     * For a program with a linear objective, linear rows and completable matrices.
     *
     * @param diagonals gives for each matrix the size of each diagonal entry, which is infinite if it has no bound. It is
     *     asked only if rows on the diagonal alone do not tell.
     * @throws Unsuitable if the program has a free scalar, or a trace without a bound
     */
    public Embedding(ConicProgram program, Supplier<List<double[]>> diagonals) throws Unsuitable {
        this.program = program;
        real = new RealForm(program);
        normalisation = new Normalisation(real.problem());
        if (!IntStream.range(0, real.matrixVertices()).allMatch(normalisation::isOnSphere)) {
            sizeFreeVertices(diagonals.get());
        }
        problem = normalisation.problem();
        offset = real.offset();
        largestConstant = Vectors.largest(real.problem().constants());
    }

    private void sizeFreeVertices(List<double[]> diagonals) throws Unsuitable {
        for (int cone = 0; cone < diagonals.size(); cone++) {
            for (int vertex = real.firstVertex(cone); vertex < real.firstVertex(cone + 1); vertex++) {
                double size = diagonals.get(cone)[(vertex - real.firstVertex(cone)) / real.parts(cone)];
                if (!normalisation.isOnSphere(vertex)) {
                    if (size == Double.POSITIVE_INFINITY) {
                        throw new Unsuitable("a matrix with neither a fixed diagonal nor a bounded trace");
                    }
                    normalisation.setUnit(vertex, size / real.parts(cone));
                }
            }
        }
    }

    FactorProblem problem() {
        return problem;
    }

    /** The order of X. */
    public int order() {
        return problem.vertices();
    }

    /** The number of rows that are no spheres. */
    public int rows() {
        return problem.rows().rows();
    }

    /** The width of the first factor. */
    public int firstWidth() {
        return Widening.firstWidth(order(), rows());
    }

    /** The estimated time of so many products with the Hessian. */
    public double seconds(double products, int width, int threads) {
        double nanos = NANOS_A_PLACE * problem.places()
                + NANOS_A_HELD_PLACE * Math.min(problem.places(), problem.rows().entries())
                + NANOS_A_VERTEX * order();
        return 1e-9 * products * width * nanos / (1 + GAIN_A_THREAD * (threads - 1));
    }

    /** A bound on the eigenvalues of the costs' matrix, by Gershgorin. */
    double costReach() {
        double[] sums = new double[order()];
        for (int place = 0; place < problem.places(); place++) {
            sums[problem.first()[place]] += Math.abs(problem.costs()[place]) / 2;
            sums[problem.second()[place]] += Math.abs(problem.costs()[place]) / 2;
        }
        return Vectors.largest(sums);
    }

    /** The model's objective where the problem's has the given value. */
    double inModelTerms(double value) {
        return program.objective().inModelTerms(value / normalisation.costScale() + offset);
    }

    /** A violation of one of the problem's rows, as the DIMACS measure counts it. */
    double inDimacsTerms(int row, double violation) {
        return violation / normalisation.rowScale(row) / (1 + largestConstant);
    }

    /** The program's point for a factor, the rows' multipliers, and that of the sphere at each vertex. */
    PrimalDual point(Ending ending, LowRankFactor factor, double[] multipliers, double[] normals) {
        double[] scales = normalisation.vertexScales();
        List<ScaledMatrix> matrices = new ArrayList<>();
        for (int cone = 0; cone < program.cones().patterned().size(); cone++) {
            matrices.add(real.block(cone, factor, scales));
        }
        double[] z = real.multipliers(normalisation.multipliers(multipliers, normals), ending.weight());
        return new PrimalDual(ending, real.variables(factor, scales), z, matrices);
    }
}
