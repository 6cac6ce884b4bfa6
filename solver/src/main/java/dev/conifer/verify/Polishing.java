package dev.conifer.verify;

import dev.conifer.dense.Vectors;
import dev.conifer.presolve.CertificateProgram;
import dev.conifer.program.Axes;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.PatternedCone;
import dev.conifer.sparse.SparseMatrix;
import dev.conifer.sparse.Triplets;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Takes the last digits of a certificate y to rounding, which an interior-point method cannot, as its matrix is singular
 * there. The lines {@code M y} that nearly vanish are made to vanish by the least relative change of the scalars in y,
 * and of the scales of its matrices' vertices, which keeps those semidefinite. If no
 * true certificate is near, that fails, and the check that follows shows it.
 */
final class Polishing {
    /** A line within this share of its terms is meant to vanish. One that is violated by more holds only noise. */
    private static final double NEAR = 1e-3;

    /** A slack below this share of its line stands for a zero, which no relative change would reach. */
    private static final double UNSEEN = 1e-6;

    /** A larger relative change leads to another point, or to zero. */
    private static final double LARGEST_CHANGE = 0.5;

    /** These bound the work on iterates that are no certificates. */
    private static final int MOST_SWEEPS = 20;

    private static final int MOST_STEPS = 200;

    private final SparseMatrix lines;
    private final SparseMatrix unknowns;
    private final double[] y;

    /** The lines that must vanish, those that must not be negative, and the entries of y that may change. */
    private final BitSet equalities = new BitSet();

    private final BitSet inequalities = new BitSet();
    private final BitSet scalars = new BitSet();

    /** For each line that is meant to vanish the inverse of its terms, and what it lacks as a share of them; else zeros. */
    private final double[] weights;

    private final double[] residual;

    private Polishing(Inspection.Subject subject, boolean isRay, double[] y) {
        ConicProgram program =
                isRay ? new CertificateProgram(subject.program(), Ending.RAY).program() : subject.program();
        this.y = y;
        lines = isRay ? program.rows() : subject.columns();
        unknowns = isRay ? lines.transpose() : program.rows();
        for (int j = 0; j < program.variables(); j++) {
            (isRay ? scalars : equalities).set(j, subject.axes().entryRow(j) < 0);
        }
        Cones cones = program.cones();
        (isRay ? equalities : scalars).set(0, cones.zeros());
        (isRay ? inequalities : scalars).set(cones.zeros(), cones.firstVectorRow());
        weights = new double[lines.rows()];
        residual = new double[weights.length];
    }

    /**
     * Polishes in place the scalars in the x of a ray, or in the z of a certificate of infeasibility. Returns for each axis by
     * what share of itself the diagonal entry of a matrix should change.
     */
    static double[] apply(Inspection.Subject subject, Ending ending, double[] x, double[] z) {
        boolean isRay = ending == Ending.RAY;
        Polishing polishing = new Polishing(subject, isRay, isRay ? x : z);
        polishing.clearUnseen(
                isRay
                        ? subject.program().objective().linear()
                        : subject.program().constants());
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            if (!polishing.measureAndClearNoise()) {
                double[] changes = polishing.project(polishing.levers(subject, isRay));
                return Arrays.copyOfRange(changes, polishing.y.length, changes.length);
            }
        }
        return new double[subject.axes().count()];
    }

    /** What a relative change of 1 does to y, to first order: a column for each entry of y, and then one for each axis. */
    private SparseMatrix levers(Inspection.Subject subject, boolean isRay) {
        Triplets levers = new Triplets();
        scalars.stream().forEach(j -> levers.add(j, j, Math.abs(y[j])));
        SparseMatrix rows = subject.program().rows();
        Axes axes = subject.axes();
        for (PatternedCone cone : subject.program().cones().patterned()) {
            for (int row = cone.first(); row < cone.end() && cone.completable() == isRay; row++) {
                int j = isRay ? rows.column(rows.start(row)) : row;
                boolean diagonal = axes.first(row) == axes.second(row);
                levers.add(j, y.length + axes.first(row), diagonal ? y[j] : y[j] / 2);
                if (!diagonal) {
                    levers.add(j, y.length + axes.second(row), y[j] / 2);
                }
            }
        }
        return levers.build(y.length, y.length + axes.count());
    }

    /** A slack shares one line with other unknowns, and does not gain: its product with the given data is not negative. */
    private void clearUnseen(double[] data) {
        double[] shares = new double[y.length];
        int[] uses = new int[y.length];
        for (int line = 0; line < weights.length; line++) {
            double terms = lines.size(line) > 1 ? lines.absoluteDot(line, y) : 0;
            for (int k = lines.start(line); k < lines.end(line) && terms > 0; k++) {
                int j = lines.column(k);
                shares[j] = Math.abs(lines.value(k) * y[j]) / terms;
                uses[j]++;
            }
        }
        for (int j = scalars.nextSetBit(0); j >= 0; j = scalars.nextSetBit(j + 1)) {
            y[j] = uses[j] == 1 && shares[j] < UNSEEN && data[j] * y[j] >= 0 ? 0 : y[j];
        }
    }

    /** Returns whether any scalar was cleared, which outdates the measures. */
    private boolean measureAndClearNoise() {
        boolean cleared = false;
        for (int line = 0; line < weights.length; line++) {
            double terms = equalities.get(line) || inequalities.get(line) ? lines.absoluteDot(line, y) : 0;
            double share = terms > 0 ? lines.dot(line, y) / terms : 0;
            boolean near = terms > 0 && Math.abs(share) <= NEAR;
            weights[line] = near ? 1 / terms : 0;
            residual[line] = near ? -share : 0;
            boolean violated = share < -NEAR || (share > NEAR && equalities.get(line));
            for (int k = lines.start(line); k < lines.end(line) && violated; k++) {
                int j = lines.column(k);
                if (scalars.get(j) && share * lines.value(k) * y[j] > 0) {
                    y[j] = 0;
                    cleared = true;
                }
            }
        }
        return cleared;
    }

    /** Conjugate gradients on the least-squares problem for the relative changes. */
    private double[] project(SparseMatrix levers) {
        SparseMatrix transposed = levers.transpose();
        double[] change = new double[levers.columns()];
        double[] direction = new double[change.length];
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS && Vectors.largest(residual) > Lines.ROUNDING; step++) {
            double[] gradient = transposed.times(unknowns.times(Vectors.product(weights, residual)));
            double square = Vectors.dot(gradient, gradient);
            Vectors.combine(direction, square / previous, direction, 1, gradient);
            double[] image = Vectors.product(weights, lines.times(levers.times(direction)));
            double length = square / Vectors.dot(image, image);
            if (!(Vectors.largest(change) + length * Vectors.largest(direction) < LARGEST_CHANGE)) {
                break;
            }
            Vectors.add(change, length, direction);
            Vectors.add(residual, -length, image);
            previous = square;
        }
        Vectors.add(y, 1, levers.times(change));
        return change;
    }
}
