package dev.conifer.cones;

import dev.conifer.dense.Kernels;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Cones;
import dev.conifer.program.VectorCone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * All cones of a program, whose matrix cones must be dense and whose rotated cones turned, behind the operations of one {@link Cone}. On the rows of
 * equalities W is the identity and lambda is zero.
 */
public final class ProductCone {
    /** The orthant is cut into cones of this size, so that threads can share it. */
    private static final int ORTHANT_ROWS = 16_384;
    /** A batch must outweigh handing it to a thread, and several batches a thread even out their loads. */
    private static final double LEAST_BATCH_WORK = 20_000;

    private static final int BATCHES_A_THREAD = 12;

    /** Only a cone with this much work can keep several threads busy by itself. */
    private static final double LEAST_SOLO_WORK = 150_000;

    private final int zeros;
    private final int firstVectorRow;
    private final Workers workers;
    private final double[] lambda;

    /** By row, the diagonal of W on the orthant, and what each vector cone keeps of its own W. */
    private final double[] weights;

    private final List<VectorScaling> vectors = new ArrayList<>();
    private final List<NonsymmetricCones> nonsymmetric = new ArrayList<>();
    private final MatrixCones matrices;
    private final List<Cone> all = new ArrayList<>();

    /** Runs of small cones, one a task, and then the large cones, which share out their own work. */
    private final List<Cone[]> batches = new ArrayList<>();

    private final int sharedBatches;
    private final double[] results;
    private final int degree;

    @FunctionalInterface
    private interface Operation {
        /** Acts on a batch, and returns the least of the cones' results. */
        double apply(Cone[] batch, int worker);
    }

    public ProductCone(Cones cones, int rows, Kernels kernels) {
        zeros = cones.zeros();
        workers = kernels.workers();
        lambda = new double[rows];
        weights = new double[cones.firstMatrixRow()];
        firstVectorRow = cones.firstVectorRow();
        for (int start = zeros; start < firstVectorRow; start += ORTHANT_ROWS) {
            all.add(new Orthant(start, Math.min(firstVectorRow, start + ORTHANT_ROWS), lambda, weights));
        }
        addVectors(cones.vectors());
        matrices = new MatrixCones(cones.dense(), lambda, kernels);
        all.addAll(0, matrices.cones);
        int sum = 0;
        for (Cone cone : all) {
            sum += cone.degree();
        }
        degree = sum;
        sharedBatches = formBatches();
        results = new double[batches.size()];
        addCentralPoint(1, lambda);
    }

    /** A run of nonsymmetric cones of one kind is one {@link Cone}. */
    private void addVectors(List<VectorCone> cones) {
        while (vectors.size() < cones.size()) {
            int from = vectors.size();
            VectorCone first = cones.get(from);
            if (first.kind() == VectorCone.Kind.SECOND_ORDER) {
                LorentzCone cone = new LorentzCone(first.first(), first.end(), lambda, weights);
                all.add(cone);
                vectors.add(cone);
                continue;
            }
            int to = from + 1;
            while (to < Math.min(cones.size(), from + NonsymmetricCones.MOST_CONES)
                    && cones.get(to).kind() == first.kind()) {
                to++;
            }
            NonsymmetricCones run = new NonsymmetricCones(cones.subList(from, to), lambda);
            all.add(run);
            nonsymmetric.add(run);
            for (int k = 0; k < to - from; k++) {
                vectors.add(run.block(k));
            }
        }
    }

    private int formBatches() {
        double total = 0;
        for (Cone cone : all) {
            total += cone.work();
        }
        double batchWork = Math.max(LEAST_BATCH_WORK, total / ((double) BATCHES_A_THREAD * workers.count()));
        double soloWork = Math.max(LEAST_SOLO_WORK, 0.6 * total / workers.count());
        List<Cone[]> solos = new ArrayList<>();
        List<Cone> batch = new ArrayList<>();
        double work = 0;
        for (Cone cone : all) {
            if (cone instanceof PsdCone && cone.work() > soloWork) {
                solos.add(new Cone[] {cone});
                continue;
            }
            batch.add(cone);
            work += cone.work();
            if (work >= batchWork) {
                batches.add(batch.toArray(new Cone[0]));
                batch.clear();
                work = 0;
            }
        }
        batches.add(batch.toArray(new Cone[0]));
        int shared = batches.size();
        batches.addAll(solos);
        return shared;
    }

