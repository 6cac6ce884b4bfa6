package dev.conifer.cones;

import dev.conifer.dense.Vectors;

/**
 * The second-order cone {@code s0 >= |s1|}. With {@code J = diag(1, -I)}, {@code det s = s'J s} and bars for vectors
 * scaled to determinant 1, W is symmetric and (Vandenberghe 2010, section 4.2)
 *
 * <pre>
 * W^2 = beta^2 (2 w w' - J),   w = (z_bar + J s_bar) / (2 gamma),
 * beta^4 = det z / det s,      gamma^2 = (1 + s_bar'z_bar) / 2.
 * </pre>
 */
final class LorentzCone implements SymmetricCone, VectorScaling {
    private final int head;
    private final int end;
    private final double[] lambda;
    private final double[] w;
    private double beta = 1;
    private double lambdaDeterminant = 1;

    LorentzCone(int head, int end, double[] lambda, double[] w) {
        this.head = head;
        this.end = end;
        this.lambda = lambda;
        this.w = w;
        w[head] = 1;
    }

    @Override
    public void write(Terms block, double[] scratch) {
        double square = beta * beta;
        for (int row = head; row < end; row++) {
            block.setDiagonal(row, row == head ? -square : square);
        }
        block.addOuter(2 * square, w);
    }

    /**
     * With {@code omega = w0 + |w1|} and {@code p, q = (1, +-w1 / |w1|) / sqrt 2},
     *
     * <pre>
     * 2 w w' - J = I + (omega^2 - 1) p p' - (1 - omega^-2) q q'.
     * </pre>
     */
    @Override
    public void writeDefinite(Terms block, double[] v) {
        for (int row = head; row < end; row++) {
            block.setDiagonal(row, beta * beta);
        }
        double tail = Math.sqrt(tailDot(w, w));
        double omega = w[head] + tail;
        for (int sign = 1; sign >= -1; sign -= 2) {
            // omega^2 - 1 = 2 |w1| omega and 1 - omega^-2 = 2 |w1| / omega, without cancellation.
            v[head] = beta * Math.sqrt(sign > 0 ? tail * omega : tail / omega);
            for (int row = head + 1; row < end; row++) {
                v[row] = tail > 0 ? sign * v[head] * w[row] / tail : 0;
            }
            block.addOuter(sign, v);
        }
    }

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public double work() {
        return 20 + 3.0 * (end - head);
    }

    @Override
    public void addCentralPoint(double factor, double[] v) {
        v[head] += factor;
    }

    private double tailDot(double[] u, double[] v) {
        return Vectors.dot(u, v, head + 1, end);
    }

    private double determinant(double[] v) {
        double tail = Math.sqrt(tailDot(v, v));
        return (v[head] - tail) * (v[head] + tail);
    }

    /** Applies {@code factor} times the hyperbolic rotation that takes the identity to w, or its inverse. */
    private void boost(double factor, int direction, double[] v, double[] into) {
        double along = direction * tailDot(w, v);
        double first = v[head];
        Vectors.combine(into, factor, v, factor * direction * (first + along / (1 + w[head])), w, head + 1, end);
        into[head] = factor * (w[head] * first + along);
    }

    @Override
    public void scale(double[] v, double[] into, int worker) {
        boost(beta, 1, v, into);
    }

    @Override
    public void scaleAdjoint(double[] v, double[] into, int worker) {
        boost(beta, 1, v, into);
    }

    @Override
    public void aim(double target, double[] ds, double[] dz, double[] into, int worker) {
        double first = target - Vectors.dot(ds, dz, head, end);
        Vectors.combine(into, -ds[head], dz, -dz[head], ds, head + 1, end);
        divideByLambda(first, into);
        Vectors.add(into, -1, lambda, head, end);
    }

    /** Solves {@code lambda o v = (first, the tail of v)} in place. */
    private void divideByLambda(double first, double[] v) {
        v[head] = (lambda[head] * first - tailDot(lambda, v)) / lambdaDeterminant;
        Vectors.combine(v, 1 / lambda[head], v, -v[head] / lambda[head], lambda, head + 1, end);
    }

    @Override
    public void recentre(double step, double least, double[] ds, double[] dz, double[] into, int worker) {
        double sHead = lambda[head] + step * ds[head];
        double zHead = lambda[head] + step * dz[head];
        double first = sHead * zHead;
        for (int i = head + 1; i < end; i++) {
            double s = lambda[i] + step * ds[i];
            double z = lambda[i] + step * dz[i];
            first += s * z;
            into[i] = sHead * z + zHead * s;
        }
        double tail = Math.sqrt(tailDot(into, into));
        double lowLift = Math.max(0, least - (first - tail)) / (2 * step);
        double highLift = Math.max(0, least - (first + tail)) / (2 * step);
        Vectors.scale(into, tail > 0 ? (highLift - lowLift) / tail : 0, into, head + 1, end);
        divideByLambda(lowLift + highLift, into);
        Vectors.add(into, 1, ds, head, end);
        Vectors.add(into, 1, dz, head, end);
    }

    /** The rotation that takes lambda to the identity leaves a direction whose least eigenvalue decides. */
    @Override
    public double stepAlong(double[] d, double limit, boolean proved, int worker) {
        double root = Math.sqrt(lambdaDeterminant);
        double first = (lambda[head] * d[head] - tailDot(lambda, d)) / root;
        double along = (first + d[head]) / (lambda[head] + root);
        double squares = 0;
        for (int i = head + 1; i < end; i++) {
            double rotated = d[i] - along * lambda[i];
            squares += rotated * rotated;
        }
        double shrink = (Math.sqrt(squares) - first) / root;
        return shrink * limit > 1 ? 1 / shrink : limit;
    }

    /** Determinants and inner products come from the scaled points, where they do not cancel. Overwrites s and z. */
    @Override
    public boolean rescale(double[] s, double[] z, int worker) {
        double sRoot = Math.sqrt(determinant(s));
        double zRoot = Math.sqrt(determinant(z));
        if (!(sRoot > 0 && zRoot > 0 && s[head] > 0 && z[head] > 0)) {
            return false;
        }
        double gamma = Math.sqrt((1 + Vectors.dot(s, z, head, end) / (sRoot * zRoot)) / 2);
        boost(1 / sRoot, -1, s, s);
        boost(1 / zRoot, 1, z, z);
        beta *= Math.sqrt(zRoot / sRoot);
        Vectors.combine(w, 0.5 / gamma, z, -0.5 / gamma, s, head + 1, end);
        w[head] = Math.sqrt(1 + tailDot(w, w));
        lambdaDeterminant = sRoot * zRoot;
        double size = Math.sqrt(lambdaDeterminant);
        double share = size / (s[head] + z[head] + 2 * gamma);
        Vectors.combine(lambda, share * (gamma + z[head]), s, share * (gamma + s[head]), z, head + 1, end);
        lambda[head] = Math.sqrt(lambdaDeterminant + tailDot(lambda, lambda));
        return true;
    }
}
