package dev.conifer;

import java.util.Locale;

/** A way to solve a problem. Later releases may add more. */
public enum Method {
    /** Whichever method has the least estimated time and fits in memory. */
    AUTO,
    /** Dualized clique tree conversion: the unknowns are a matrix's entries on a chordal pattern. For narrow cliques. */
    DUAL_CTC,
    /** The classical method: dense blocks and a Schur complement over the constraints. For small or dense problems. */
    STANDARD,
    /** The conversion method of Nakata et al.: one dense block a merged clique. For wide cliques with small overlaps. */
    CTC,
    /**
     * The completion method of Nakata et al.: sparse factors and a dense Schur complement. For large matrices with wide
     * cliques. It holds real matrix variables under linear rows, or real LMIs under linear inequalities, and no more.
     */
    COMPLETION,
    /** A first-order method that factors no matrix. For tolerances near 1e-4, and where no other method fits in memory. */
    ADMM,
    /**
     * Works on a factor Y of {@code X = Y Y'} with few columns. For large matrices with wide cliques. It holds matrices with a
     * fixed diagonal or a bounded trace under linear rows, or the LMIs that are dual to them, and no more.
     */
    LOW_RANK;

    /** The name as the command line writes it, such as {@code dual-ctc}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
