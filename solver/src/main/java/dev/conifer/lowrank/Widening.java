package dev.conifer.lowrank;

import dev.conifer.dense.Vectors;
import dev.conifer.recover.LowRankFactor;
import dev.conifer.recover.PrincipalAxes;
import java.util.SplittableRandom;

/**
 * Chooses the factor's columns. Where Y is stationary and the slack has a negative eigenvalue, that eigenvector in a spare
 * column is a direction of descent (Journee, Bach, Absil and Sepulchre 2010).
 */
final class Widening {
    /** A column is idle if it changes no entry of X by this share of the deficit. */
    private static final double IDLE = 0.1;

    /** Rank is found in few rounds, and little of it is wasted, if a full factor grows by this much. */
    private static final double GROWTH = 1.25;

    /** An eigenvector may sit on a few vertices, whose rows it must not overturn. */
    private static final double LARGEST_ENTRY = 0.3;

    /** Rows add at most this many columns at the start, so that memory grows only with the rank that is needed. */
    private static final int MOST_FOR_ROWS = 32;

    private final int order;
    private final int mostWidth;
    private final SplittableRandom random;
    private final Runnable checkpoint;

    Widening(int order, int mostWidth, SplittableRandom random, Runnable checkpoint) {
        this.order = order;
        this.mostWidth = mostWidth;
        this.random = random;
        this.checkpoint = checkpoint;
    }

    /** Enough for the MAX-CUT of most graphs of up to 10,000 vertices. The rank grows like the root of the number of rows. */
    static int firstWidth(int order, int rows) {
        return Rows.widthFor(2 * Math.log(order) + 2 + Math.min(MOST_FOR_ROWS, Math.sqrt(rows) / 4));
    }

    /** A factor with random rows of about the length 1. */
    double[] start(int width) {
        double[] y = new double[order * width];
        fillRandomly(y, 0, 1);
        return y;
    }

    /** A deficit as a change of X's entries, which are small where free rows are short. */
    double inEntries(double[] y, double deficit) {
        return deficit * Math.max(deficit, Vectors.dot(y, y) / order);
    }

    /** The columns of a factor that are not idle, for a deficit {@linkplain #inEntries in entries}. */
    LowRankFactor busyColumns(double[] y, double deficit) {
        return PrincipalAxes.of(Rows.asFactor(y, order), IDLE * deficit, checkpoint);
    }

    /** Whether there is memory for a column beside those of a factor. */
    boolean hasRoomBeside(LowRankFactor busy) {
        return busy.rank() < mostWidth;
    }

    /**
     * The busy columns, then the eigenvector, and then noise, from which the method grows any further directions. The new
     * columns change X by about the deficit.
     */
    double[] widen(LowRankFactor busy, int width, double[] eigenvector, double deficit) {
        int rank = busy.rank();
        // Columns that are idle at a large deficit may be needed at a small one, so few go at a time.
        int next = Math.min(
                mostWidth, Rows.widthFor(rank < width ? Math.max(rank + 1, width - Rows.PANEL) : GROWTH * width));
        double[] y = new double[order * next];
        double length = Math.min(
                Math.sqrt(deficit * order) / Vectors.norm(eigenvector), LARGEST_ENTRY / Vectors.largest(eigenvector));
        for (int i = 0; i < order; i++) {
            System.arraycopy(busy.real(), i * rank, y, i * next, rank);
            y[i * next + rank] = length * eigenvector[i];
        }
        fillRandomly(y, rank + 1, IDLE * deficit);
        return y;
    }

    private void fillRandomly(double[] y, int firstColumn, double squaredLength) {
        int width = y.length / order;
        double range = Math.sqrt(12 * squaredLength / (width - firstColumn));
        for (int i = 0; i < order; i++) {
            for (int k = firstColumn; k < width; k++) {
                y[i * width + k] = range * (random.nextDouble() - 0.5);
            }
        }
    }
}
