package dev.conifer.plan;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Packing;
import dev.conifer.formulate.Conversion;
import dev.conifer.formulate.Slacks;
import dev.conifer.ipm.InteriorPoint;
import dev.conifer.kkt.Layout;
import dev.conifer.kkt.Ordering;
import dev.conifer.parallel.Workers;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Iteration;
import dev.conifer.program.Rewrite;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The interior-point method on one way to write the problem. The routes differ in their orientation and their cliques. */
final class Formulation implements Candidate {
    private final Groundwork problem;
    private final Route route;
    private final boolean dualized;
    private final List<CliqueTree> trees = new ArrayList<>();
    private final List<Rewrite> rewrites = new ArrayList<>();
    private Workload workload;
    private boolean mayReduce = true;
    private boolean mayBeTwofold;
    private boolean reduced;
    private @Nullable Symbolic symbolic;
    private InteriorPoint.@Nullable Start start;

    private record Symbolic(Conversion conversion, Layout layout, Ordering ordering) {}

    Formulation(Groundwork problem, Route route) {
        this.problem = problem;
        this.route = route;
        dualized = !problem.trees().isEmpty() && problem.completableInDual() == (route == Route.DUAL_CTC);
        for (int cone = 0; cone < problem.trees().size(); cone++) {
            CliqueTree tree = problem.trees().get(cone);
            boolean hermitian = problem.cone(cone).hermitian();
            if (isCompletable(cone)) {
                trees.add(Cliques.forSharedEntries(tree, hermitian));
            } else {
                trees.add(route == Route.STANDARD ? Cliques.whole(tree) : Cliques.forOverlapVariables(tree, hermitian));
            }
        }
        workload = ofCones();
        for (int cone = 0; cone < trees.size(); cone++) {
            addLeastFronts(cone);
        }
    }

    private boolean isCompletable(int cone) {
        return problem.cone(cone).completable() != dualized;
    }

    /** Whether any clique has a parent. */
    boolean hasOverlaps() {
        for (CliqueTree tree : trees) {
            if (tree.cliques().totalSize() > tree.vertices()) {
                return true;
            }
        }
        return false;
    }

    private Workload ofCones() {
        Workload cones = new Workload();
        cones.addRows(problem.program().cones().firstMatrixRow());
        cones.addEntries(problem.program().rows().entries());
        for (int cone = 0; cone < trees.size(); cone++) {
            for (int clique = 0; clique < trees.get(cone).count(); clique++) {
                cones.addCone(trees.get(cone).size(clique), problem.cone(cone).hermitian());
            }
        }
        return cones;
    }

    /** The fronts that the cliques need whatever the constraints are. */
    private void addLeastFronts(int cone) {
        CliqueTree tree = trees.get(cone);
        boolean hermitian = problem.cone(cone).hermitian();
        for (int clique = 0; clique < tree.count(); clique++) {
            double overlap = (double) Packing.size(tree.separatorSize(clique), hermitian);
            double size = isCompletable(cone) ? (double) Packing.size(tree.size(clique), hermitian) : overlap;
            double passed = isCompletable(cone) ? overlap : 0;
            workload.addAssembly(size * size / 2);
            workload.addFactor(
                    Workload.frontFlops(size, passed), (size * size - passed * passed) / 2, passed * passed / 2, size);
        }
    }

    @Override
    public Route route() {
        return route;
    }

    @Override
    public boolean dualized() {
        return dualized;
    }

    @Override
    public Forecast forecast() {
        return workload.forecast(problem.threads());
    }

    @Override
    public void prepare() {
        ConicProgram program = problem.program();
        if (dualized) {
            rewrites.add(problem.dualization());
            program = problem.dualization().program();
        }
        problem.analyses().checkpoint();
        Conversion conversion = new Conversion(program, trees);
        problem.analyses().checkpoint();
        rewrites.add(conversion);
        Slacks slacks = new Slacks(conversion.program());
        rewrites.add(slacks);
        Layout layout = new Layout(slacks.program(), slacks.coupling());
        Ordering ordering = problem.analyses().ordering(layout);
        symbolic = new Symbolic(conversion, layout, ordering);
        workload = ofCones();
        workload.addEntries(Math.max(
                0,
                conversion.program().rows().entries() - problem.program().rows().entries()));
        workload.addAssembly(layout.assemblyWork());
        workload.addFactor(ordering.flops(), ordering.entries(), ordering.passedEntries(), ordering.maxFront());
    }

    /** Once prepared, the step that makes the matrix cones dense. */
    Conversion conversion() {
        return Objects.requireNonNull(symbolic).conversion;
    }

    @Override
    public Rewrite rewrite() {
        return Rewrite.chain(rewrites);
    }

    /** In nonsymmetric cones two correctors save a sixth of the iterations, and some stalls, however cheap a factorisation is. */
    private int correctors(int threads) {
        boolean symmetric = problem.program().cones().vectors().stream()
                .allMatch(cone -> cone.kind().isSymmetric());
        return Math.max(symmetric ? 0 : 2, workload.correctors(threads));
    }

    @Override
    public boolean resume(Iteration.State earlier) {
        start = earlier instanceof InteriorPoint.Start point
                        && point.fits(rewrite().program())
                ? point
                : null;
        return start != null;
    }

    @Override
    public Iteration.@Nullable State suspend() {
        return start;
    }

    @Override
    public Iteration start(Means means) {
        Workers workers = means.workers();
        Symbolic prepared = Objects.requireNonNull(symbolic);
        Ordering ordering = prepared.ordering;
        means.log()
                .accept("The linear system has " + prepared.layout.structure().order() + " unknowns and takes "
                        + Math.round(ordering.flops() / 1e3) / 1e6 + " GFLOP to factor.");
        workers.checkpoint();
        Kernels kernels = Kernels.inJava(workers);
        if (workload.repaysNative(workers.count())) {
            kernels = Kernels.preferNative(workers);
            means.log()
                    .accept(
                            kernels.isNative()
                                    ? "Large dense blocks run on OpenBLAS."
                                    : "OpenBLAS is not available, so large dense blocks run in Java.");
        }
        InteriorPoint method = new InteriorPoint(
                prepared.layout, ordering, mayReduce, correctors(workers.count()), kernels, means.stopwatch());
        if (mayBeTwofold) {
            method.allowTwofoldFactor();
        }
        if (start != null) {
            method.startNear(start);
        }
        start = method.keptPoint();
        reduced = method.isReduced();
        return method;
    }

    /** On a face, columns may depend on each other that otherwise do not. */
    @Override
    public boolean tookShortcut() {
        return reduced;
    }

    @Override
    public void forbidShortcut() {
        mayReduce = false;
    }

    @Override
    public void allowCostlyAccuracy() {
        mayBeTwofold = true;
    }
}
