package dev.conifer;

import java.util.Locale;

/** The arithmetic of a solve. Results are doubles in any case. */
public enum Precision {
    /** Double precision, and more digits after a stall where that takes little time. */
    AUTO,
    /** Double precision alone. */
    DOUBLE,
    /** About 32 digits from the start, on dense matrices and for symmetric cones only. Tolerances may go down to 1e-25. */
    EXTENDED;

    /** The name on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
