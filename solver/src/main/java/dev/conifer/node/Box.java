package dev.conifer.node;

/** Bounds on all variables of a model or program. An absent bound is infinite. */
public record Box(double[] lower, double[] upper) {
    public Box copy() {
        return new Box(lower.clone(), upper.clone());
    }

    public boolean isFixed(int variable) {
        return upper[variable] <= lower[variable];
    }
}
