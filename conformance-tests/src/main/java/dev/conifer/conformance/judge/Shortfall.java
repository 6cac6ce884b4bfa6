package dev.conifer.conformance.judge;

import java.util.List;
import java.util.Locale;

/** By what share of its own size an answer misses the named condition. */
record Shortfall(String where, double share) {
    static final Shortfall NONE = new Shortfall("", 0);

    /** The worst among the conditions of an optimum. */
    static Shortfall worstOf(List<Condition> conditions) {
        LineSizes sizes = new LineSizes(conditions);
        return conditions.stream()
                .map(condition -> new Shortfall(condition.name(), condition.violation(sizes)))
                .reduce(NONE, Shortfall::worse);
    }

    /** NaN is worse than any number. */
    Shortfall worse(Shortfall other) {
        return other.share > share || Double.isNaN(other.share) ? other : this;
    }

    /** The share, and the place if there is one. */
    String describe() {
        return String.format(Locale.ROOT, "%.1e", share) + (share == 0 ? "" : " in " + where);
    }
}
