package dev.conifer.completion;

import dev.conifer.dense.Algebra;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.sparse.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** How far the two matrices can move inside their cones (Nakata et al., Section 5.3), up to {@link #LONGEST}. */
final class StepLengths {
    /** Far enough beyond a full step that no fraction of it falls short of one. */
    static final double LONGEST = 1.12;

    /** Only an estimate is needed, since a factorisation confirms it. The steps end early once the vectors vanish. */
    private static final int LANCZOS_STEPS = 24;

    private static final double INVARIANT = 1e-16;
    /** A step is found to within this share, since a finer search costs factorisations and gains little. */
    private static final double PRECISION = 0.99;

    private static final double SHORTEST = 1e-10;

    private final SlotLayout layout;
    private final Triangle front;
    private final Kernels kernels;
    private final Algebra small;
    private final double[] change;
    private final double[] moved;
    /** The slots in which S can be nonzero. */
    private final int[] listed;

    /** The largest cliques tend to stop a step first, and then the others need a single test. */
    private final List<Supernode> bySize;

    StepLengths(SlotLayout layout, Triangle front, Kernels kernels) {
        this.layout = layout;
        this.front = front;
        this.kernels = kernels;
        small = Algebra.of(LANCZOS_STEPS, false, kernels);
        change = new double[layout.slots()];
        moved = new double[layout.slots()];
        double[] used = layout.identity(1);
        for (int slot : layout.slotOfRow) {
            used[slot] = 1;
        }
        IntList slots = new IntList();
        for (int slot = 0; slot < used.length; slot++) {
            if (used[slot] != 0) {
                slots.add(slot);
            }
        }
        listed = slots.toArray();
        bySize = new ArrayList<>(layout.nodes);
        bySize.sort((one, other) -> other.size() - one.size());
    }

    /** The step that keeps every clique's block of Z positive definite, by bisection on Cholesky factorisations. */
    double completable(ImplicitMatrix z, double[] dz) {
        layout.unpack(dz, change);
        double step = scalarStep(z.entries, dz);
        for (Supernode node : bySize) {
            kernels.workers().checkpoint();
            if (!holds(node, z, step)) {
                double failed = step;
                step *= 0.9;
                while (step > SHORTEST && !holds(node, z, step)) {
                    failed = step;
                    step *= 0.7;
                }
                while (step < PRECISION * failed) {
                    double middle = (step + failed) / 2;
                    if (holds(node, z, middle)) {
                        step = middle;
                    } else {
                        failed = middle;
                    }
                }
            }
        }
        return step;
    }

    private boolean holds(Supernode node, ImplicitMatrix z, double step) {
        front.gatherMoved(node, z.entries, step, change);
        return front.eliminate(0, node.size());
    }

    /** An estimate from above of the step that keeps {@code S = Y^-1} positive definite. */
    double sparseEstimate(ImplicitMatrix y, double[] s, double[] ds) {
        layout.unpack(ds, change);
        return Math.min(scalarStep(s, ds), 1 / Math.max(-leastEigenvalue(y), 1 / LONGEST));
    }

    /** The estimate, shortened until a factorisation confirms it. */
    double sparse(ImplicitMatrix y, double[] s, double[] ds) {
        double step = sparseEstimate(y, s, ds);
        for (double shrink = PRECISION; step > SHORTEST; shrink *= shrink) {
            Vectors.combine(moved, 1, s, PRECISION * step, ds);
            layout.unpack(moved, moved);
            if (y.isPositiveDefinite(moved)) {
                break;
            }
            step *= shrink;
        }
        return PRECISION * step;
    }

    private double scalarStep(double[] values, double[] direction) {
        double step = LONGEST;
        for (int slot : layout.scalars) {
            if (direction[slot] < 0) {
                step = Math.min(step, -values[slot] / direction[slot]);
            }
        }
        return step;
    }

    /** The least Ritz value of {@code dS Y}, or 0, by Lanczos steps in the inner product of Y. */
    private double leastEigenvalue(ImplicitMatrix y) {
        double[] previous = new double[layout.order];
        double[] current = new double[layout.order];
        double[] next = new double[layout.order];
        double[] image = new double[layout.order];
        SplittableRandom random = new SplittableRandom(layout.order);
        for (int i = 0; i < current.length; i++) {
            current[i] = random.nextDouble() - 0.5;
        }
        double[][] tridiagonal = small.matrix();
        for (int k = 0; k < LANCZOS_STEPS; k++) {
            System.arraycopy(current, 0, next, 0, next.length);
            y.multiply(next, image);
            double squared = Vectors.dot(current, image);
            if (!(squared > (k == 0 ? 0 : INVARIANT))) {
                break;
            }
            double norm = Math.sqrt(squared);
            Vectors.scale(current, 1 / norm, current, 0, current.length);
            Vectors.scale(image, 1 / norm, image, 0, image.length);
            multiplyChange(image, next);
            tridiagonal[k][k] = Vectors.dot(next, image);
            if (k > 0) {
                tridiagonal[k][k - 1] = norm;
                tridiagonal[k - 1][k] = norm;
            }
            Vectors.add(next, -tridiagonal[k][k], current);
            Vectors.combine(previous, 1, next, -norm, previous);
            double[] newest = previous;
            previous = current;
            current = newest;
        }
        return Math.min(0, small.leastEigenvalue(tridiagonal));
    }

    private void multiplyChange(double[] x, double[] into) {
        Arrays.fill(into, 0);
        for (int slot : listed) {
            int row = layout.rowOf[slot];
            int column = layout.columnOf[slot];
            into[row] += change[slot] * x[column];
            if (row != column) {
                into[column] += change[slot] * x[row];
            }
        }
    }
}
