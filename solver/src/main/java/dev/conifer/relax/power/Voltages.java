package dev.conifer.relax.power;

import dev.conifer.Factor;
import dev.conifer.dense.Vectors;
import dev.conifer.sparse.IndexSets;

/**
 * The voltages V for which {@code V V*} is nearest to {@code W = U U*}: W's leading eigenvector, found by the power
 * method. Nothing ties one island's phase to another's, so each is treated alone.
 */
public final class Voltages {
    /** Near rank one, where the eigenvector matters, each step gains several digits. */
    private static final int POWER_STEPS = 8;

    private final Phasor[] phasors;
    private final double[][] real;
    private final double[][] imaginary;
    private final int rank;
    private double distance;

    public Voltages(Grid grid, Factor factor) {
        int order = factor.order();
        rank = factor.rank();
        phasors = new Phasor[order];
        real = new double[order][];
        imaginary = new double[order][];
        for (int i = 0; i < order; i++) {
            real[i] = factor.row(i);
            imaginary[i] = factor.imaginaryRow(i);
        }
        IndexSets islands = grid.islands();
        for (int island = 0; island < islands.count(); island++) {
            findLeadingVector(islands.toArray(island));
        }
    }

    /** A copy of the voltage at each node. */
    public Phasor[] phasors() {
        return phasors.clone();
    }

    /** The voltages' angles with the magnitudes on W's diagonal, which keep their limits however high the rank is. */
    Phasor[] withOwnMagnitudes() {
        Phasor[] scaled = new Phasor[phasors.length];
        for (int node = 0; node < scaled.length; node++) {
            double size = phasors[node].magnitude();
            Phasor turn = size > 0 ? phasors[node].times(1 / size) : new Phasor(1, 0);
            scaled[node] = turn.times(Math.sqrt(diagonal(node)));
        }
        return scaled;
    }

    private double diagonal(int node) {
        return Vectors.dot(real[node], real[node]) + Vectors.dot(imaginary[node], imaginary[node]);
    }

    public double distanceFromRankOne() {
        return distance;
    }

    private void findLeadingVector(int[] nodes) {
        double trace = 0;
        for (int node : nodes) {
            phasors[node] = node == nodes[0] ? new Phasor(1, 0) : Phasor.ZERO;
            trace += diagonal(node);
        }
        double eigenvalue = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            eigenvalue = powerStep(nodes);
        }
        distance = Math.max(distance, trace > 0 ? 1 - eigenvalue / trace : 1);
    }

    /** Sets {@code V = U q} with {@code q = U* V / |U* V|}, and returns {@code |V|^2}. */
    private double powerStep(int[] nodes) {
        double[] qReal = new double[rank];
        double[] qImaginary = new double[rank];
        for (int node : nodes) {
            addConjugateRow(node, qReal, qImaginary);
        }
        double length = Math.sqrt(Vectors.dot(qReal, qReal) + Vectors.dot(qImaginary, qImaginary));
        double total = 0;
        for (int node : nodes) {
            phasors[node] = length > 0 ? rowTimes(node, qReal, qImaginary).times(1 / length) : Phasor.ZERO;
            total += phasors[node].magnitude() * phasors[node].magnitude();
        }
        return total;
    }

    private void addConjugateRow(int node, double[] qReal, double[] qImaginary) {
        Phasor v = phasors[node];
        for (int k = 0; k < rank; k++) {
            qReal[k] += real[node][k] * v.real() + imaginary[node][k] * v.imaginary();
            qImaginary[k] += real[node][k] * v.imaginary() - imaginary[node][k] * v.real();
        }
    }

    private Phasor rowTimes(int node, double[] qReal, double[] qImaginary) {
        double re = 0;
        double im = 0;
        for (int k = 0; k < rank; k++) {
            re += real[node][k] * qReal[k] - imaginary[node][k] * qImaginary[k];
            im += real[node][k] * qImaginary[k] + imaginary[node][k] * qReal[k];
        }
        return new Phasor(re, im);
    }
}
