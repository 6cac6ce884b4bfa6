package dev.conifer.plan;

/** The methods that the planner chooses among. Each has the name of its public counterpart. */
public enum Route {
    DUAL_CTC,
    STANDARD,
    CTC,
    COMPLETION,
    ADMM,
    LOW_RANK
}
