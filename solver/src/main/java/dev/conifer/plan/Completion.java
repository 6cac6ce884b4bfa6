package dev.conifer.plan;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.completion.CompletionPlan;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Packing;
import dev.conifer.model.InvalidModelException;
import dev.conifer.parallel.Workers;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Iteration;
import dev.conifer.program.Rewrite;
import dev.conifer.sparse.SparseMatrix;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The completion method, on the program or its dual: whichever has the sparse matrices. */
final class Completion implements Candidate {
    private static final int ITERATIONS = 17;

    /** Only with at most this share of all entries on the pattern is the method chosen unasked. */
    private static final double MOST_DENSITY = 0.35;

    private final Groundwork problem;
    private final boolean dualized;
    private CompletionPlan.Work work;
    private @Nullable CompletionPlan plan;

    private Completion(Groundwork problem) {
        this.problem = problem;
        dualized = isDualized(problem);
        ConicProgram program = problem.program();
        int variables = dualized ? Math.max(0, program.rows().rows() - program.variables()) : program.variables();
        work = CompletionPlan.leastWork(variables, problem.trees());
    }

    /** The candidate, or an {@link InvalidModelException} that says what the method cannot hold. */
    static Completion forced(Groundwork problem) {
        String obstacle = obstacle(problem);
        if (obstacle != null) {
            throw new InvalidModelException(
                    "the method completion cannot hold " + obstacle + "; choose another method");
        }
        return new Completion(problem);
    }

    /** The candidate, if the method holds the problem and its matrices are sparse. */
    static Optional<Candidate> ifSuitable(Groundwork problem) {
        double onPattern = 0;
        double all = 0;
        for (CliqueTree tree : problem.trees()) {
            all += (double) Packing.size(tree.vertices(), false);
            for (int clique = 0; clique < tree.count(); clique++) {
                onPattern += (double)
                        (Packing.size(tree.size(clique), false) - Packing.size(tree.separatorSize(clique), false));
            }
        }
        boolean suitable = onPattern <= MOST_DENSITY * all && obstacle(problem) == null;
        return suitable ? Optional.of(new Completion(problem)) : Optional.empty();
    }

    private static boolean isDualized(Groundwork problem) {
        return problem.trees().isEmpty()
                ? problem.program().cones().zeros() > 0
                : problem.cone(0).completable();
    }

    private static @Nullable String obstacle(Groundwork problem) {
        ConicProgram program = problem.program();
        if (program.objective().isQuadratic()) {
            return "a quadratic objective";
        }
        if (!program.cones().vectors().isEmpty()) {
            return "second-order cones or quadratic rows, nor exponential or power cones";
        }
        boolean dualized = isDualized(problem);
        for (int index = 0; index < problem.trees().size(); index++) {
            if (problem.cone(index).hermitian()) {
                return "Hermitian matrices";
            }
            if (problem.cone(index).completable() != dualized) {
                return "matrix variables and LMIs together";
            }
        }
        if (!dualized) {
            return program.cones().zeros() > 0 ? "equalities beside LMIs" : null;
        }
        SparseMatrix rows = program.rows();
        boolean hasScalars = program.variables()
                > rows.entries() - rows.start(program.cones().firstMatrixRow());
        return hasScalars && problem.dualization().program().cones().zeros() > 0
                ? "free scalar variables beside matrix variables or equalities"
                : null;
    }

    @Override
    public Route route() {
        return Route.COMPLETION;
    }

    @Override
    public boolean dualized() {
        return dualized;
    }

    /** It is the least robust method on degenerate problems. */
    @Override
    public boolean isFragile() {
        return true;
    }

    @Override
    public Forecast forecast() {
        return new Forecast(1e-9 * Math.min(nanos(false), nanos(true)), work.bytes());
    }

    private double nanos(boolean onOpenBlas) {
        double rate = onOpenBlas ? Workload.NATIVE_FLOPS_A_NANOSECOND : Workload.JAVA_FLOPS_A_NANOSECOND;
        double speedUp = 1 + Workload.GAIN_A_THREAD * (problem.threads() - 1);
        double iteration = work.serialNanos() + (work.parallelNanos() + work.denseFlops() / rate) / speedUp;
        return ITERATIONS * iteration + (onOpenBlas ? Workload.NANOS_TO_LOAD_NATIVE : 0);
    }

    @Override
    public void prepare() {
        plan = new CompletionPlan(dualized ? problem.dualization().program() : problem.program(), problem.trees());
        work = plan.work(problem.threads());
    }

    @Override
    public Rewrite rewrite() {
        return dualized ? problem.dualization() : Rewrite.none(problem.program());
    }

    @Override
    public Iteration start(Means means) {
        Workers workers = means.workers();
        Kernels kernels = nanos(true) < nanos(false) ? Kernels.preferNative(workers) : Kernels.inJava(workers);
        if (kernels.isNative()) {
            means.log().accept("Large dense blocks run on OpenBLAS.");
        }
        return Objects.requireNonNull(plan).start(kernels, means.stopwatch());
    }
}
