package dev.conifer.lowrank;

import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The function to minimise on the spheres, for multipliers z and a penalty sigma (Rockafellar 1973). With the residuals
 * {@code g = A x + b}, and {@code z+ = z - sigma g} cut off at 0 in inequalities, it is half of
 *
 * <pre>c'x + (|z+|^2 - |z|^2) / (2 sigma).</pre>
 *
 * Its gradient is {@code S Y}, where the <em>slack</em> S is the matrix of {@code c - A'z+} less the spheres' multipliers on
 * the diagonal. Its Hessian takes a tangent U to the tangent part of {@code S U + dS Y}.
 */
final class AugmentedLagrangian {
    /** Keeps the stiffness of a vertex that nothing acts on positive. */
    private static final double LEAST_STIFFNESS = 1e-8;

    private final FactorProblem problem;
    private final SparseMatrix rows;
    private final Shares shares;
    private final PlaceMatrix slack;

    /** dS, on the places of the rows that are active. */
    private final PlaceMatrix slackChange;

    private final boolean[] moves;
    private final double[] entries;
    private final double[] entryChanges;
    private final double[] byPlace;
    private final double[] multipliers;
    private final double[] residuals;
    private final double[] updated;
    private final double[] normals;
    private final double[] stiffness;
    /** In the problem's units, this makes a row about as stiff as the costs. */
    private double penalty = 1;

    AugmentedLagrangian(FactorProblem problem, Workers workers) {
        this.problem = problem;
        rows = problem.rows();
        slack = PlaceMatrix.of(problem);
        slackChange = rows.rows() == 0 ? slack : slack.blank();
        shares = new Shares(workers, slack.entries() + 4L * problem.vertices());
        moves = new boolean[problem.places()];
        entries = new double[problem.places()];
        entryChanges = new double[entries.length];
        byPlace = new double[entries.length];
        multipliers = new double[rows.rows()];
        residuals = new double[multipliers.length];
        updated = new double[multipliers.length];
        normals = new double[problem.vertices()];
        stiffness = new double[normals.length];
    }

    Shares shares() {
        return shares;
    }

    PlaceMatrix slack() {
        return slack;
    }

    /** For each vertex the size of its block of the Hessian, which is the same all over a sphere. */
    double[] stiffness() {
        return stiffness;
    }

    /** For each vertex the multiplier of its sphere. */
    double[] normals() {
        return normals;
    }

    /** z+. */
    double[] rowMultipliers() {
        return updated;
    }

    /** x. */
    double[] entries() {
        return entries;
    }

    /** What a row lacks. */
    double violation(int row) {
        return row < problem.equalities() ? residuals[row] : Math.min(0, residuals[row]);
    }

    /** {@code |z+ - z| / sigma}, which vanishes where the rows hold and complement their multipliers. */
    double drift() {
        double squares = 0;
        for (int row = 0; row < updated.length; row++) {
            squares += (updated[row] - multipliers[row]) * (updated[row] - multipliers[row]);
        }
        return Math.sqrt(squares) / penalty;
    }

    void setMultipliers(double[] z) {
        System.arraycopy(z, 0, multipliers, 0, z.length);
    }

    /** Takes z+ as z, and multiplies the penalty. The function must then be linearised again. */
    void updateMultipliers(double growth) {
        setMultipliers(updated);
        penalty *= growth;
    }

    /** Moves to a point, and writes the gradient there. */
    void linearise(double[] y, int width, double[] gradient) {
        evaluateEntries(y, width, entries);
        System.arraycopy(problem.costs(), 0, byPlace, 0, byPlace.length);
        Arrays.fill(moves, false);
        Arrays.fill(stiffness, 0);
        for (int row = 0; row < updated.length; row++) {
            residuals[row] = rows.dot(row, entries) + problem.constants()[row];
            updated[row] = updatedAt(row, residuals[row]);
            if (isActive(row)) {
                activate(row, width);
            }
        }
        if (rows.rows() > 0) {
            slackChange.select(slack, place -> moves[place]);
        }
        shares.sum(normals.length, (from, to) -> multiplyBySlack(y, width, gradient, from, to));
        problem.spheres().average(normals, 0);
        shares.sum(normals.length, (from, to) -> removeNormals(y, width, gradient, from, to));
        problem.spheres().average(stiffness);
    }

    private void evaluateEntries(double[] y, int width, double[] into) {
        shares.sum(into.length, (from, to) -> {
            for (int place = from; place < to; place++) {
                into[place] = Rows.dot(y, problem.first()[place], y, problem.second()[place], width);
            }
            return 0;
        });
    }

    private double updatedAt(int row, double residual) {
        double multiplier = multipliers[row] - penalty * residual;
        return row < problem.equalities() ? multiplier : Math.max(0, multiplier);
    }

    private boolean isActive(int row) {
        return row < problem.equalities() || updated[row] > 0;
    }

    /** A row stiffens a vertex in one direction, which is spread over all. */
    private void activate(int row, int width) {
        for (int k = rows.start(row); k < rows.end(row); k++) {
            int place = rows.column(k);
            int i = problem.first()[place];
            int j = problem.second()[place];
            double curvature = penalty * rows.value(k) * rows.value(k) / (2 * width);
            byPlace[place] -= updated[row] * rows.value(k);
            moves[place] = true;
            stiffness[i] += curvature * entries[j];
            stiffness[j] += curvature * entries[i];
        }
    }

    private double multiplyBySlack(double[] y, int width, double[] into, int from, int to) {
        for (int i = from; i < to; i++) {
            slack.load(i, byPlace);
            slack.multiply(i, y, width, false, into);
            normals[i] = Rows.dot(into, i, y, i, width);
        }
        return 0;
    }

    private double removeNormals(double[] y, int width, double[] gradient, int from, int to) {
        for (int i = from; i < to; i++) {
            slack.addToDiagonal(i, -normals[i]);
            Rows.combine(gradient, 1, gradient, -normals[i], y, i, width);
            stiffness[i] += slack.norm(i) + LEAST_STIFFNESS;
        }
        return 0;
    }

    /** How much lower the function is at another point. It sums differences, since the values share most digits. */
    double decrease(double[] trial, int width) {
        evaluateEntries(trial, width, entryChanges);
        Vectors.add(entryChanges, -1, entries);
        double rise = Vectors.dot(problem.costs(), entryChanges);
        for (int row = 0; row < updated.length; row++) {
            double next = updatedAt(row, residuals[row] + rows.dot(row, entryChanges));
            rise += (next - updated[row]) * (next + updated[row]) / (2 * penalty);
        }
        return -rise / 2;
    }

    /**
     * Writes {@code S U + dS Y}, and returns its inner product with U.
     *
     * @param radial gets the inner product of each of its rows with that of Y
     */
    double curvature(double[] y, double[] u, int width, double[] into, double[] radial) {
        boolean hasRows = rows.rows() > 0;
        if (hasRows) {
            changeSlack(y, u, width);
        }
        return shares.sum(radial.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                slack.multiply(i, u, width, false, into);
                if (hasRows) {
                    slackChange.load(i, byPlace);
                    slackChange.multiply(i, y, width, true, into);
                }
                radial[i] = Rows.dot(into, i, y, i, width);
                sum += Rows.dot(into, i, u, i, width);
            }
            return sum;
        });
    }

    /** {@code ds = sigma A'A dx}, over the active rows. */
    private void changeSlack(double[] y, double[] u, int width) {
        shares.sum(moves.length, (from, to) -> {
            for (int place = from; place < to; place++) {
                if (moves[place]) {
                    int i = problem.first()[place];
                    int j = problem.second()[place];
                    entryChanges[place] = Rows.dot(u, i, y, j, width) + Rows.dot(y, i, u, j, width);
                    byPlace[place] = 0;
                }
            }
            return 0;
        });
        for (int row = 0; row < updated.length; row++) {
            if (isActive(row)) {
                double force = penalty * rows.dot(row, entryChanges);
                for (int k = rows.start(row); k < rows.end(row); k++) {
                    byPlace[rows.column(k)] += force * rows.value(k);
                }
            }
        }
    }
}
