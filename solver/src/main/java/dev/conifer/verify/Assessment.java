package dev.conifer.verify;

/**
 * What a point achieves on the model's data.
 *
 * @param objective in the model's sense, as is the dual objective
 * @param primal a DIMACS error, as are the next two; for a certificate, its violation
 * @param objectiveError a first-order estimate of the objective's relative error, which counts residuals times duals
 * @param uncertainty the same for a change of every coefficient in its last digit
 */
public record Assessment(
        double objective,
        double dualObjective,
        double primal,
        double dual,
        double gap,
        double objectiveError,
        double uncertainty,
        Breach primalViolation,
        Breach dualViolation) {

    /** The DIMACS residuals depend on the units. They may miss a tolerance that every violation meets this many times over. */
    private static final double MARGIN = 10;

    /** Stands for a solve that has no point to measure. */
    public static Assessment unmeasured(double objective) {
        return ofObjectives(objective, objective);
    }

    /** Stands for a certificate that holds by a finer check than the verifier's. */
    public static Assessment proved(double objective) {
        return new Assessment(objective, objective, 0, 0, 0, 0, 0, Breach.NONE, Breach.NONE);
    }

    /** Whether the errors are known. */
    public boolean isMeasured() {
        return !Double.isNaN(gap);
    }

    /** Stands for a point whose errors there was no time to measure. */
    static Assessment ofObjectives(double objective, double dualObjective) {
        double unknown = Double.NaN;
        return new Assessment(
                objective, dualObjective, unknown, unknown, unknown, unknown, 0, Breach.UNKNOWN, Breach.UNKNOWN);
    }

    public Breach violation() {
        return primalViolation.orWorse(dualViolation);
    }

    /** The largest of all errors, which a solve tries to bring within the tolerance; infinite if one is not a number. */
    public double worst() {
        return with(Math.max(primal, dual));
    }

    /** The error that decides the status once a solve can get no further. */
    public double decisive() {
        return with(Math.min(Math.max(primal, dual), MARGIN * violation().share()));
    }

    private double with(double residual) {
        double worst = Math.max(Math.max(residual, violation().share()), Math.max(gap, objectiveError));
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }
}
