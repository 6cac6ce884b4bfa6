package dev.conifer.kkt;

import dev.conifer.cones.MatrixCones;
import dev.conifer.cones.Workspace;
import dev.conifer.dense.Vectors;
import java.util.Arrays;

/**
 * One worker's means to pair a member of a matrix cone with those before it, through {@code U = G A G}.
 *
 * <p>The terms of A in column j give {@code U = p q* + q p*}, with {@code q = G e_j} and {@code p = G (sum alpha e_i)}.
 * The sum over a cover is evaluated only where the other members have terms (F2 of Fujisawa, Kojima and Nakata), or
 * formed whole where they have terms almost everywhere (F1).
 */
final class SchurColumn {
    /** An entry of U costs about this many times more when evaluated alone than in a dense update. */
    private static final int SPARSE_PENALTY = 6;

    /** Once the cover holds more than one column in this many, dense products are the faster. */
    private static final int COLUMNS_A_DENSE_PRODUCT = 4;

    private final MatrixData data;
    private final MatrixCones cones;
    private final int worker;
    private final FormedColumns formed;

    /**
     * Two pairs p, q. A complex vector is stored as {@code [Re, Im, -Re]}: read from the order on, it is the same vector
     * times -i, so one formula gives the real and the imaginary part of an entry.
     */
    private final double[][] vectors = new double[4][0];

    private double[] values = {};

    SchurColumn(MatrixData data, MatrixCones cones, int worker) {
        this.data = data;
        this.cones = cones;
        this.worker = worker;
        formed = new FormedColumns(data);
    }

    void addComplexSingle(int cone, int member, double[][] gram, double[] into) {
        int own = data.firstTerm[member];
        int toMember = member - own;
        int order = gram[0].length;
        loadPair(0, own, own + 1, gram);
        double[] p = vectors[0];
        double[] q = vectors[1];
        int[] row = data.row;
        int[] column = data.column;
        double[] weight = data.weight;
        int[] slot = data.slot;
        for (int term = data.firstMember[cone] - toMember; term <= own; term++) {
            into[slot[term + toMember]] += 2 * weight[term] * complexEntry(p, q, row[term], column[term], order);
        }
    }

    private static double complexEntry(double[] p, double[] q, int k, int l, int order) {
        return (p[k] * q[l] + p[k + order] * q[l + order]) + (q[k] * p[l] + q[k + order] * p[l + order]);
    }

    private void addRankOne(int cone, int member, RankOne form, double[][] gram, double[][] front) {
        int order = gram.length;
        double[] u = reserve(order)[0];
        Arrays.fill(u, 0, order, 0);
        for (int k = 0; k < form.indices().length; k++) {
            Vectors.add(u, form.values()[k], gram[form.indices()[k]], 0, order);
        }
        int slot = data.slot[member];
        for (int other = data.firstMember[cone]; other <= member; other++) {
            RankOne partner = data.rankOne[other];
            double sum = 0;
            if (partner != null) {
                double product = partner.dot(u);
                sum = partner.sign() * product * product;
            } else {
                for (int term = data.firstTerm[other], stop = data.firstTerm[other + 1]; term < stop; term++) {
                    sum += 2 * data.weight[term] * u[data.row[term]] * u[data.column[term]];
                }
            }
            front[Math.max(slot, data.slot[other])][Math.min(slot, data.slot[other])] += form.sign() * sum;
        }
    }

    private double[][] reserve(int order) {
        if (vectors[0].length < 3 * order) {
            Arrays.setAll(vectors, k -> new double[3 * order]);
        }
        return vectors;
    }

