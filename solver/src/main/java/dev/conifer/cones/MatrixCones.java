package dev.conifer.cones;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.LaneAlgebra;
import dev.conifer.parallel.PerWorker;
import dev.conifer.parallel.Workers;
import dev.conifer.program.DenseCone;
import dev.conifer.sparse.IndexSets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The matrix cones of a program. Small ones of a shape that is common share lanes, and any other stands alone. */
public final class MatrixCones {
    /** The largest order that lanes serve. */
    public static final int LANE_ORDER = 8;

    /** Fewer lanes than this times the order do not repay entering a vector loop for each entry. */
    private static final int LEAST_LANES_AN_ORDER = 4;

    /** Each scaling once. */
    final List<MatrixScaling> cones = new ArrayList<>();

    private final MatrixScaling[] scalings;
    private final int[] lanes;
    private final Workers workers;
    private final List<PerWorker<Workspace>> workspaces;

    MatrixCones(List<DenseCone> shapes, double[] lambda, Kernels kernels) {
        workers = kernels.workers();
        scalings = new MatrixScaling[shapes.size()];
        lanes = new int[scalings.length];

        int[] keys = new int[scalings.length];
        int largestKey = 0;

        for (int matrix = 0; matrix < keys.length; matrix++) {
            DenseCone shape = shapes.get(matrix);
            keys[matrix] = 2 * shape.order() + (shape.hermitian() ? 1 : 0);
            largestKey = Math.max(largestKey, keys[matrix]);
        }
        workspaces = new ArrayList<>(Collections.nCopies(keys.length, null));
        IndexSets byShape = IndexSets.groupBy(keys, largestKey + 1);
        for (int key = largestKey; key >= 0; key--) {
            if (byShape.size(key) > 0) {
                int[] alike = byShape.toArray(key);
                add(alike, shapes, lambda, kernels);
            }
        }
    }

    private void add(int[] alike, List<DenseCone> shapes, double[] lambda, Kernels kernels) {
        DenseCone shape = shapes.get(alike[0]);

        PerWorker<Workspace> spaces = new PerWorker<>(workers.count(), () -> new Workspace(shape, kernels));
        for (int matrix : alike) {
            workspaces.set(matrix, spaces);
        }
        if (shape.order() > LANE_ORDER || alike.length < LEAST_LANES_AN_ORDER * shape.order()) {
            for (int matrix : alike) {
                scalings[matrix] = new PsdCone(shapes.get(matrix), spaces, lambda);
                cones.add(scalings[matrix]);
            }
            return;
        }
        PerWorker<PsdLanes.Scratch> scratch = new PerWorker<>(workers.count(), () -> new PsdLanes.Scratch(shape));
        long groups = (alike.length + LaneAlgebra.MOST_LANES - 1L) / LaneAlgebra.MOST_LANES;
        for (long group = 0; group < groups; group++) {
            int first = (int) (alike.length * group / groups);
            int[] rows = new int[(int) (alike.length * (group + 1) / groups) - first];
            for (int lane = 0; lane < rows.length; lane++) {
                rows[lane] = shapes.get(alike[first + lane]).first();
            }
            PsdLanes shared = new PsdLanes(rows, shape, scratch, lambda, workers.current());
            cones.add(shared);
            for (int lane = 0; lane < rows.length; lane++) {
                scalings[alike[first + lane]] = shared;
                lanes[alike[first + lane]] = lane;
            }
        }
    }

    /** Whether all matrices in v are positive definite. */
    public boolean contain(double[] v) {
        for (MatrixScaling cone : cones) {
            workers.checkpoint();
            if (!cone.contains(v, workers.current())) {
                return false;
            }
        }
        return true;
    }

    /** See {@link MatrixScaling#restrict}. */
    public void restrict(double[] v, double negligible) {
        workers.inTurn(cones.size(), (cone, worker) -> cones.get(cone).restrict(v, negligible, worker));
    }

    /** A worker's scratch space for a matrix cone. */
    public Workspace workspace(int matrix, int worker) {
        return workspaces.get(matrix).of(worker);
    }

    /** The G of a matrix cone with {@code W'W S = G S G}, in the first matrix of the worker's scratch space. */
    public double[][] gram(int matrix, int worker) {
        double[][] gram = workspace(matrix, worker).first;
        scalings[matrix].gram(lanes[matrix], gram, worker);
        return gram;
    }
}
