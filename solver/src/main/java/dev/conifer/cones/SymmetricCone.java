package dev.conifer.cones;

/**
 * A cone with a Jordan product o, under its Nesterov-Todd scaling. W maps the cone to itself, so s and z both move from
 * lambda within one cone. The aim solves {@code lambda o (lambda + aim) = target e - ds o dz}, and recentring lifts the
 * eigenvalues of {@code (lambda + step ds) o (lambda + step dz)}, to first order.
 */
interface SymmetricCone extends Cone {
    /** The longest step, up to a limit, that keeps {@code lambda + step * d} in the cone. */
    double stepAlong(double[] d, double limit, boolean proved, int worker);

    @Override
    default double longestStep(double limit, boolean proved, double[] ds, double[] dz, int worker) {
        return stepAlong(dz, stepAlong(ds, limit, proved, worker), proved, worker);
    }
}
