package dev.conifer.scale;

import dev.conifer.dense.Vectors;
import dev.conifer.program.Axes;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.VectorCone;
import java.util.Arrays;

/**
 * The factors of a {@link Scaling}. All are powers of 2, and so are those of the rows, so scaling adds no rounding
 * outside exponential and power cones.
 *
 * @param ofAxes the factor of each axis, which {@linkplain Axes#spread spreads} to the diagonal of R
 * @param ofVariables the diagonal of C. An entry of a matrix variable undoes its row, which so stays a plain copy of it.
 * @param ofCosts gamma
 */
public record Units(Axes axes, double[] ofAxes, double[] ofVariables, double ofCosts) {
    /** Products of a few factors must stay finite. */
    private static final int LARGEST_EXPONENT = 250;

    /** Units in which the data is near 1. They give the same scaled program whatever units the data came in. */
    public static Units ofData(ConicProgram program) {
        Axes axes = new Axes(program);
        Logarithms logarithms = new Logarithms(program, axes);
        double[] exponents = RobustFit.of(logarithms);
        BoundedUnits.apply(program, axes, exponents);
        Equilibration.apply(logarithms, exponents);
        return rounded(program, axes, exponents);
    }

    /** Units in which a point is near the identity, where an interior-point method starts. */
    public static Units ofPoint(ConicProgram program, PrimalDual point) {
        Axes axes = new Axes(program);
        return rounded(program, axes, new PointBalance(program, axes, point).exponents());
    }

    /** From the binary logarithms of the factors: those of the axes, those of the variables, and that of the costs. */
    private static Units rounded(ConicProgram program, Axes axes, double[] exponents) {
        double[] ofAxes = new double[axes.count()];
        for (int axis = 0; axis < ofAxes.length; axis++) {
            ofAxes[axis] = power(exponents[axis]);
        }
        Cones cones = program.cones();
        for (VectorCone cone : cones.vectors()) {
            int axis = axes.first(cone.first());
            if (cone.kind().isExponential()) {
                ofAxes[axis + 1] = power((exponents[axis + 1] + exponents[axis + 2]) / 2);
                ofAxes[axis + 2] = ofAxes[axis + 1];

            } else if (cone.kind().isPower()) {
                keepPowerCone(cone, exponents, axis, ofAxes);
            } else if (Axes.countOf(cone) > 1) {
                roundTogether(exponents, axis, axis + Axes.countOf(cone), ofAxes);
            }
        }
        for (int cone = 0; cone < cones.patterned().size(); cone++) {
            roundTogether(exponents, axes.ofVertex(cone, 0), axes.ofVertex(cone + 1, 0), ofAxes);
        }
        double[] ofRows = axes.spread(ofAxes);
        double[] ofVariables = new double[program.variables()];
        for (int j = 0; j < ofVariables.length; j++) {
            ofVariables[j] = axes.entryRow(j) < 0 ? power(exponents[ofAxes.length + j]) : 1 / ofRows[axes.entryRow(j)];
        }
        return new Units(axes, ofAxes, ofVariables, power(exponents[ofAxes.length + ofVariables.length]));
    }

    /** The other members must have the mean of the bases' factors. Each side goes half of the way to that. */
    private static void keepPowerCone(VectorCone cone, double[] exponents, int first, double[] into) {
        double[] weights = cone.exponents();
        int tail = first + weights.length;
        double ofBases = Vectors.dot(weights, Arrays.copyOfRange(exponents, first, tail));
        double ofOthers =
                Arrays.stream(exponents, tail, first + cone.size()).min().orElse(ofBases);
        double mean = 1;
        for (int i = 0; i < weights.length; i++) {
            into[first + i] = power(exponents[first + i] + (ofOthers - ofBases) / 2);
            mean *= Math.pow(into[first + i], weights[i]);
        }
        Arrays.fill(into, tail, first + cone.size(), mean);
    }

    /** The axes of one cone differ by powers of 4, so that the root of each product is a power of 2. */
    private static void roundTogether(double[] exponents, int from, int to, double[] into) {
        double sum = 0;
        for (int axis = from; axis < to; axis++) {
            sum += exponents[axis];
        }
        double mean = sum / (to - from);
        for (int axis = from; axis < to; axis++) {
            double root = power((exponents[axis] - mean) / 2);
            into[axis] = power(mean) * root * root;
        }
    }

    private static double power(double exponent) {
        return Math.scalb(1.0, (int) Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, Math.round(exponent))));
    }

    /** Whether these units can scale a program, which they can if it is built like their own. */
    public boolean suit(ConicProgram program) {
        return axes.match(new Axes(program));
    }
}
