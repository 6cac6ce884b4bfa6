package dev.conifer.ipm;

import dev.conifer.cones.ProductCone;
import dev.conifer.dense.Vectors;
import dev.conifer.kkt.Factorization;
import java.util.ArrayList;
import java.util.List;

/**
 * Solves the linear system by the generalised conjugate residual method (Eisenstat, Elman and Schultz 1983), with the
 * factorisation as preconditioner. Each step minimises the residual, so unlike plain refinement it cannot diverge.
 *
 * <p>The matrix is applied unassembled, as A, W, W' and A' in turn, and {@code W A dx} is accumulated beside dx. Its
 * rounding errors then only disturb the complementarity, which forgives them, and not the residuals, which do not.
 */
final class Refinement {
    /** Steps keep their vectors, so a large problem gets few of them and a small one many. */
    private static final int LEAST_STEPS = 4;

    private static final int MOST_STEPS = 60;

    /** The numbers that the steps may keep among them, which also bounds their time. */
    private static final int MOST_NUMBERS = 1 << 17;

    /** A step that leaves more than this share of the residual counts as idle. */
    private static final double LEAST_GAIN = 0.9;

    /** An image this much shorter than the residual that it came from is noise from the null space. */
    private static final double NULL_IMAGE = 1e-7;

    private final Operators operators;
    private final ProductCone cones;
    private final Factorization factorization;
    private final double[] rowScratch;
    private final int mostSteps;
    private final List<Step> steps = new ArrayList<>();

    /** The right-hand side, and afterwards the residual. */
    final double[] residual;

    private double dualWeight;
    private double primalWeight;

    /**
     * A search direction.
     *
     * @param scaled {@code W A unknowns}
     * @param image the matrix times the unknowns; the images are orthogonal in the weighted inner product
     */
    private record Step(double[] unknowns, double[] scaled, double[] image) {
        void add(double factor, Step other) {
            Vectors.add(unknowns, factor, other.unknowns);
            Vectors.add(scaled, factor, other.scaled);
            Vectors.add(image, factor, other.image);
        }
    }

    Refinement(Operators operators, ProductCone cones, Factorization factorization, double[] rowScratch) {
        this.operators = operators;
        this.cones = cones;
        this.factorization = factorization;
        this.rowScratch = rowScratch;
        residual = new double[factorization.size()];
        mostSteps = Math.min(
                MOST_STEPS, Math.max(LEAST_STEPS, MOST_NUMBERS / (1 + rowScratch.length + 2 * residual.length)));
    }

    /** Sets the norms allowed in the rows of the variables and of the equalities. */
    void allow(double dualAllowance, double primalAllowance) {
        dualWeight = 1 / (dualAllowance * dualAllowance);
        primalWeight = 1 / (primalAllowance * primalAllowance);
    }

    /** The residual as a multiple of what is allowed. */
    double excess() {
        return Math.sqrt(dot(residual, residual));
    }

    /**
     * Adds a solution to the unknowns, and its {@code W A dx} to the scaled vector, until the residual is allowed or stalls.
     *
     * @return the residual at first, as a multiple of what is allowed
     */
    double improve(double[] unknowns, double[] scaled) {
        double size = excess();
        double first = size;
        int idle = 0;
        for (int count = 0; count < mostSteps && size > 1 && idle <= mostSteps / 4; count++) {
            Step step = extend(count);
            double square = dot(step.image, step.image);
            if (!(Math.sqrt(square) > NULL_IMAGE * size)) {
                break;
            }
            double along = dot(step.image, residual) / square;
            Vectors.add(unknowns, along, step.unknowns);
            Vectors.add(scaled, along, step.scaled);
            Vectors.add(residual, -along, step.image);
            double next = excess();
            idle = next > LEAST_GAIN * size ? idle + 1 : 0;
            size = next;
        }
        return first;
    }

    private Step extend(int count) {
        if (count == steps.size()) {
            steps.add(
                    new Step(new double[residual.length], new double[rowScratch.length], new double[residual.length]));
        }
        Step step = steps.get(count);
        int variables = operators.variables;
        System.arraycopy(residual, 0, step.unknowns, 0, residual.length);
        factorization.solve(step.unknowns);
        operators.multiply(step.unknowns, rowScratch);
        System.arraycopy(rowScratch, 0, step.image, variables, operators.equalities);
        cones.scale(rowScratch, step.scaled);
        cones.scaleAdjoint(step.scaled, rowScratch);
        System.arraycopy(step.unknowns, variables, rowScratch, 0, operators.equalities);
        operators.multiplyTransposed(rowScratch, step.image);
        operators.addQuadratic(1, step.unknowns, step.image);
        for (Step earlier : steps.subList(0, count)) {
            step.add(-dot(earlier.image, step.image) / dot(earlier.image, earlier.image), earlier);
        }
        return step;
    }

    private double dot(double[] a, double[] b) {
        return dualWeight * Vectors.dot(a, b, 0, operators.variables)
                + primalWeight * Vectors.dot(a, b, operators.variables, a.length);
    }
}
