package dev.conifer.extended;

import dev.conifer.dense.Vectors;
import dev.conifer.program.Measures;
import dev.conifer.program.Objective;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a point lacks of the homogeneous self-dual embedding (Ye, Todd and Mizuno 1994):
 *
 * <pre>
 * dual     = Q x + c tau - E'y - A*(Z)
 * equality = E x + e tau
 * slack    = A(x) + B tau - S
 * gap      = kappa + c'x + e'y + &lt;B, Z&gt; + x'Qx / tau
 * </pre>
 */
final class Residuals {
    final RealVector dual;
    final RealVector equality;
    final List<RealMatrix> slack;
    final Real gap;

    private final BlockProgram program;
    private final Iterate point;
    private final RealVector adjoint;
    private final RealVector quadratic;
    private final Real cost;
    private final Real revenue;
    private final Real curvature;

    Residuals(BlockProgram program, Iterate point) {
        this.program = program;
        this.point = point;
        adjoint = program.adjoint(point.y(), point.z());
        quadratic = program.quadratic(point.x());
        cost = program.costs().dot(point.x());
        revenue = adjoint.get(program.variables()).negated();
        curvature = quadratic.dot(point.x()).over(point.tau());
        dual = program.costs().times(point.tau()).add(Real.ONE, quadratic).add(Real.of(-1), adjoint);
        dual.set(program.variables(), Real.ZERO);
        equality = program.equalitiesAt(point.x());
        slack = slacks(point.x());
        gap = point.kappa().plus(cost).minus(revenue).plus(curvature);
    }

    private List<RealMatrix> slacks(RealVector x) {
        return IntStream.range(0, point.s().size())
                .mapToObj(k ->
                        program.blocks().get(k).at(x).add(Real.of(-1), point.s().get(k)))
                .toList();
    }

    /** The errors as the engine in double precision measures them, so that the same rules stop both. */
    Measures measure(double step) {
        int n = program.variables();
        double tau = point.tau().high();
        Objective objective = program.source().objective();
        double primalValue = objective.inModelTerms((cost.high() + curvature.high() / 2) / tau);
        double dualValue = objective.inModelTerms((revenue.high() - curvature.high() / 2) / tau);
        Real weightedRows = equality.dot(point.y());
        for (int k = 0; k < slack.size(); k++) {
            weightedRows = weightedRows.plus(slack.get(k).dot(point.z().get(k)));
        }
        double[] terms = {
            gap.minus(point.kappa()).high() * tau,
            point.complementarity().high(),
            dual.dot(point.x()).high(),
            weightedRows.high()
        };
        double unit = Math.abs(objective.unit());
        double size = Math.max(Math.min(1, unit), Math.min(Math.abs(primalValue), Math.abs(dualValue)));
        RealVector ray = point.ray();
        double rayViolation = Math.max(quadratic.largest(0, n), largest(program.equalitiesAt(ray), slacks(ray)));
        return new Measures(
                primalValue,
                dualValue,
                largest(equality, slack)
                        / (tau * Math.max(1, Vectors.largest(program.source().constants()))),
                dual.largest(0, n) / (tau * Math.max(1, Vectors.largest(objective.linear()))),
                unit * Vectors.largest(terms) / (tau * tau * size),
                revenue.high() > 0 ? adjoint.largest(0, n) / revenue.high() : Double.POSITIVE_INFINITY,
                cost.high() < 0 ? rayViolation / -cost.high() : Double.POSITIVE_INFINITY,
                step);
    }

    private static double largest(RealVector vector, List<RealMatrix> matrices) {
        return matrices.stream().mapToDouble(RealMatrix::largest).reduce(vector.largest(0, vector.length()), Math::max);
    }
}
