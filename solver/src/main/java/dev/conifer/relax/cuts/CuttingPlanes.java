package dev.conifer.relax.cuts;

import dev.conifer.Precision;
import dev.conifer.ProblemTooLargeException;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.access.ModelAccess;
import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Graph;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/**
 * Solves a relaxation of MAX k-CUT again and again. Each round drops the inequalities that have gone slack and adds the
 * most violated ones. Every round is a relaxation of its own, so the least of their certified bounds holds.
 */
public final class CuttingPlanes {
    private static final int MOST_ROUNDS = 20;
    /** The rounds end once one brings less than this share of what all have brought. */
    private static final double LEAST_SHARE = 0.02;
    /** An inequality is slack if it is farther than this from its limit, relative to its coefficients. */
    private static final double SLACK = 1e-3;

    private static final int ROWS_A_VERTEX = 3;
    /** So few rows cost next to nothing, and spare a small graph some rounds. */
    private static final int FEWEST_ROWS = 200;

    private final long start = System.nanoTime();
    private final Model model;
    private final MatrixVariable matrix;
    private final int parts;
    private final Settings settings;
    private final Map<Hypermetric, Row> rows = new LinkedHashMap<>();

    private CuttingPlanes(Model model, MatrixVariable matrix, int parts, Settings settings) {
        this.model = model;
        this.matrix = matrix;
        this.parts = parts;
        this.settings = settings;
    }

    /** The solution with the least bound. The model is left with the rows that it had. */
    public static Solution solve(Model model, MatrixVariable matrix, int parts, Settings settings) {
        CuttingPlanes planes = new CuttingPlanes(model, matrix, parts, settings);
        try {
            return planes.run();
        } finally {
            planes.drop(row -> true);
        }
    }

    private Solution run() {
        Solution best = new Solver(remaining()).solve(model);
        if (!isSolved(best)) {
            return best;
        }
        double plain = bound(best);
        try {
            CliqueTree tree = cliques();
            Random random = new Random(0);
            Solution last = best;
            for (int round = 1; round <= MOST_ROUNDS && isSolved(last) && renew(last, tree, random); round++) {
                // A round that stalls still certifies its bound, so it is not worth more digits unasked.
                Settings left = remaining();
                last = new Solver(left.precision() == Precision.AUTO ? left.withPrecision(Precision.DOUBLE) : left)
                        .solve(model);
                if (last.status() == Status.INFEASIBLE) {
                    return last;
                }
                double gain = bound(best) - bound(last);
                best = gain > 0 ? last : best;
                settings.listener().onMessage("round " + round + ": " + rows.size() + " cuts, bound " + bound(best));
                if (gain <= LEAST_SHARE * (plain - bound(best)) + settings.tolerance() * Math.abs(plain)) {
                    break;
                }
            }
        } catch (CancellationException | ProblemTooLargeException limit) {
            settings.listener().onMessage("no more cuts: " + limit.getMessage());
        }
        return best;
    }

    private CliqueTree cliques() {
        List<MatrixEntry> entries = matrix.entries();
        Graph pattern = Graph.of(
                matrix.order(),
                entries.stream().mapToInt(MatrixEntry::row).toArray(),
                entries.stream().mapToInt(MatrixEntry::column).toArray());
        return ChordalAnalysis.cheapest(pattern, () -> {
            if (isStopped()) {
                throw new CancellationException("the solve was stopped");
            }
        });
    }

    /** Exchanges slack inequalities for violated ones, and tells whether to solve again. */
    private boolean renew(Solution solution, CliqueTree tree, Random random) {
        // Where the model's own rows set the cost of a round, half as many again add little to it.
        int own = model.rows().size() - rows.size();
        int wanted = Math.max(FEWEST_ROWS, Math.max(ROWS_A_VERTEX * matrix.order(), own / 2));
        List<Hypermetric> violated = new Separation(parts, wanted, rows.keySet(), random)
                .find(solution.factor(matrix), tree, this::isStopped);
        if (violated.isEmpty() || isStopped()) {
            return false;
        }
        drop(row -> solution.value(row.expression()) - row.lower() > SLACK * 2 * (parts - 1));
        violated.forEach(inequality -> rows.put(inequality, model.add(inequality.row(matrix, parts))));
        return true;
    }

    private void drop(Predicate<Row> unwanted) {
        Set<Row> dropped = new HashSet<>(rows.values());
        dropped.removeIf(unwanted.negate());
        rows.values().removeAll(dropped);
        ModelAccess.<Model, Variable>get().remove(model, dropped);
    }

    private Settings remaining() {
        return settings.withTimeSpent(Duration.ofNanos(System.nanoTime() - start));
    }

    private boolean isStopped() {
        return remaining().timeLimit().filter(Duration::isZero).isPresent()
                || settings.cancellation().getAsBoolean()
                || Thread.currentThread().isInterrupted();
    }

    private static boolean isSolved(Solution solution) {
        return solution.status() == Status.OPTIMAL || solution.status() == Status.NEAR_OPTIMAL;
    }

    private static double bound(Solution solution) {
        return solution.certifiedBound().orElse(Double.POSITIVE_INFINITY);
    }
}
