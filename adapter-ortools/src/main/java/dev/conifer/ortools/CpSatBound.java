package dev.conifer.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import dev.conifer.Settings;
import dev.conifer.Status;
import dev.conifer.relax.Candidate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * A certified semidefinite bound on the objective of a CP-SAT model, and a rounded point as a hint.
 *
 * <pre>{@code
 * CpSatBound.addTo(model);
 * new CpSolver().solve(model);
 * }</pre>
 *
 * <p>Products, xors, clauses, maxima and linear rows are read; other constraints are {@linkplain #dropped dropped},
 * which can only weaken the bound. No solution of the model passes the bound, so adding it never changes the optimum.
 *
 * <p>This works before CP-SAT and adds its time. {@link ConiferCpSolver} works beside CP-SAT and leaves the model alone.
 */
public final class CpSatBound {
    private final CpObjective objective;
    private final Status status;
    private final OptionalLong leastSum;
    private final Map<Integer, Long> hint;
    private final OptionalDouble hintObjective;
    private final List<String> dropped;
    private final boolean hintMeetsBound;

    private CpSatBound(CpModelProto proto, Settings settings) {
        Budget budget = new Budget(settings);
        CpDomains domains = new CpDomains(proto);
        objective = CpObjective.of(proto, domains, CpObjective.POSTED_NORM);
        CpTranslation translation =
                new CpTranslation(proto, domains, objective.sum(), CpTranslation.SmallRows.QUADRATIC);
        RoundedShor relaxation = RoundedShor.of(translation.model(), RoundedShor.McCormick.AUTO, 0, budget);
        status = relaxation.status();
        leastSum = relaxation.bound().stream()
                .mapToLong(bound -> objective.leastSum(bound, domains))
                .findAny();
        hint = relaxation
                .candidate()
                .filter(Candidate::isFeasible)
                .map(candidate -> Collections.unmodifiableMap(translation.valuesAt(candidate.values())))
                .orElse(Map.of());
        dropped = translation.dropped();
        long[] point = hint.values().stream().mapToLong(Long::longValue).toArray();
        boolean complete = point.length == domains.count();
        hintObjective = complete ? OptionalDouble.of(objective.valueAt(point)) : OptionalDouble.empty();
        hintMeetsBound = complete
                && dropped.isEmpty()
                && leastSum.equals(OptionalLong.of(objective.sum().valueAt(point)));
    }

    /**
     * Computes the bound and the hint, and changes nothing. Loads none of OR-Tools' native libraries.
     *
     * @throws dev.conifer.model.InvalidModelException if the model has no objective or is malformed
     * @throws dev.conifer.ProblemTooLargeException if the relaxation does not fit in the heap
     */
    public static CpSatBound of(CpModelProto model, Settings settings) {
        return new CpSatBound(model, settings);
    }

    /** Computes the bound and the hint with the default settings, and adds what helps to the model. */
    public static CpSatBound addTo(CpModel model) {
        return addTo(model, Settings.defaults());
    }

    /** See {@link #addTo(CpModelProto.Builder, Settings)}. */
    public static CpSatBound addTo(CpModel model, Settings settings) {
        return addTo(model.getBuilder(), settings);
    }

    /**
     * Computes the bound and the hint as {@link #of} does, and adds the hint to the model. A model that has a hint is left
     * as it is. The model gains a copy of each Boolean, which carries the hint, so that the Boolean itself can still be hinted.
     * Before hinting another integer, call {@link CpModel#clearHints}.
     *
     * <p>The bound is added only if the hint meets it, which ends the search. Otherwise it would turn off CP-SAT's core
     * search and prove nothing. It stays valid when constraints are added later, but not when any are loosened.
     */
    public static CpSatBound addTo(CpModelProto.Builder model, Settings settings) {
        CpSatBound result = of(model.build(), settings);
        if (model.getSolutionHint().getVarsCount() == 0 && !result.hint.isEmpty()) {
            CpHint.add(result.hint, model);
            if (result.hintMeetsBound) {
                result.objective.post(result.leastSum.getAsLong(), model);
            }
        }
        return result;
    }

    /** How the solve of the relaxation ended. The bound holds whatever this is. */
    public Status status() {
        return status;
    }

    /** The bound in the objective's own units and sense, offset included; empty if none could be certified. */
    public OptionalDouble bound() {
        return leastSum.stream().mapToDouble(objective::userBound).findAny();
    }

    /** The rounded values by variable index; empty if no point of the relaxed constraints was found. */
    public Map<Integer, Long> hint() {
        return hint;
    }

    /** The objective at the hint, if that covers every variable. Only CP-SAT can confirm that the hint is feasible. */
    public OptionalDouble hintObjective() {
        return hintObjective;
    }

    /** The constraints that the bound does not use, each as its name or position and its kind. */
    public List<String> dropped() {
        return dropped;
    }

    @Override
    public String toString() {
        String value = leastSum.isPresent() ? "bound " + bound().getAsDouble() : "no bound";
        return value + " (" + status.label() + ")" + (dropped.isEmpty() ? "" : ", without " + Responses.list(dropped));
    }
}
