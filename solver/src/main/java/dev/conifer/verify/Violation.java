package dev.conifer.verify;

/** By how much something is violated, as a share of its own size, and its name in the model. */
public record Violation(double share, String name) {
    static final Violation NONE = new Violation(0, "");
    static final Violation UNKNOWN = new Violation(Double.NaN, "");

    /** The larger of the two. */
    public Violation orWorse(Violation other) {
        return other.share > share || Double.isNaN(other.share) ? other : this;
    }
}
