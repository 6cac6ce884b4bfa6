package dev.conifer.search;

import java.time.Duration;
import java.util.Comparator;

/** The settings that only a search has. {@link BranchAndBound} says what each means. */
record SearchRules(AllowedGap gap, long nodeLimit, Patience onceFeasible, Comparator<OpenNode> order) {
    record AllowedGap(double relative, double absolute) {
        double at(double objective) {
            return Math.max(relative * Math.abs(objective), absolute);
        }
    }

    record Patience(long nodes, Duration time) {}
}
