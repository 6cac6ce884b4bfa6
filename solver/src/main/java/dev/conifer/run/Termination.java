package dev.conifer.run;

/** How an attempt or a solve ended. Each has the name of the public status that it becomes. */
public enum Termination {
    OPTIMAL,
    NEAR_OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    TIME_LIMIT,
    ITERATION_LIMIT,
    CANCELLED,
    NUMERICAL_FAILURE;

    boolean isCertificate() {
        return this == INFEASIBLE || this == UNBOUNDED;
    }

    boolean isGiveUp() {
        return this == NEAR_OPTIMAL || this == NUMERICAL_FAILURE;
    }

    boolean isConclusive() {
        return this == OPTIMAL || isCertificate();
    }
}
