package dev.conifer.extended;

import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.FactoredMatrix;
import dev.conifer.program.Objective;
import dev.conifer.program.PatternedCone;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.ScaledMatrix;
import dev.conifer.recover.LowRankFactor;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program with symmetric cones, written with one kind of cone:
 *
 * <pre>
 * minimise x'Qx/2 + c'x   subject to   E x + e = 0,   A(x) + B semidefinite for each block.
 * </pre>
 *
 * A vector x ends with one more entry, tau, which multiplies the constants e and B.
 */
public final class BlockProgram {
    /** The products of matrices that a step takes for each block. */
    private static final int PRODUCTS_A_STEP = 40;

    /** What handling a block costs whatever its order, in multiplications. */
    private static final int WORK_A_BLOCK = 4000;

    private final ConicProgram source;
    private final List<Placement> placements;
    private final List<Block> blocks = new ArrayList<>();

    /** With those for the open entries of completable matrices, but without tau. */
    private final int variables;

    private int nextFree;

    public BlockProgram(ConicProgram source) {
        this.source = source;
        placements = Placement.of(source.cones());
        List<List<Placement.Entry>> entries = placements.stream()
                .map(placement -> isCompletable(source, placement) ? placement.completed() : placement.entries())
                .toList();
        long free = entries.stream()
                .flatMap(List::stream)
                .filter(entry -> entry.row() == Placement.FREE)
                .count();
        nextFree = source.variables();
        variables = Math.toIntExact(nextFree + free);
        for (int k = 0; k < entries.size(); k++) {
            blocks.add(block(placements.get(k).order(), entries.get(k)));
        }
    }

    private BlockProgram(BlockProgram signed, ConicProgram sizes) {
        source = sizes;
        placements = signed.placements;
        variables = signed.variables;
        signed.blocks.forEach(block -> blocks.add(block.absolute()));
    }

    /** The program with the sizes of this one's coefficients, but for the linear costs. */
    BlockProgram absolute() {
        Objective objective = source.objective();
        Objective sizes = new Objective(objective.quadratic().absolute(), objective.linear(), 1, 0);
        double[] constants = Arrays.stream(source.constants()).map(Math::abs).toArray();
        return new BlockProgram(this, new ConicProgram(sizes, source.rows().absolute(), constants, source.cones()));
    }

    /** Whether all coefficients have 32 bits at most, as an int has. A longer one is likely to have been rounded. */
    public boolean isExact() {
        Objective objective = source.objective();
        DoubleStream inBlocks = blocks.stream().map(Block::terms).flatMapToDouble(terms -> values(terms, terms.rows()));
        return Stream.of(
                        inBlocks,
                        values(source.rows(), equalities()),
                        Arrays.stream(source.constants(), 0, equalities()),
                        values(objective.quadratic(), source.variables()),
                        Arrays.stream(objective.linear()))
                .flatMapToDouble(numbers -> numbers)
                .allMatch(number -> (Double.doubleToLongBits(number) & (1 << 21) - 1) == 0);
    }

    private static DoubleStream values(SparseMatrix matrix, int rows) {
        return IntStream.range(0, matrix.start(rows)).mapToDouble(matrix::value);
    }

    /**
     * What can be told of a program without building its blocks.
     *
     * @param unknowns the order of the linear system
     * @param squares the sum of the squares of the blocks' orders
     * @param leastWork the multiplications of a step, but for {@link #schurWork}
     */
    public record Size(double unknowns, double squares, double leastWork) {}

    public static Size size(ConicProgram program) {
        double unknowns = (double) program.variables() + program.cones().zeros();
        double squares = 0;
        double work = 0;
        for (Placement placement : Placement.of(program.cones())) {
            double order = placement.order();
            unknowns += isCompletable(program, placement)
                    ? order * (order + 1) / 2 - placement.entries().size()
                    : 0;
            squares += order * order;
            work += WORK_A_BLOCK + PRODUCTS_A_STEP * order * order * order;
        }
        return new Size(unknowns, squares, work + unknowns * unknowns * (unknowns / 6 + 20));
    }

    private static boolean isCompletable(ConicProgram program, Placement placement) {
        return placement.cone() >= 0
                && program.cones().patterned(placement.cone()).completable();
    }

    private Block block(int order, List<Placement.Entry> entries) {
        SparseMatrix rows = source.rows();
        IntList owners = new IntList();
        IntList places = new IntList();
        DoubleList values = new DoubleList();
        for (int place = 0; place < entries.size(); place++) {
            Placement.Entry entry = entries.get(place);
            if (entry.row() == Placement.FREE) {
                owners.add(nextFree++);
                values.add(1);
            } else {
                for (int k = rows.start(entry.row()); k < rows.end(entry.row()); k++) {
                    owners.add(rows.column(k));
                    values.add(quotient(rows.value(k), entry.divisor()));
                }
                owners.add(variables);
                values.add(quotient(source.constants()[entry.row()], entry.divisor()));
            }
            while (places.size() < owners.size()) {
                places.add(place);
            }
        }
        int[] used = Arrays.stream(owners.toArray()).sorted().distinct().toArray();
        int[] indices = Arrays.stream(owners.toArray())
                .map(owner -> Arrays.binarySearch(used, owner))
                .toArray();
        return new Block(
                order,
                entries.stream().mapToInt(Placement.Entry::i).toArray(),
                entries.stream().mapToInt(Placement.Entry::j).toArray(),
                used,
                SparseMatrix.of(used.length, entries.size(), indices, places.toArray(), values.toArray()));
    }

