package dev.conifer.io;

/** A kind of problem file. Later releases may add more. */
public enum FileFormat {
    /** SDPA sparse, {@code .dat-s}. */
    SDPA("SDPA sparse"),
    /** The Conic Benchmark Format. */
    CBF("CBF"),
    /** MPS with its extensions QPS and SIF. */
    MPS("MPS"),
    /** The CPLEX LP format. */
    LP("LP"),
    /** A MATPOWER case. */
    MATPOWER("MATPOWER"),
    /** The edge list of Gset and rudy. */
    EDGE_LIST("edge list"),
    /** A DIMACS graph. */
    DIMACS("DIMACS"),
    /** A Matrix Market matrix. */
    MATRIX_MARKET("Matrix Market"),
    /** JSON, such as a solution file. This package recognises it, and leaves parsing to the caller. */
    JSON("JSON");

    private final String label;

    FileFormat(String label) {
        this.label = label;
    }

    /** The name for people. */
    public String label() {
        return label;
    }
}
