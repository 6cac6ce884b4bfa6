package dev.conifer.kkt;

/**
 * Pairs members whose {@code U = G A G} has been formed whole with the members before them. Four wait for each other, so
 * that one pass over the terms serves them all.
 */
final class FormedColumns {
    /** Columns that share one pass over the terms. */
    private static final int LANES = 4;

    private final MatrixData data;
    private final int[] members = new int[LANES];
    private final double[] sums = new double[LANES];

    /** The entries of the four matrices in turn, by column and then by the row that a term has. */
    private double[] interleaved = {};

    private int height;
    private int waiting;

    FormedColumns(MatrixData data) {
        this.data = data;
    }

    /** Takes the whole U of a member, which must follow those that wait. */
    void add(int cone, int member, double[][] u, double[][] front) {
        int order = u[0].length;
        height = u.length;
        if (interleaved.length < (long) LANES * order * height) {
            interleaved = new double[Math.multiplyExact(LANES * order, height)];
        }
        for (int j = 0; j < height; j++) {
            double[] column = u[j];
            int first = LANES * (j < order ? j * height : (j - order) * height + order) + waiting;
            for (int i = 0; i < order; i++) {
                interleaved[first + LANES * i] = column[i];
            }
        }
        members[waiting++] = member;
        if (waiting == LANES) {
            flush(cone, front);
        }
    }

    /** Adds the entries of the members that wait to the front. */
    void flush(int cone, double[][] front) {
        for (int other = data.firstMember[cone]; waiting > 0 && other <= members[waiting - 1]; other++) {
            contract(data.firstTerm[other], data.firstTerm[other + 1]);
            for (int lane = waiting - 1; lane >= 0 && members[lane] >= other; lane--) {
                int slot = data.slot[members[lane]];
                front[Math.max(slot, data.slot[other])][Math.min(slot, data.slot[other])] += 2 * sums[lane];
            }
        }
        waiting = 0;
    }

    private void contract(int firstTerm, int endTerm) {
        double[] u = interleaved;
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int term = firstTerm; term < endTerm; term++) {
            int entry = LANES * (data.column[term] * height + data.row[term]);
            double weight = data.weight[term];
            s3 += weight * u[entry + 3];
            s2 += weight * u[entry + 2];
            s1 += weight * u[entry + 1];
            s0 += weight * u[entry];
        }
        sums[0] = s0;
        sums[1] = s1;
        sums[2] = s2;
        sums[3] = s3;
    }
}