    /**
     * A row holds an entry times the root of 2, rounded. A program without an interior can change its answer with the last digit
     * of its data, so a quotient within rounding of a number of 40 bits, such as any integer of 12 digits, is that number.
     */
    private static double quotient(double value, double divisor) {
        double quotient = value / divisor;
        double shorter = Double.longBitsToDouble((Double.doubleToLongBits(quotient) + (1 << 12)) & -(1 << 13));
        return divisor != Math.rint(divisor) && Math.abs(shorter - quotient) <= 4 * Math.ulp(quotient)
                ? shorter
                : quotient;
    }

    int variables() {
        return variables;
    }

    int equalities() {
        return source.cones().zeros();
    }

    List<Block> blocks() {
        return blocks;
    }

    ConicProgram source() {
        return source;
    }

    /** Returns {@code Q x}, with a 0 for tau. */
    RealVector quadratic(RealVector x) {
        Objective objective = source.objective();
        return product(objective.quadratic(), source.variables(), x, variables + 1);
    }

    /** The costs c, with a 0 for tau. */
    RealVector costs() {
        RealVector costs = new RealVector(variables + 1);
        for (int j = 0; j < source.variables(); j++) {
            costs.set(j, Real.of(source.objective().linear()[j]));
        }
        return costs;
    }

    /** Returns {@code E x + e tau}. */
    RealVector equalitiesAt(RealVector x) {
        RealVector values = product(source.rows(), equalities(), x, equalities());
        for (int row = 0; row < equalities(); row++) {
            values.add(row, source.constants()[row], x, variables);
        }
        return values;
    }

    private static RealVector product(SparseMatrix matrix, int rows, RealVector x, int length) {
        RealVector product = new RealVector(length);
        for (int row = 0; row < rows; row++) {
            product.set(row, x.dot(matrix, row));
        }
        return product;
    }

    /** Returns {@code E'y + A*(Z)}, and for tau {@code e'y + <B, Z>}. */
    RealVector adjoint(RealVector y, List<RealMatrix> z) {
        RealVector sum = new RealVector(variables + 1);
        SparseMatrix rows = source.rows();
        for (int row = 0; row < equalities(); row++) {
            for (int k = rows.start(row); k < rows.end(row); k++) {
                sum.add(rows.column(k), rows.value(k), y, row);
            }
            sum.add(variables, source.constants()[row], y, row);
        }
        for (int k = 0; k < z.size(); k++) {
            blocks.get(k).addAdjoint(z.get(k), sum);
        }
        return sum;
    }

    /** The multiplications that forming the linear system takes. */
    public double schurWork() {
        return blocks.stream().mapToDouble(Block::schurWork).sum();
    }

    /** A point of the embedding, over a divisor and rounded, as one of the source. */
    PrimalDual rounded(Iterate point, Real divisor, Ending ending) {
        Real primalScale = ending == Ending.INFEASIBILITY ? Real.ZERO : Real.ONE.over(divisor);
        Real dualScale = ending == Ending.RAY ? Real.ZERO : Real.ONE.over(divisor);
        double[] x = new double[source.variables()];
        Arrays.setAll(x, point.x().times(primalScale)::rounded);
        RealVector z = new RealVector(source.rows().rows());
        for (int row = 0; row < equalities(); row++) {
            z.set(row, point.y().get(row));
        }
        for (int k = 0; k < placements.size(); k++) {
            for (Placement.Entry entry : placements.get(k).entries()) {
                double weight = (entry.i() == entry.j() ? 1 : 2) / entry.divisor();
                z.add(entry.row(), weight, point.z().get(k).row(entry.i()), entry.j());
            }
        }
        double[] multipliers = new double[z.length()];
        Arrays.setAll(multipliers, z.times(dualScale)::rounded);
        List<ScaledMatrix> matrices = new ArrayList<>();
        for (PatternedCone cone : source.cones().patterned()) {
            // A Hermitian slack is each half of its block, and a Hermitian multiplier the sum of the halves.
            double scale = cone.completable() ? primalScale.high() / (cone.hermitian() ? 2 : 1) : dualScale.high();
            LowRankFactor factor = factor(matrices.size(), (cone.completable() ? point.s() : point.z())::get);
            matrices.add(new FactoredMatrix(factor, Vectors.filled(cone.order(), Math.sqrt(scale))));
        }
        return new PrimalDual(ending, x, multipliers, matrices);
    }

    /** The Cholesky factors of a cone's parts in the same columns. The lower half of a Hermitian part's is the imaginary one. */
    private LowRankFactor factor(int index, IntFunction<RealMatrix> matrices) {
        PatternedCone cone = source.cones().patterned(index);
        int rank = placements.stream()
                .filter(part -> part.cone() == index)
                .mapToInt(Placement::order)
                .max()
                .orElse(0);
        double[] real = new double[cone.order() * rank];
        double[] imaginary = new double[cone.hermitian() ? real.length : 0];
        for (int k = 0; k < placements.size(); k++) {
            Placement part = placements.get(k);
            if (part.cone() == index) {
                double[][] lower = Cholesky.near(matrices.apply(k), part.order(), Workers.alone())
                        .upper()
                        .transposed()
                        .rounded();
                int[] vertices = part.vertices();
                for (int i = 0; i < part.order(); i++) {
                    double[] into = i < vertices.length ? real : imaginary;
                    System.arraycopy(lower[i], 0, into, vertices[i % vertices.length] * rank, part.order());
                }
            }
        }
        return new LowRankFactor(cone.order(), rank, real, imaginary);
    }
}
