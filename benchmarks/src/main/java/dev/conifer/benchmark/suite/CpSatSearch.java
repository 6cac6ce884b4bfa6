package dev.conifer.benchmark.suite;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import com.google.ortools.sat.SatParameters;
import dev.conifer.Settings;
import dev.conifer.benchmark.suite.BinaryProblem.Found;
import dev.conifer.ortools.ConiferCpSolver;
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

    private final BinaryProblem problem;
    private final CpModel model;
    private final BoolVar[] x;

    /** Builds the model, which no search's time includes. */
    CpSatSearch(BinaryProblem problem) {
        this.problem = problem;
        Loader.loadNativeLibraries();
        model = new CpModel();
        x = new BoolVar[problem.linear().length];
        Arrays.setAll(x, v -> model.newBoolVar(""));
        LinearExprBuilder objective = LinearExpr.newBuilder().addWeightedSum(x, problem.linear());
        for (int edge = 0; edge < problem.graph().edgeCount(); edge++) {
            BoolVar a = x[problem.graph().from(edge)];
            BoolVar b = x[problem.graph().to(edge)];
            objective.addTerm(problem.isCut() ? differ(model, a, b) : both(model, a, b), problem.weight(edge));
        }
        model.maximize(objective);
    }

    Found alone(Duration time) {
        long start = System.nanoTime();
        return found(solve(time), start);
    }

    /** Conifer's relaxation runs first, and gives CP-SAT its hint. */
    Found afterConifer(Duration time, Settings settings) {
        long start = System.nanoTime();
        double bound = CpSatBound.addTo(model, settings).bound().orElse(Double.POSITIVE_INFINITY);
        Found found = found(solve(time.minusNanos(System.nanoTime() - start)), start);
        return new Found(found.point(), Math.min(bound, found.bound()), found.seconds());
    }

    Found besideConifer(Duration time) {
        long start = System.nanoTime();
        return found(ConiferCpSolver.solve(model, parameters(time)), start);
    }

    private CpSolverResponse solve(Duration time) {
        CpSolver solver = new CpSolver();
        solver.getParameters().mergeFrom(parameters(time));
        solver.solve(model);
        return solver.response();
    }

    private static SatParameters parameters(Duration time) {
        return SatParameters.newBuilder()
                .setNumWorkers(Math.max(LEAST_WORKERS, Runtime.getRuntime().availableProcessors()))
                .setMaxTimeInSeconds(Math.max(0, time.toNanos()) / 1e9)
                .build();
    }

    private Found found(CpSolverResponse response, long start) {
        double seconds = (System.nanoTime() - start) / 1e9;
        CpSolverStatus status = response.getStatus();
        if (status == CpSolverStatus.UNKNOWN) {
            return new Found(Optional.empty(), Double.POSITIVE_INFINITY, seconds);
        }
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            // Every assignment is feasible, so this is reported as the false bound that it is.
            return new Found(Optional.empty(), Double.NEGATIVE_INFINITY, seconds);
        }
        BitSet point = new BitSet();
        IntStream.range(0, x.length)
                .filter(v -> response.getSolution(x[v].getIndex()) == 1)
                .forEach(point::set);
        if (Math.round(response.getObjectiveValue()) != problem.valueAt(point)) {
            throw new IllegalStateException(
                    "the objective " + response.getObjectiveValue() + " is not the assignment's");
        }
        // A claim of optimality is checked as the bound that it amounts to.
        double bound =
                status == CpSolverStatus.OPTIMAL ? response.getObjectiveValue() : response.getBestObjectiveBound();
        return new Found(Optional.of(point), bound, seconds);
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
