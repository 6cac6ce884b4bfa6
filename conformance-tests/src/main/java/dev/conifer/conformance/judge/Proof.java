package dev.conifer.conformance.judge;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A certificate of infeasibility or a ray: conditions without constants, each measured against the total of its own
 * terms, and a gain that must be positive beyond what their violations could explain.
 */
record Proof(List<Condition> conditions, Line gain) {
    /** A smaller share of the gain's own terms could be their rounding error. */
    private static final double LEAST_GAIN = 1e-12;

    /** A gain of the violations' own order could come from them alone. */
    private static final double GAIN_PER_VIOLATION = 100;

    /** A term is seen in a line only if it is this many times the worst violation. */
    private static final double TERM_PER_VIOLATION = 10;

    /** Passes or fails the proof, which the evidence calls by its kind. */
    Verdict judge(String kind, double tolerance) {
        double gained = gain.value() / gain.total();
        if (!(gained > LEAST_GAIN)) {
            return new Verdict(Outcome.WRONG, kind + " error: it gains nothing");
        }
        Shortfall worst = Shortfall.NONE;
        List<Condition> violated = new ArrayList<>();
        for (Condition condition : conditions) {
            double share = condition.violation(Line::total);
            if (share != 0) {
                worst = worst.worse(new Shortfall(condition.name(), share));
                violated.add(condition);
            }
        }
        String evidence = kind + " error " + worst.describe();
        if (!(worst.share() <= tolerance)) {
            return new Verdict(Outcome.WRONG, evidence);
        }
        if (gained <= GAIN_PER_VIOLATION * worst.share()) {
            return new Verdict(
                    Outcome.WRONG,
                    evidence + String.format(Locale.ROOT, ", beside a gain of only %.1e of its terms", gained));
        }
        return drowning(violated, TERM_PER_VIOLATION * worst.share())
                .map(name -> new Verdict(Outcome.WRONG, evidence + ", but unrelated terms drown it in " + name))
                .orElse(new Verdict(Outcome.PASSED, evidence));
    }

    /**
     * Huge numbers that cancel and gain nothing, as on the two halves of an equality, would excuse any violation in their
     * lines. So this follows the largest gain from line to line through the terms that are seen, and names a violated
     * condition in which what it reached has terms, but none that is seen.
     */
    private Optional<String> drowning(List<Condition> violated, double seenShare) {
        if (violated.isEmpty()) {
            return Optional.empty();
        }
        Set<Object> reached = ownersBehindGain(seenShare);
        for (Condition condition : violated) {
            double largest = condition.lines().stream()
                    .flatMapToDouble(line -> line.terms().stream()
                            .filter(term -> term.size() > 0
                                    && reached.contains(term.unknown().owner()))
                            .mapToDouble(term -> term.size() / line.total()))
                    .max()
                    .orElse(1);
            if (largest < seenShare) {
                return Optional.of(condition.name());
            }
        }
        return Optional.empty();
    }

    private Set<Object> ownersBehindGain(double seenShare) {
        // The search passes from an owner to the conditions that see it, and from those to the other owners they see.
        Map<Object, List<Object>> links = new HashMap<>();
        for (Condition condition : conditions) {
            Object hub = new Object();
            for (Line line : condition.lines()) {
                for (Line.Term term : line.terms()) {
                    if (term.size() > 0 && term.size() / line.total() >= seenShare) {
                        Object owner = term.unknown().owner();
                        links.computeIfAbsent(owner, key -> new ArrayList<>()).add(hub);
                        links.computeIfAbsent(hub, key -> new ArrayList<>()).add(owner);
                    }
                }
            }
        }
        Set<Object> reached = new HashSet<>();
        Deque<Object> open = new ArrayDeque<>();
        gain.terms().stream()
                .max(Comparator.comparingDouble(
                        term -> term.coefficient() * term.unknown().value()))
                .ifPresent(term -> open.add(term.unknown().owner()));
        while (!open.isEmpty()) {
            Object next = open.remove();
            if (reached.add(next)) {
                open.addAll(links.getOrDefault(next, List.of()));
            }
        }
        return reached;
    }
}
