package dev.conifer.diagnose;

import dev.conifer.model.FacialStep;
import java.util.stream.Stream;
import dev.conifer.Factor;
import dev.conifer.Solution;
import dev.conifer.model.Constraint;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Ranks the members that a certificate of infeasibility combines. An interior-point method gives a little weight to every member
 * that could take part. The weight here is a multiplier times its largest coefficient, which does not depend on the member's unit.
 */
final class Certificate {
    private final List<Weighed> members = new ArrayList<>();

    private record Weighed(Member member, double weight) {}

    private Certificate() {}

    /** Those in a chain of facial reduction, and then those with a multiplier, the heaviest first. */
    static List<Member> members(Model model, Solution solution) {
        // Where limits cross, the multipliers of the two sides cancel.
        for (Row row : model.rows()) {
            if (row.lower() > row.upper()) {
                return List.of(new Member.Stated(row));
            }
        }
        for (Variable variable : model.variables()) {
            if (variable.lower() > variable.upper()) {
                return List.of(new Member.Bound(variable, false), new Member.Bound(variable, true));
            }
        }
        Certificate certificate = new Certificate();
        for (Row row : model.rows()) {
            certificate.add(row, List.of(row.expression()), solution.dual(row));
        }
        for (Variable variable : model.variables()) {
            double multiplier = model.sense().sign() * solution.reducedCost(variable);
            certificate.members.add(new Weighed(new Member.Bound(variable, multiplier < 0), Math.abs(multiplier)));
        }
        for (SecondOrderCone cone : model.cones()) {
            certificate.add(cone, cone.members(), solution.dual(cone));
        }
        for (NonsymmetricCone cone : model.nonsymmetricCones()) {
            certificate.add(cone, cone.members(), solution.dual(cone));
        }
        for (Lmi lmi : model.lmis()) {
            Factor dual = solution.dual(lmi);
            double weight = lmi.terms().stream()
                    .mapToDouble(term -> Math.abs(term.coefficient() * dual.entry(term.row(), term.column())))
                    .max()
                    .orElse(0);
            certificate.members.add(new Weighed(new Member.Stated(lmi), weight));
        }
        Stream<Member> ofChain = solution.facialSteps().stream().flatMap(step -> membersOf(model, step));
        Stream<Member> ofDuals = certificate.members.stream()
                .filter(weighed -> weighed.weight > 0)
                .sorted(Comparator.comparingDouble(weighed -> -weighed.weight))
                .map(Weighed::member);
        return Stream.concat(ofChain, ofDuals).distinct().toList();
    }

    private static Stream<Member> membersOf(Model model, FacialStep step) {
        return switch (step.source()) {
            case ROW -> Stream.of(new Member.Stated(model.rows().get(step.index())));
            case LMI -> Stream.of(new Member.Stated(model.lmis().get(step.index())));
            case BOUND -> {
                Variable x = model.variables().get(step.index());
                yield Stream.of(false, true)
                        .filter(upper -> upper ? x.upper() <= 0 : x.lower() >= 0)
                        .map(upper -> new Member.Bound(x, upper));
            }
        };
    }

    private void add(Constraint constraint, List<Expression> expressions, double... multipliers) {
        double weight = 0;
        for (int k = 0; k < multipliers.length; k++) {
            Expression expression = expressions.get(k);
            double largest = DoubleStream.concat(
                            expression.terms().stream().mapToDouble(Expression.Term::coefficient),
                            expression.products().stream().mapToDouble(Expression.Product::coefficient))
                    .map(Math::abs)
                    .max()
                    .orElse(1);
            weight = Math.max(weight, largest * Math.abs(multipliers[k]));
        }
        members.add(new Weighed(new Member.Stated(constraint), weight));
    }
}
