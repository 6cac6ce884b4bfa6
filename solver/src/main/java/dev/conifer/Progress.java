package dev.conifer;

import dev.conifer.program.Measures;

/** The state after an iteration. Its figures are the method's running estimates. */
public final class Progress {
    private final int iteration;
    private final Measures at;
    private final double seconds;

    Progress(int iteration, Measures at, double seconds) {
        this.iteration = iteration;
        this.at = at;
        this.seconds = seconds;
    }

    /** The number of iterations done; 0 at the starting point. */
    public int iteration() {
        return iteration;
    }

    /** The objective, in the model's sense. */
    public double objective() {
        return at.objective();
    }

    /** The dual objective, in the model's sense. */
    public double dualObjective() {
        return at.dualObjective();
    }

    /** The relative residuals and gap. */
    public Errors errors() {
        return new Errors(at.primal(), at.dual(), at.gap());
    }

    /** The length of the last step, from 0 to 1. */
    public double step() {
        return at.step();
    }

    /** The time since the solve began. */
    public double seconds() {
        return seconds;
    }
}
