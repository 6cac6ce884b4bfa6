package dev.conifer.relax.rounding;

import dev.conifer.certify.Minorant;
import dev.conifer.dense.Vectors;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.program.Membership;
import dev.conifer.program.VectorCone;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Measures by how much a point breaks a model of scalar variables. */
public final class Infeasibility {
    /** A member of a nonsymmetric cone takes a logarithm or a power at each step of a bisection. */
    private static final int BISECTION_WORK = 50;

    private Infeasibility() {}

    /** The largest absolute violation; infinite if the point is not finite. */
    public static double of(Model problem, double[] point) {
        double worst = 0;
        for (Variable variable : problem.variables()) {
            double value = point[variable.index()];
            worst = Math.max(worst, outside(value, variable.lower(), variable.upper()));
            worst = Math.max(worst, variable.isInteger() ? Math.abs(value - Math.rint(value)) : 0);
        }
        for (Row row : problem.rows()) {
            worst = Math.max(worst, outside(row.expression().evaluate(point), row.lower(), row.upper()));
        }
        for (SecondOrderCone cone : problem.cones()) {
            worst = Math.max(worst, of(cone, point));
        }
        for (NonsymmetricCone cone : problem.nonsymmetricCones()) {
            worst = Math.max(worst, of(cone, point));
        }
        for (Lmi lmi : problem.lmis()) {
            worst = Math.max(worst, of(lmi, point));
        }
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }

    /** Roughly the steps that checking the cones and matrix inequalities takes. */
    public static long conicWork(Model problem) {
        long work = 0;
        for (SecondOrderCone cone : problem.cones()) {
            for (Expression member : cone.members()) {
                work += 1 + member.terms().size();
            }
        }
        for (NonsymmetricCone cone : problem.nonsymmetricCones()) {
            for (Expression member : cone.members()) {
                work += BISECTION_WORK + member.terms().size();
            }
        }
        for (Lmi lmi : problem.lmis()) {
            work += (long) lmi.terms().size() * (20 + lmi.order());
        }
        return work;
    }

    public static double outside(double value, double lower, double upper) {
        return Math.max(0, Math.max(lower - value, value - upper));
    }

    private static double of(SecondOrderCone cone, double[] point) {
        List<Expression> members = cone.members();
        double head = members.get(0).evaluate(point);
        double squares = 0;
        if (cone.isRotated()) {
            double second = members.get(1).evaluate(point);
            squares = (head - second) * (head - second) / 2;
            head = (head + second) / Math.sqrt(2);
        }
        for (int k = cone.isRotated() ? 2 : 1; k < members.size(); k++) {
            double value = members.get(k).evaluate(point);
            squares += value * value;
        }
        return Math.sqrt(squares) - head;
    }

    /** How far each member must be allowed to move. */
    private static double of(NonsymmetricCone cone, double[] point) {
        double[] members = cone.members().stream()
                .mapToDouble(member -> member.evaluate(point))
                .toArray();
        double size = Vectors.largest(members);
        double[] sizes = Vectors.filled(members.length, size);
        return size * new Membership(VectorCone.of(cone), members, sizes, new double[members.length]).violation();
    }

    private static double of(Lmi lmi, double[] point) {
        Map<List<Integer>, Double> parts = new LinkedHashMap<>();
        for (Lmi.Term term : lmi.terms()) {
            Variable variable = term.variable();
            double value = term.coefficient() * (variable == null ? 1 : point[variable.index()]);
            parts.merge(List.of(term.row(), term.column(), term.imaginary() ? 1 : 0), value, Double::sum);
        }
        Minorant matrix = new Minorant(lmi.order());
        parts.forEach((place, value) -> {
            double coefficient = place.get(0).equals(place.get(1)) ? value : 2 * value;
            matrix.add(place.get(0), place.get(1), place.get(2) == 1, coefficient, coefficient);
        });
        return matrix.indefiniteness(1e-11);
    }
}
