package dev.conifer.conformance.judge;

import java.util.List;
import java.util.Locale;

/** By what share of its own size an answer misses the named condition. */
record Violation(String where, double share) {
    static final Violation NONE = new Violation("", 0);

    /** The worst among the conditions of an optimum. */
    static Violation worstOf(List<Condition> conditions) {
        Sizes sizes = new Sizes(conditions);
        return conditions.stream()
                .map(condition -> new Violation(condition.name(), condition.violation(sizes)))
                .reduce(NONE, Violation::worse);
    }

    /** NaN is worse than any number. */
    Violation worse(Violation other) {
        return other.share > share || Double.isNaN(other.share) ? other : this;
    }

    /** The share, and the place if there is one. */
    String describe() {
        return String.format(Locale.ROOT, "%.1e", share) + (share == 0 ? "" : " in " + where);
    }
}
