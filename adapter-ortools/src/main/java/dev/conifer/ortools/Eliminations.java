package dev.conifer.ortools;

import dev.conifer.ortools.CpConstraint.Linear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The auxiliary variables of a CP-SAT model, which only name a function of others and can be substituted out.
 *
 * <p>A Boolean is a {@link Gate} if its small constraints tie it to just two other variables. The test is on truth
 * tables, so it does not matter whether the tie is written as a product, an xor, clauses or rows. Where those
 * constraints leave a choice (a one-sided linearisation) and no other constraint uses the variable, it takes the value
 * that the objective prefers; that keeps the optimum.
 *
 * <p>An integer is a {@link Total} if one equation defines it and only the objective uses it.
 */
final class Eliminations {
    private final CpDomains domains;
    private final List<List<CpConstraint>> uses = new ArrayList<>();
    private final Map<Integer, Gate> gates = new HashMap<>();
    private final Map<Integer, Total> totals = new TreeMap<>();
    private final Set<CpConstraint> absorbed = Collections.newSetFromMap(new IdentityHashMap<>());
    private final BitSet inputs = new BitSet();
    /** What the totals add to the size of the objective, which must stay exact in doubles. */
    private double objectiveGrowth;

    /** The variable equals the sum. */
    record Total(int variable, CpSum sum) {}

    /** Finds them, for an objective that is minimised. */
    Eliminations(List<CpConstraint> constraints, CpSum objective, CpDomains domains) {
        this.domains = domains;
        for (int j = 0; j < domains.count(); j++) {
            uses.add(new ArrayList<>());
        }
        for (CpConstraint constraint : constraints) {
            for (int j : constraint.scope()) {
                uses.get(j).add(constraint);
            }
        }
        long[] costs = new long[domains.count()];
        for (int k = 0; k < objective.variables().length; k++) {
            costs[objective.variables()[k]] += objective.coefficients()[k];
        }
        long[] scratch = domains.lowestPoint();
        // An xor is symmetric in its three variables. Models declare their auxiliaries last, so those go first.
        for (int j = domains.count() - 1; j >= 0; j--) {
            if (domains.isBoolean(j)) {
                if (!inputs.get(j)) {
                    findGate(j, costs[j], scratch);
                }
            } else if (costs[j] != 0 && uses.get(j).size() == 1) {
                findTotal(j, costs[j], uses.get(j).get(0));
            }
        }
    }

    Optional<Gate> gate(int variable) {
        return Optional.ofNullable(gates.get(variable));
    }

    Optional<Total> total(int variable) {
        return Optional.ofNullable(totals.get(variable));
    }

    Collection<Total> totals() {
        return totals.values();
    }

    /** Whether the constraint holds by itself once the variables are substituted. */
    boolean absorbs(CpConstraint constraint) {
        return absorbed.contains(constraint);
    }

    private void findGate(int output, long cost, long[] scratch) {
        List<CpConstraint> small = new ArrayList<>();
        Set<Integer> tied = new LinkedHashSet<>();
        for (CpConstraint constraint : uses.get(output)) {
            if (constraint.isSmall(domains)) {
                small.add(constraint);
                for (int j : constraint.scope()) {
                    tied.add(j);
                }
            }
        }
        tied.remove(output);
        if (tied.size() != 2) {
            return;
        }
        List<Integer> neighbours = List.copyOf(tied);
        Gate.Leeway preferred = cost < 0 ? Gate.Leeway.ONE : Gate.Leeway.ZERO;
        Gate.Leeway choice = small.size() == uses.get(output).size() ? preferred : Gate.Leeway.REFUSE;
        Gate.tabulate(output, neighbours.get(0), neighbours.get(1), small, choice, scratch)
                .ifPresent(gate -> {
                    gates.put(output, gate);
                    absorbed.addAll(small);
                    inputs.set(gate.first());
                    inputs.set(gate.second());
                });
    }

    private void findTotal(int variable, long cost, CpConstraint constraint) {
        if (absorbs(constraint)
                || !constraint.isEnforcedAlways(domains)
                || !(constraint.body() instanceof Linear row)
                || row.domain().size() != 2
                || !row.domain().get(0).equals(row.domain().get(1))
                || Math.abs((double) row.domain().get(0)) > CpConstraint.EXACT_MAGNITUDE) {
            return;
        }
        int[] variables = row.sum().variables();
        long[] coefficients = row.sum().coefficients();
        long pivot = IntStream.range(0, variables.length)
                .filter(k -> variables[k] == variable)
                .mapToLong(k -> coefficients[k])
                .sum();
        double growth = Math.abs((double) cost)
                * (row.sum().magnitude(domains) + Math.abs((double) row.domain().get(0)));
        if (Math.abs(pivot) == 1 && objectiveGrowth + growth <= CpConstraint.EXACT_MAGNITUDE) {
            objectiveGrowth += growth;
            int[] others = IntStream.range(0, variables.length)
                    .filter(k -> variables[k] != variable)
                    .toArray();
            CpSum sum = new CpSum(
                    pivot * (row.domain().get(0) - row.sum().constant()),
                    Arrays.stream(others).map(k -> variables[k]).toArray(),
                    Arrays.stream(others)
                            .mapToLong(k -> -pivot * coefficients[k])
                            .toArray());
            totals.put(variable, new Total(variable, sum));
            absorbed.add(constraint);
        }
    }
}