    void addCompound(int cone, int member, double[][] gram, double[][] front) {
        RankOne form = data.rankOne[member];
        if (form != null) {
            addRankOne(cone, member, form, gram, front);
            return;
        }
        int order = gram[0].length;
        int first = data.firstTerm[data.firstMember[cone]];
        int end = data.firstTerm[member + 1];
        int cover = data.coverSize(member);
        if (cover > 1 && (long) SPARSE_PENALTY * (end - first) >= (long) order * order) {
            Workspace space = cones.workspace(cone, worker);
            if (gram.length > order || COLUMNS_A_DENSE_PRODUCT * cover > order) {
                formByProducts(member, gram, space);
            } else {
                formByUpdates(member, gram, space.second);
            }
            space.algebra.mirror(space.second);
            formed.add(cone, member, space.second, front);
            return;
        }
        if (values.length < end - first) {
            values = new double[data.firstTerm[data.firstMember[cone + 1]] - first];
        }
        evaluate(member, gram, first, end);
        int slot = data.slot[member];
        for (int other = data.firstMember[cone]; other <= member; other++) {
            double sum = 0;
            for (int term = data.firstTerm[other], stop = data.firstTerm[other + 1]; term < stop; term++) {
                sum += data.weight[term] * values[term - first];
            }
            front[Math.max(slot, data.slot[other])][Math.min(slot, data.slot[other])] += 2 * sum;
        }
    }

    /** Forms p and q, at an even index of the vectors, for a run of terms in one column. */
    private void loadPair(int index, int first, int end, double[][] gram) {
        int order = gram[0].length;
        double[] p = reserve(order)[index];
        double[] q = vectors[index + 1];
        System.arraycopy(gram[data.column[first]], 0, q, 0, order);
        if (gram.length == order) {
            Arrays.fill(p, 0, order, 0);
            for (int term = first; term < end; term++) {
                Vectors.add(p, data.weight[term], gram[data.row[term]], 0, order);
            }
            return;
        }
        System.arraycopy(gram[order + data.column[first]], 0, q, order, order);
        Arrays.fill(p, 0, 2 * order, 0);
        for (int term = first; term < end; term++) {
            boolean imaginary = data.row[term] >= order;
            double[] toReal = gram[data.row[term]];
            double[] toImaginary = gram[data.row[term] + (imaginary ? -order : order)];
            double weight = data.weight[term];
            double realWeight = imaginary ? -weight : weight;
            for (int i = 0; i < order; i++) {
                p[i] += realWeight * toReal[i];
                p[order + i] += weight * toImaginary[i];
            }
        }
        for (int i = 0; i < order; i++) {
            p[2 * order + i] = -p[i];
            q[2 * order + i] = -q[i];
        }
    }

    private void evaluate(int member, double[][] gram, int first, int end) {
        int order = gram[0].length;
        Arrays.fill(values, 0, end - first, 0);
        for (int run = data.firstTerm[member]; run < end; run = data.endOfColumn(run, end)) {
            loadPair(0, run, data.endOfColumn(run, end), gram);
            double[] p = vectors[0];
            double[] q = vectors[1];
            for (int term = first; term < end; term++) {
                int k = data.row[term];
                int l = data.column[term];
                values[term - first] +=
                        gram.length == order ? p[k] * q[l] + q[k] * p[l] : complexEntry(p, q, k, l, order);
            }
        }
    }

    private void formByUpdates(int member, double[][] gram, double[][] u) {
        int end = data.firstTerm[member + 1];
        for (double[] column : u) {
            Arrays.fill(column, 0);
        }
        int run = data.firstTerm[member];
        while (run < end) {
            int loaded = 0;
            for (; loaded < 4 && run < end; loaded += 2) {
                int stop = data.endOfColumn(run, end);
                loadPair(loaded, run, stop, gram);
                run = stop;
            }
            for (int l = 0; l < u.length; l++) {
                double w2 = loaded == 4 ? vectors[3][l] : 0;
                double w3 = loaded == 4 ? vectors[2][l] : 0;
                Vectors.addFour(u[l], l, u.length, vectors, 0, loaded, vectors[1][l], vectors[0][l], w2, w3);
            }
        }
    }

    private void formByProducts(int member, double[][] gram, Workspace space) {
        int order = gram[0].length;
        double[][] a = space.second;
        for (double[] column : a) {
            Arrays.fill(column, 0);
        }
        for (int term = data.firstTerm[member]; term < data.firstTerm[member + 1]; term++) {
            int part = data.row[term] < order ? 0 : order;
            int i = data.row[term] - part;
            a[part + data.column[term]][i] += data.weight[term];
            a[part + i][data.column[term]] += part == 0 ? data.weight[term] : -data.weight[term];
        }
        space.algebra.congruence(gram, a, a);
    }

    /** Must follow the last member that this worker takes of a cone. */
    void finish(int cone, double[][] front) {
        formed.flush(cone, front);
    }
}
