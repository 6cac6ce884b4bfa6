package dev.conifer.cones;

import java.util.Arrays;

/** Nonnegative numbers: {@code W = diag(sqrt(z / s))} and {@code lambda = sqrt(s z)}. */
final class Orthant implements SymmetricCone {
    private final int start;
    private final int end;
    private final double[] lambda;
    private final double[] weights;

    Orthant(int start, int end, double[] lambda, double[] weights) {
        this.start = start;
        this.end = end;
        this.lambda = lambda;
        this.weights = weights;
        Arrays.fill(weights, start, end, 1);
    }

    @Override
    public int degree() {
        return end - start;
    }

    @Override
    public double work() {
        return end - start;
    }

    @Override
    public void addCentralPoint(double factor, double[] v) {
        for (int i = start; i < end; i++) {
            v[i] += factor;
        }
    }

    @Override
    public void scale(double[] v, double[] into, int worker) {
        for (int i = start; i < end; i++) {
            into[i] = weights[i] * v[i];
        }
    }

    @Override
    public void scaleAdjoint(double[] v, double[] into, int worker) {
        scale(v, into, worker);
    }

    @Override
    public void aim(double target, double[] ds, double[] dz, double[] into, int worker) {
        for (int i = start; i < end; i++) {
            into[i] = (target - ds[i] * dz[i]) / lambda[i] - lambda[i];
        }
    }

    @Override
    public void recentre(double step, double least, double[] ds, double[] dz, double[] into, int worker) {
        for (int i = start; i < end; i++) {
            double product = (lambda[i] + step * ds[i]) * (lambda[i] + step * dz[i]);
            into[i] = ds[i] + dz[i] + Math.max(0, least - product) / (step * lambda[i]);
        }
    }

    @Override
    public double stepAlong(double[] d, double limit, boolean proved, int worker) {
        double step = limit;
        for (int i = start; i < end; i++) {
            if (lambda[i] + step * d[i] < 0) {
                step = -lambda[i] / d[i];
            }
        }
        return step;
    }

    @Override
    public boolean rescale(double[] s, double[] z, int worker) {
        boolean interior = true;
        for (int i = start; i < end; i++) {
            interior &= s[i] > 0 && z[i] > 0;
            lambda[i] = Math.sqrt(s[i] * z[i]);
            weights[i] *= lambda[i] / s[i];
        }
        return interior;
    }
}
