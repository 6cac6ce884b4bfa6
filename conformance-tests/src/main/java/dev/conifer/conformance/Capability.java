package dev.conifer.conformance;

import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Variable;
import java.util.EnumSet;
import java.util.Set;

/** What a backend can do beyond finding the values of a linear program. Later releases may add more. */
public enum Capability {
    /** It takes second-order and rotated cones. */
    SECOND_ORDER_CONES,
    /** It takes PSD matrix variables. */
    MATRIX_VARIABLES,
    /** It takes linear matrix inequalities. */
    LMIS,
    /** Its matrices may be Hermitian. */
    HERMITIAN,
    /** It takes a convex quadratic objective. */
    QUADRATIC_OBJECTIVE,
    /** It takes convex quadratic rows. */
    QUADRATIC_ROWS,
    /** It gives duals with every optimum. */
    DUALS,
    /** It gives a certificate or a ray whenever it answers infeasible or unbounded. */
    CERTIFICATES,
    /** It takes exponential cones and their duals. */
    EXPONENTIAL_CONES,
    /** It takes power cones of any size, and their duals. */
    POWER_CONES,
    /** It takes integer variables. An optimum with them needs no duals. */
    INTEGERS;

    /** The capabilities without which a backend cannot take the model. */
    public static Set<Capability> neededBy(Model model) {
        Set<Capability> needed = EnumSet.allOf(Capability.class);
        needed.removeIf(capability -> !capability.isNeededBy(model));
        return needed;
    }

    private boolean isNeededBy(Model model) {
        return switch (this) {
            case SECOND_ORDER_CONES -> !model.cones().isEmpty();
            case EXPONENTIAL_CONES -> model.nonsymmetricCones().stream().anyMatch(ExponentialCone.class::isInstance);
            case POWER_CONES -> model.nonsymmetricCones().stream().anyMatch(PowerCone.class::isInstance);
            case MATRIX_VARIABLES -> !model.matrices().isEmpty();
            case LMIS -> !model.lmis().isEmpty();
            case HERMITIAN ->
                model.matrices().stream().anyMatch(MatrixVariable::isHermitian)
                        || model.lmis().stream().anyMatch(Lmi::isHermitian);
            case QUADRATIC_OBJECTIVE -> !model.objective().products().isEmpty();
            case QUADRATIC_ROWS ->
                model.rows().stream()
                        .anyMatch(row -> !row.expression().products().isEmpty());
            case INTEGERS -> model.variables().stream().anyMatch(Variable::isInteger);
            case DUALS, CERTIFICATES -> false;
        };
    }
}
