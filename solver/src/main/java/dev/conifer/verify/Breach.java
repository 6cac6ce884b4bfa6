package dev.conifer.verify;

/** By how much something is violated, as a share of its own size, and its name in the model. */
public record Breach(double share, String name) {
    static final Breach NONE = new Breach(0, "");
    static final Breach UNKNOWN = new Breach(Double.NaN, "");

    /** The larger of the two. */
    public Breach orWorse(Breach other) {
        return other.share > share || Double.isNaN(other.share) ? other : this;
    }
}
