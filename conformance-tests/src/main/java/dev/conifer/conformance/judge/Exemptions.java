package dev.conifer.conformance.judge;

import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/** Parts of a model that a proof may leave out, since the claim follows without them though no exact proof covers them. */
final class Exemptions {
    private Exemptions() {}

    /** The diagonal entries that a bound or a row of one term holds at zero. Their whole row and column are then zero. */
    static Set<MatrixEntry> ofCertificate(Model model) {
        Set<MatrixEntry> zeros = new HashSet<>();
        for (Variable x : model.variables()) {
            if (x.upper() == 0 && x instanceof MatrixEntry entry) {
                zeros.add(entry);
            }
        }
        for (Row row : model.rows()) {
            Expression expression = row.expression();
            if (expression.terms().size() == 1 && expression.products().isEmpty()) {
                Expression.Term term = expression.terms().get(0);
                double limit = term.coefficient() > 0 ? row.upper() : row.lower();
                if (limit == expression.constant() && term.variable() instanceof MatrixEntry entry) {
                    zeros.add(entry);
                }
            }
        }
        zeros.removeIf(entry -> entry.row() != entry.column());
        return zeros;
    }

    /**
     * The quadratic rows, and the rotated cones with a positive constant head, that a free helper can always satisfy: a
     * scalar that costs nothing and, in one direction, only helps wherever it occurs. It follows the ray along a parabola.
     */
    static Set<Object> ofRay(Model model) {
        Predicate<Expression> holdsHelper = new Helpers(model)::occurIn;
        Set<Object> exempt = new HashSet<>();
        for (Row row : model.rows()) {
            if (!row.expression().products().isEmpty() && holdsHelper.test(row.expression())) {
                exempt.add(row);
            }
        }
        for (SecondOrderCone cone : model.cones()) {
            for (int head = 0; cone.isRotated() && head < 2; head++) {
                Expression other = cone.members().get(1 - head);
                if (other.terms().isEmpty()
                        && other.constant() > 0
                        && holdsHelper.test(cone.members().get(head))) {
                    exempt.add(cone);
                }
            }
        }
        return exempt;
    }

    /** For each variable, whether something stands against its rise and against its fall. */
    private static final class Helpers {
        private final boolean[] cannotRise;
        private final boolean[] cannotFall;

        Helpers(Model model) {
            cannotRise = new boolean[model.variables().size()];
            cannotFall = new boolean[model.variables().size()];
            for (Variable x : model.variables()) {
                boolean entry = x instanceof MatrixEntry;
                limit(x, 1, entry || Double.isFinite(x.lower()), entry || Double.isFinite(x.upper()));
            }
            limit(model.objective(), true, true);
            for (Row row : model.rows()) {
                limit(row.expression(), Double.isFinite(row.lower()), Double.isFinite(row.upper()));
            }
            for (SecondOrderCone cone : model.cones()) {
                for (int k = 0; k < cone.members().size(); k++) {
                    limit(cone.members().get(k), true, k >= ConeMembership.heads(cone));
                }
            }
            model.nonsymmetricCones().forEach(cone -> cone.members().forEach(member -> limit(member, true, true)));
            for (Lmi lmi : model.lmis()) {
                for (Lmi.Term term : lmi.terms()) {
                    Variable x = term.variable();
                    if (x != null) {
                        limit(x, term.coefficient(), true, term.row() != term.column());
                    }
                }
            }
        }

        private void limit(Expression expression, boolean below, boolean above) {
            expression.terms().forEach(term -> limit(term.variable(), term.coefficient(), below, above));
            for (Expression.Product product : expression.products()) {
                limit(product.first(), 1, true, true);
                limit(product.second(), 1, true, true);
            }
        }

        private void limit(Variable x, double coefficient, boolean below, boolean above) {
            cannotRise[x.index()] |= coefficient > 0 ? above : below;
            cannotFall[x.index()] |= coefficient > 0 ? below : above;
        }

        boolean occurIn(Expression expression) {
            return expression.terms().stream()
                    .mapToInt(term -> term.variable().index())
                    .anyMatch(j -> !cannotRise[j] || !cannotFall[j]);
        }
    }
}