    private double run(Operation operation) {
        workers.forEach(sharedBatches, (batch, worker) -> results[batch] = operation.apply(batches.get(batch), worker));
        for (int batch = sharedBatches; batch < results.length; batch++) {
            results[batch] = operation.apply(batches.get(batch), workers.current());
        }
        double least = Double.POSITIVE_INFINITY;
        for (double result : results) {
            least = Math.min(least, result);
        }
        return least;
    }

    /** See {@link Cone#degree}. */
    public int degree() {
        return degree;
    }

    public boolean isSymmetric() {
        return nonsymmetric.isEmpty();
    }

    /** Chooses, for the next {@link #rescale}, whether nonsymmetric cones take their scaling from one side alone. */
    public void scaleOneSided(boolean oneSided) {
        nonsymmetric.forEach(cones -> cones.oneSided = oneSided);
    }

    /** The scaled point. Shared. */
    public double[] lambda() {
        return lambda;
    }

    /** Writes the diagonal {@code W'W} of the nonnegative rows. */
    public void writeOrthantBlock(double[] diagonal) {
        for (int row = zeros; row < firstVectorRow; row++) {
            diagonal[row] = weights[row] * weights[row];
        }
    }

    public VectorScaling vector(int cone) {
        return vectors.get(cone);
    }

    public MatrixCones matrices() {
        return matrices;
    }

    /** See {@link Cone#addCentralPoint}. */
    public void addCentralPoint(double factor, double[] v) {
        for (Cone cone : all) {
            cone.addCentralPoint(factor, v);
        }
    }

    /** See {@link Cone#scale}. */
    public void scale(double[] v, double[] into) {
        System.arraycopy(v, 0, into, 0, zeros);
        run((batch, worker) -> {
            for (Cone cone : batch) {
                cone.scale(v, into, worker);
            }
            return 0;
        });
    }

    /** See {@link Cone#scaleAdjoint}. */
    public void scaleAdjoint(double[] v, double[] into) {
        System.arraycopy(v, 0, into, 0, zeros);
        run((batch, worker) -> {
            for (Cone cone : batch) {
                cone.scaleAdjoint(v, into, worker);
            }
            return 0;
        });
    }

    /** See {@link Cone#aim}. */
    public void aim(double target, double[] ds, double[] dz, double[] into) {
        run((batch, worker) -> {
            for (Cone cone : batch) {
                cone.aim(target, ds, dz, into, worker);
            }
            return 0;
        });
    }

    /** See {@link Cone#recentre}. */
    public void recentre(double step, double least, double[] ds, double[] dz, double[] into) {
        Arrays.fill(into, 0, zeros, 0);
        run((batch, worker) -> {
            for (Cone cone : batch) {
                cone.recentre(step, least, ds, dz, into, worker);
            }
            return 0;
        });
    }

    /** See {@link Cone#longestStep}. */
    public double longestStep(double limit, boolean proved, double[] ds, double[] dz) {
        return run((batch, worker) -> {
            double step = limit;
            for (Cone cone : batch) {
                step = cone.longestStep(step, proved, ds, dz, worker);
            }
            return step;
        });
    }

    /** See {@link Cone#rescale}. Overwrites s and z; after a failure the scaling is of no further use. */
    public boolean rescale(double[] s, double[] z) {
        return 0
                < run((batch, worker) -> {
                    boolean interior = true;
                    for (Cone cone : batch) {
                        interior &= cone.rescale(s, z, worker);
                    }
                    return interior ? 1 : 0;
                });
    }
}
