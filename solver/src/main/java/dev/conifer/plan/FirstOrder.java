package dev.conifer.plan;

import dev.conifer.admm.Admm;
import dev.conifer.admm.DiagonalRepair;
import dev.conifer.admm.Host;
import dev.conifer.admm.WarmStart;
import dev.conifer.admm.Work;
import dev.conifer.chordal.CliqueMerging;
import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Packing;
import dev.conifer.formulate.Conversion;
import dev.conifer.parallel.Workers;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Iteration;
import dev.conifer.program.Rewrite;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** ADMM on the cliques, in whichever orientation makes the matrices completable. */
final class FirstOrder implements Candidate {
    /** Only a guess: the count ranges from hundreds to hundreds of thousands. */
    private static final int ITERATIONS = 20_000;

    private static final double SECONDS_TO_COORDINATE = 2e-6;
    private static final int LEAST_DEPTH = 2;

    /** The vectors over the rows and the variables that the method and the recovery keep, without the history. */
    private static final int VECTORS = 24;

    private static final int BYTES_AN_ENTRY = 80;

    private final Groundwork problem;
    private final boolean dualized;
    private final List<CliqueTree> trees = new ArrayList<>();
    private final List<Rewrite> rewrites = new ArrayList<>();
    private final int depth;
    private double seconds;
    private double vectorBytes;
    private double fixedBytes;
    private boolean large;
    private @Nullable WarmStart start;
    private @Nullable Admm running;

    FirstOrder(Groundwork problem, double heap) {
        this.problem = problem;
        dualized = problem.completableInDual();
        ConicProgram program = problem.program();
        double rows = program.cones().firstMatrixRow();
        double variables = program.variables();
        for (int cone = 0; cone < problem.trees().size(); cone++) {
            boolean hermitian = problem.cone(cone).hermitian();
            CliqueTree tree = merge(problem.trees().get(cone), hermitian);
            trees.add(tree);
            for (int clique = 0; clique < tree.count(); clique++) {
                double size = (double) Packing.size(tree.size(clique), hermitian);
                rows += size;
                variables += size - (double) Packing.size(tree.separatorSize(clique), hermitian);
                seconds += Work.projection(tree.size(clique), hermitian);
            }
            large |= Work.repaysNative(tree.maxClique(), hermitian);
            fixedBytes = Math.max(fixedBytes, 16.0 * Double.BYTES * (double) Packing.size(tree.maxClique(), hermitian));
        }
        seconds += Work.ROOT_SEARCH
                * program.cones().vectors().stream()
                        .filter(cone -> !cone.kind().isSymmetric())
                        .count();
        double entries = rows + program.rows().entries();
        seconds += Work.rows(rows, entries);
        fixedBytes += BYTES_AN_ENTRY * entries;
        vectorBytes = Double.BYTES * (rows + variables);
        double spareVectors = (heap - fixedBytes) / vectorBytes - VECTORS;
        depth = (int) Math.max(LEAST_DEPTH, Math.min(Admm.FULL_DEPTH, spareVectors / 4));
    }

    private static CliqueTree merge(CliqueTree tree, boolean hermitian) {
        return tree.count() == 1
                ? tree
                : CliqueMerging.byCost(tree, (size, separatorSize) -> 1e9 * Work.projection(size, hermitian));
    }

    @Override
    public Route route() {
        return Route.ADMM;
    }

    @Override
    public boolean dualized() {
        return dualized;
    }

    @Override
    public Forecast forecast() {
        return new Forecast(
                ITERATIONS * (SECONDS_TO_COORDINATE + seconds / problem.threads()),
                fixedBytes + (VECTORS + 2 * depth) * vectorBytes);
    }

    @Override
    public void prepare() {
        ConicProgram program = problem.program();
        if (dualized) {
            rewrites.add(problem.dualization());
            program = problem.dualization().program();
        }
        rewrites.add(new DiagonalRepair(program, kernels(new Workers(1, problem.analyses()::checkpoint))));
        problem.analyses().checkpoint();
        rewrites.add(new Conversion(program, trees));
        problem.analyses().checkpoint();
    }

    private Kernels kernels(Workers workers) {
        return large ? Kernels.preferNative(workers) : Kernels.inJava(workers);
    }

    @Override
    public Rewrite rewrite() {
        return Rewrite.chain(rewrites);
    }

    @Override
    public Optional<String> caveat() {
        return Optional.of("No interior-point method fits in the heap, so ADMM runs instead."
                + " It suits a tolerance near 1e-4; for more digits raise -Xmx.");
    }

    @Override
    public boolean resume(Iteration.State earlier) {
        start = earlier instanceof WarmStart warm && warm.fits(rewrite().program()) ? warm : null;
        return start != null;
    }

    @Override
    public Iteration start(Means means) {
        ConicProgram program = rewrite().program();
        Host host = means.host() == null ? Host.onThreads(kernels(means.workers())) : means.host();
        running = new Admm(
                program, start == null ? WarmStart.cold(program) : start, depth, host, means.workers()::checkpoint);
        means.stopwatch().lap("set-up");
        return running;
    }

    @Override
    public Iteration.@Nullable State suspend() {
        return running == null ? null : running.suspend();
    }
}
