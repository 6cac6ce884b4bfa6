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
    /** The edge list of Gset and rudy, whose first line counts the vertices and edges. */
    EDGE_LIST("edge list"),
    /** A DIMACS graph. */
    DIMACS("DIMACS"),
    /** A Matrix Market matrix. */
    MATRIX_MARKET("Matrix Market"),
    /** JSON, such as a solution file. This package recognises it, and leaves parsing to the caller. */
    JSON("JSON"),
    /** An edge on every line, the first included, as networkx, igraph, SNAP and KONECT write. */
    PLAIN_EDGE_LIST("plain edge list"),
    /** Edges under a row that names the columns, as spreadsheets write CSV and TSV. */
    EDGE_TABLE("edge table"),
    /** A METIS graph, with a line of neighbours for each vertex. */
    METIS("METIS"),
    /** A GraphML graph. */
    GRAPHML("GraphML"),
    /** A binary MATLAB file that holds a SeDuMi problem or a MATPOWER case. */
    MAT("MATLAB"),
    /** SDPA dense, {@code .dat}. */
    SDPA_DENSE("SDPA dense"),
    /** A QUBO in the layout of qbsolv, {@code .qubo}. */
    QUBO("qbsolv QUBO"),
    /** A QUBO in the layout of OR-Library's bqp files. */
    ORLIB_QUBO("OR-Library QUBO");

    private final String label;

    FileFormat(String label) {
        this.label = label;
    }

    /** The name for people. */
    public String label() {
        return label;
    }
}
