package dev.conifer.benchmark.suite;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.conifer.Settings;
import dev.conifer.benchmark.suite.BinaryProblem.Found;
import dev.conifer.ortools.CpSatBound;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Searches a binary problem with CP-SAT. */
final class CpSatSearch {
    /** Fewer workers leave out most of CP-SAT's portfolio, whatever the number of cores. */
    private static final int LEAST_WORKERS = 8;

    private CpSatSearch() {}

    static Found run(BinaryProblem problem, Duration time, Optional<Settings> conifer) {
        Loader.loadNativeLibraries();
        CpModel model = new CpModel();
        BoolVar[] x = new BoolVar[problem.linear().length];
        Arrays.setAll(x, v -> model.newBoolVar(""));
        LinearExprBuilder objective = LinearExpr.newBuilder().addWeightedSum(x, problem.linear());
        for (int edge = 0; edge < problem.graph().edgeCount(); edge++) {
            BoolVar a = x[problem.graph().from(edge)];
            BoolVar b = x[problem.graph().to(edge)];
            objective.addTerm(problem.isCut() ? differ(model, a, b) : both(model, a, b), problem.weight(edge));
        }
        model.maximize(objective);

        long start = System.nanoTime();
        conifer.ifPresent(settings -> CpSatBound.addTo(model, settings));
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setNumWorkers(Math.max(LEAST_WORKERS, Runtime.getRuntime().availableProcessors()))
                .setMaxTimeInSeconds(Math.max(0, time.toNanos() - (System.nanoTime() - start)) / 1e9);
        CpSolverStatus status = solver.solve(model);
        double seconds = (System.nanoTime() - start) / 1e9;
        if (status == CpSolverStatus.UNKNOWN) {
            return new Found(Optional.empty(), Double.POSITIVE_INFINITY, seconds);
        }
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            // Every assignment is feasible, so this is reported as the false bound that it is.
            return new Found(Optional.empty(), Double.NEGATIVE_INFINITY, seconds);
        }
        BitSet point = new BitSet();
        IntStream.range(0, x.length).filter(v -> solver.booleanValue(x[v])).forEach(point::set);
        return new Found(Optional.of(point), solver.bestObjectiveBound(), seconds);
    }

    /** Clauses, unlike an xor, enter CP-SAT's linear relaxation. */
    private static BoolVar differ(CpModel model, Literal a, Literal b) {
        BoolVar differ = model.newBoolVar("");
        model.addBoolOr(new Literal[] {differ.not(), a, b});
        model.addBoolOr(new Literal[] {differ.not(), a.not(), b.not()});
        model.addBoolOr(new Literal[] {differ, a.not(), b});
        model.addBoolOr(new Literal[] {differ, a, b.not()});
        return differ;
    }

    private static BoolVar both(CpModel model, Literal a, Literal b) {
        BoolVar both = model.newBoolVar("");
        model.addMultiplicationEquality(both, a, b);
        return both;
    }
}
