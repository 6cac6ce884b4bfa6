package dev.conifer.certify;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Graph;
import dev.conifer.parallel.Workers;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The means to factor matrices: their orderings and the threads. */
record Factoriser(Function<Graph, @Nullable CliqueTree> analysis, Workers workers) {
    /** Nothing if the analysis declines the matrix. */
    @Nullable
    VerifiedCholesky prepare(Minorant matrix) {
        workers.checkpoint();
        CliqueTree tree = analysis.apply(matrix.graph());
        return tree == null ? null : new VerifiedCholesky(matrix, tree, workers);
    }
}
