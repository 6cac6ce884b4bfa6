package dev.conifer.program;

/**
 * How good an iterate is, by relative measures on the program that the method works on.
 *
 * @param objective the primal objective in the model's terms, as is the dual one
 * @param gap the difference of the objectives, or the effect of the residuals on them if that is larger
 * @param infeasibility the error of z as a certificate, {@code |A'z| / -b'z}; infinite if it has the wrong sign
 * @param ray the error of x as a certificate, likewise
 * @param step the length of the last step
 */
public record Measures(
        double objective,
        double dualObjective,
        double primal,
        double dual,
        double gap,
        double infeasibility,
        double ray,
        double step) {
    /** The same iterate as the program's Lagrangian dual sees it. */
    public Measures ofDual() {
        return new Measures(
                /* objective= */ dualObjective,
                /* dualObjective= */ objective,
                dual,
                primal,
                gap,
                /* infeasibility= */ ray,
                /* ray= */ infeasibility,
                step);
    }

    /** The error as a solution; infinite if it is not a number. */
    public double error() {
        double error = Math.max(gap, Math.max(primal, dual));
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }
}
