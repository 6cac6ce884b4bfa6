package dev.conifer.relax.power;

import dev.conifer.Settings;
import dev.conifer.Solution;
import java.time.Duration;
import java.util.Optional;

/** Goes from a solution of the relaxation to a local optimum of the AC problem. */
public final class Recovery {
    /** A search that succeeds takes some 10 to 60 steps. */
    private static final int MOST_STEPS = 200;

    private Recovery() {}

    /**
     * The local optimum, with its own prices. If the search ends before it, the last point that passed the check, with the
     * relaxation's prices.
     */
    public static Optional<AcCheck.Passed> search(
            Formulation formulation, Solution relaxed, Voltages voltages, Settings settings) {
        if (!PolarProgram.covers(formulation.model())) {
            return Optional.empty();
        }
        long start = System.nanoTime();
        var program = new PolarProgram(formulation.model(), formulation.grid());
        double[] prices = formulation.sensitivities(relaxed);
        var search = new LocalSearch(
                program, program.unknowns(voltages.withOwnMagnitudes(), relaxed.values()), program.multipliers(prices));
        var check = new AcCheck(formulation.grid());
        Optional<AcCheck.Passed> last = Optional.empty();
        int steps = Math.min(MOST_STEPS, settings.iterationLimit());
        for (int step = 0; step < steps && !mustStop(settings, start) && search.step(); step++) {
            boolean converged = search.hasConverged();
            Schedule schedule = formulation.schedule(
                    search.point().values, converged ? program.sensitivities(search.multipliers()) : prices);
            Optional<AcCheck.Passed> passed =
                    check.operatingPoint(search.point().voltages(), schedule);
            last = passed.isPresent() ? passed : last;
            if (converged) {
                break;
            }
        }
        return last;
    }

    private static boolean mustStop(Settings settings, long start) {
        Duration spent = Duration.ofNanos(System.nanoTime() - start);
        return settings.cancellation().getAsBoolean()
                || settings.timeLimit()
                        .filter(limit -> spent.compareTo(limit) >= 0)
                        .isPresent();
    }
}
