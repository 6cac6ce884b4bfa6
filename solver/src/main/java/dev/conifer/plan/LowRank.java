package dev.conifer.plan;

import dev.conifer.certify.ImpliedBounds;
import dev.conifer.dense.Vectors;
import dev.conifer.formulate.Dualization;
import dev.conifer.lowrank.Embedding;
import dev.conifer.lowrank.LowRankIteration;
import dev.conifer.lowrank.Unsuitable;
import dev.conifer.model.Model;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Iteration;
import dev.conifer.program.PatternedCone;
import dev.conifer.program.Rewrite;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** The low-rank method, on the lowered program or its dual: whichever has the completable matrices. */
public final class LowRank implements Candidate {
    /** Typical counts of products with the Hessian for each digit, at the first width. Rows also need a wider factor. */
    private static final double PRODUCTS_A_DIGIT = 100;

    private static final double PRODUCTS_A_DIGIT_WITH_ROWS = 800;

    /** The trust region has five matrices of the factor's size, and the kept point one. */
    private static final int FACTOR_COPIES = 6;

    /** The model, the program and the arrays of the method and of verification. */
    private static final int BYTES_AN_ENTRY = 350;

    private final boolean dualized;
    private final Rewrite rewrite;
    private final Embedding embedding;
    private final double tolerance;
    private final int threads;
    private final double fixedBytes;
    private final double bytesAColumn;
    private final int mostWidth;
    private LowRankIteration.@Nullable Start start;
    private @Nullable LowRankIteration running;
    private DoublePredicate rivalTakesLess = seconds -> false;

    public LowRank(Model model, ConicProgram program, double tolerance, int threads, double heap) throws Unsuitable {
        String obstacle = obstacle(program);
        if (obstacle != null) {
            throw new Unsuitable(obstacle);
        }
        this.tolerance = tolerance;
        this.threads = threads;
        dualized = !program.cones().patterned(0).completable();
        rewrite = dualized ? new Dualization(program) : Rewrite.none(program);
        embedding = new Embedding(rewrite.program(), () -> diagonals(model, program));
        fixedBytes = BYTES_AN_ENTRY * (double) program.rows().entries();
        bytesAColumn = FACTOR_COPIES * Double.BYTES * (double) embedding.order();
        mostWidth = (int) Math.min((double) Integer.MAX_VALUE / embedding.order(), (heap - fixedBytes) / bytesAColumn);
    }

    /** What rules the method out at a glance, if anything. */
    public static @Nullable String obstacle(ConicProgram program) {
        List<PatternedCone> matrices = program.cones().patterned();
        if (program.objective().isQuadratic()) {
            return "a quadratic objective";
        }
        if (!program.cones().vectors().isEmpty()) {
            return "cones other than matrices, or quadratic rows";
        }
        if (matrices.isEmpty()) {
            return "a problem without matrices";
        }
        return matrices.get(0).completable()
                        == matrices.get(matrices.size() - 1).completable()
                ? null
                : "matrix variables and LMIs together";
    }

    /** How large the model lets each diagonal entry be. It says nothing of the dual matrix of an LMI. */
    private List<double[]> diagonals(Model model, ConicProgram program) {
        if (dualized) {
            return program.cones().patterned().stream()
                    .map(cone -> Vectors.filled(cone.order(), Double.POSITIVE_INFINITY))
                    .toList();
        }
        ImpliedBounds bounds = ImpliedBounds.of(model);
        return model.matrices().stream().map(bounds::typicalDiagonal).toList();
    }

    /** Lets the method give up when the test says that another would take less than the seconds that it still needs. */
    public void raceAgainst(DoublePredicate test) {
        rivalTakesLess = test;
    }

    @Override
    public Route route() {
        return Route.LOW_RANK;
    }

    @Override
    public boolean dualized() {
        return dualized;
    }

    @Override
    public Forecast forecast() {
        double products =
                -Math.log10(tolerance) * (embedding.rows() == 0 ? PRODUCTS_A_DIGIT : PRODUCTS_A_DIGIT_WITH_ROWS);
        return new Forecast(
                embedding.seconds(products, embedding.firstWidth(), threads),
                fixedBytes + embedding.firstWidth() * bytesAColumn);
    }

    @Override
    public void prepare() {
        // The method has no symbolic work.
    }

    @Override
    public Rewrite rewrite() {
        return rewrite;
    }

    @Override
    public boolean resume(Iteration.State earlier) {
        start = earlier instanceof LowRankIteration.Start point && point.fits(embedding) ? point : null;
        return start != null;
    }

    @Override
    public Iteration.@Nullable State suspend() {
        LowRankIteration stopped = running;
        running = null;
        return stopped == null ? null : stopped.keptPoint();
    }

    @Override
    public Iteration start(Means means) {
        running = new LowRankIteration(
                embedding,
                start,
                new LowRankIteration.Terms(
                        tolerance, mostWidth, rivalTakesLess, means.workers(), means.stopwatch(), means.log()));
        return running;
    }
}
