package dev.conifer.completion;

import dev.conifer.dense.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A term of the u, v and w of a {@link NewtonEquations}, or their whole.
 *
 * @param miss its share of {@code A'w - theta q}
 */
record Correction(double[] u, double[] v, double[] w, double[] miss) {
    /** Each step costs a sandwich, so they end early once a few in a row leave nine tenths of the miss. */
    private static final int MOST_STEPS = 20;

    private static final int MOST_IDLE = 4;
    private static final double LEAST_GAIN = 0.9;

    /**
     * Adds corrections until the miss is small enough or stalls, by generalised conjugate residuals (Eisenstat, Elman and
     * Schultz 1983). Unlike plain refinement, that makes up for a lifted Schur complement in a few steps.
     */
    void refine(Function<double[], Correction> approximate, double enough) {
        List<Correction> steps = new ArrayList<>();
        double size = Vectors.norm(miss);
        int idle = 0;
        while (size > enough && steps.size() < MOST_STEPS && idle < MOST_IDLE) {
            Correction next = approximate.apply(miss);
            steps.forEach(next::reduceBy);
            double length = Vectors.norm(next.miss);
            if (!(length > 0 && Double.isFinite(length))) {
                return;
            }
            reduceBy(next);
            steps.add(next);
            idle = Vectors.norm(miss) > LEAST_GAIN * size ? idle + 1 : 0;
            size = Vectors.norm(miss);
        }
    }

    /** Adds the multiple of another that leaves the least miss. */
    private void reduceBy(Correction other) {
        double factor = -Vectors.dot(other.miss, miss) / Vectors.dot(other.miss, other.miss);
        Vectors.add(u, factor, other.u);
        Vectors.add(v, factor, other.v);
        Vectors.add(w, factor, other.w);
        Vectors.add(miss, factor, other.miss);
    }
}
