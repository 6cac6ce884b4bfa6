package dev.conifer.relax;

import dev.conifer.model.Model;
import dev.conifer.model.Sense;
import dev.conifer.relax.rounding.Infeasibility;
import java.util.OptionalDouble;

/** A point of a QCQP, checked against its constraints, and how far from the optimum it can be. */
public final class Candidate {
    /** A little above the solver's default tolerance, so that the point of a tight relaxation passes. */
    private static final double TOLERANCE = 1e-7;

    private final double[] values;
    private final double objective;
    private final double violation;
    private final OptionalDouble bound;

    private Candidate(double[] values, double objective, double violation, OptionalDouble bound) {
        this.values = values;
        this.objective = objective;
        this.violation = violation;
        this.bound = bound;
    }

    static Candidate at(Model problem, double[] values, OptionalDouble bound) {
        return new Candidate(values, problem.objective().evaluate(values), Infeasibility.of(problem, values), bound);
    }

    boolean isBetterThan(Candidate other, Sense sense) {
        if (isFeasible() && other.isFeasible()) {
            return sense.sign() * (objective - other.objective) < 0;
        }
        return violation < other.violation;
    }

    /** A copy of the values, by {@link dev.conifer.model.Variable#index()} in the problem. */
    public double[] values() {
        return values.clone();
    }

    /** The problem's objective at the values. */
    public double objective() {
        return objective;
    }

    /** The largest absolute violation of a bound, an integer marker or a constraint. */
    public double violation() {
        return violation;
    }

    /** Whether the violation is at most 1e-7. */
    public boolean isFeasible() {
        return violation <= TOLERANCE;
    }

    /** The certified bound on the problem's optimum: a lower one when minimising, an upper one when maximising. */
    public OptionalDouble bound() {
        return bound;
    }

    /** The relative gap {@code |bound - objective| / max(1, |bound|)}; empty unless feasible and bounded. */
    public OptionalDouble gap() {
        return isFeasible() ? Gap.between(objective, bound) : OptionalDouble.empty();
    }

    @Override
    public String toString() {
        return (isFeasible() ? "feasible" : "infeasible") + " point, objective " + objective;
    }
}
