package dev.conifer.admm;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The iterates of one piece of a program, and the steps of {@link Admm} on them. A part sees the others only through
 * sums over its shared variables, of which it holds copies that all parts update alike.
 */
public final class Part {
    private static final double[] NOTHING = {};

    /** The alpha of Madani, Kalbat and Lavaei. */
    private static final double RELAXATION = 1.8;

    private final Piece piece;
    private final Projection projection;
    private final Metric metric;
    private final History history;

    private final double[] x;
    private final double[] z;

    /** Where the epoch began. */
    private final double[] firstX;

    private final double[] firstZ;

    /** The image of (x, z) under one plain step. It meets the bounds and lies in K*, so it is the candidate. */
    private final double[] nextX;

    private final double[] nextZ;
    private final double[] gradient;

    /** {@code Q x + c - A'z} at the candidate, and then the share of it that the active bounds take up. */
    private final double[] multipliers;

    /** A number for each row. */
    private final double[] scratch;

    private final double[] outbox;
    private double[] kept = NOTHING;
    private @Nullable Certificates certificates;

    Part(Piece piece, Kernels kernels) {
        this.piece = piece;
        projection = new Projection(piece.blocks, kernels);
        metric = new Metric(piece);
        history = new History(piece.variables() + piece.rowCount(), piece.depth);
        x = new double[piece.variables()];
        z = new double[piece.rowCount()];
        firstX = x.clone();
        firstZ = z.clone();
        nextX = x.clone();
        nextZ = z.clone();
        gradient = x.clone();
        multipliers = x.clone();
        scratch = z.clone();
        outbox = new double[piece.shared];
    }

    /** A part that works on the calling thread alone. */
    public static Part of(Piece piece) {
        Workers alone = Workers.alone();
        boolean large = Arrays.stream(piece.blocks)
                .anyMatch(block -> Work.repaysNative(block.order(), block.kind() == MetricBlock.Kind.HERMITIAN));
        return new Part(piece, large ? Kernels.preferNative(alone) : Kernels.inJava(alone));
    }

    /** Does what is asked. The message may be the previous reply, and the reply lasts until the next request. */
    public double[] answer(Request request, double[] message) {
        return switch (request) {
            case START -> start(message);
            case BEGIN -> begin(message);
            case STEP -> {
                descend(message);
                relax();
                yield project();
            }
            case PROPOSE -> propose(message);
            case MEASURE -> measure(message);
            case RECORD -> {
                relax();
                yield history.record(x, z);
            }
            case MIX -> {
                history.mix(message, x, z);
                yield project();
            }
            case ADAPT -> {
                metric.adapt(minus(nextX, firstX), minus(nextZ, firstZ), Metric.Advice.of(message));
                relax();
                yield send(metric.diagonal);
            }
            case SUSPECT -> {
                certificates = new Certificates(piece, projection, nextX, nextZ);
                yield send(certificates.image);
            }
            case JUDGE -> {
                receive(message, Objects.requireNonNull(certificates).image);
                yield certificates.judge();
            }
            case KEEP -> {
                kept = Shares.concatenate(nextX, multipliers, nextZ);
                yield NOTHING;
            }
            case KEPT -> kept;
            case CERTIFICATES -> Objects.requireNonNull(certificates).share();
            case SUSPEND -> Shares.concatenate(kept, metric.spans, metric.factors);
        };
    }

    private double[] send(double[] terms) {
        System.arraycopy(terms, 0, outbox, 0, outbox.length);
        return outbox;
    }

    private static void receive(double[] sums, double[] into) {
        System.arraycopy(sums, 0, into, 0, sums.length);
    }

    private double[] start(double[] share) {
        double[] level = new double[1];
        Shares.split(share, x, z, metric.spans, metric.factors, level);
        metric.assemble(level[0]);
        return send(metric.diagonal);
    }

    private double[] begin(double[] sums) {
        receive(sums, metric.diagonal);
        System.arraycopy(x, 0, firstX, 0, x.length);
        System.arraycopy(z, 0, firstZ, 0, z.length);
        history.begin(x, z, metric::weight);
        return project();
    }

    /** Finds {@code z+}, and this part's terms of the gradient {@code Q x + c - A'(2 z+ - z)}. */
    private double[] project() {
        // Scaling by the roots of the penalties maps each cone onto itself, and makes the projection Euclidean.
        piece.rows.multiply(x, nextZ);
        double[] roots = metric.roots;
        double[] constants = piece.constants;
        for (int row = 0; row < z.length; row++) {
            nextZ[row] = z[row] / roots[row] - roots[row] * (nextZ[row] + constants[row]);
        }
        projection.project(nextZ);
        for (int row = 0; row < z.length; row++) {
            nextZ[row] *= roots[row];
        }
        Vectors.combine(scratch, 1, z, -2, nextZ);
        objectiveGradient(x, gradient);
        piece.rows.addTransposed(scratch, gradient);
        return send(gradient);
    }

    private void objectiveGradient(double[] at, double[] into) {
        System.arraycopy(piece.linear, 0, into, 0, into.length);
        if (!piece.quadratic.isZero()) {
            for (int j = 0; j < into.length; j++) {
                into[j] += piece.quadratic.dot(j, at);
            }
        }
    }

    /** Finds {@code x+}. */
    private void descend(double[] sums) {
        receive(sums, gradient);
        for (int j = 0; j < x.length; j++) {
            nextX[j] = piece.clip(j, x[j] - gradient[j] / metric.diagonal[j]);
        }
    }

    private void relax() {
        Vectors.combine(x, RELAXATION, nextX, 1 - RELAXATION, x);
        Vectors.combine(z, RELAXATION, nextZ, 1 - RELAXATION, z);
    }

    private double[] propose(double[] sums) {
        descend(sums);
        objectiveGradient(nextX, multipliers);
        Vectors.scale(scratch, -1, nextZ, 0, z.length);
        piece.rows.addTransposed(scratch, multipliers);
        return send(multipliers);
    }

    private double[] measure(double[] sums) {
        receive(sums, multipliers);
        Tally tally = new Tally();
        measureVariables(tally);
        measureRows(tally);
        return tally.toReply();
    }

    private void measureVariables(Tally tally) {
        for (int j = 0; j < x.length; j++) {
            boolean active = nextX[j] == (multipliers[j] > 0 ? piece.lower[j] : piece.upper[j]);
            double residual = active ? 0 : multipliers[j];
            multipliers[j] -= residual;
            if (piece.owned[j]) {
                tally.quadratic += nextX[j] * piece.quadratic.dot(j, nextX);
                tally.constants -= multipliers[j] * nextX[j];
                tally.dualEffect += residual * nextX[j];
                tally.scatter += square(residual * nextX[j]);
                tally.dualResidual += square(residual);
                tally.primalMovement += metric.diagonal[j] * square(nextX[j] - firstX[j]);
            }
        }
        tally.linear = Vectors.dot(piece.linear, nextX);
    }

    /** The slack {@code s = A x + b + (z+ - z) / R} lies in K and is orthogonal to {@code z+}. */
    private void measureRows(Tally tally) {
        piece.rows.multiply(minus(nextX, x), scratch);
        for (int row = 0; row < z.length; row++) {
            double residual = scratch[row] - (nextZ[row] - z[row]) / metric.penalties[row];
            tally.primalEffect += residual * nextZ[row];
            tally.scatter += square(residual * nextZ[row]);
            tally.primalResidual += square(residual);
            tally.dualMovement += square(nextZ[row] - firstZ[row]) / metric.penalties[row];
        }
        tally.constants += Vectors.dot(piece.constants, nextZ);
    }

    private static double square(double value) {
        return value * value;
    }

    private static double[] minus(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Vectors.combine(difference, 1, a, -1, b);
        return difference;
    }
}
