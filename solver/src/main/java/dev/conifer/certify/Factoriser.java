package dev.conifer.certify;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Graph;
import dev.conifer.parallel.Workers;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The means to factor matrices: their orderings and the threads. */
record Factoriser(Function<Graph, Optional<CliqueTree>> analysis, Workers workers) {
    /** Nothing if the analysis declines the matrix. */
    @Nullable
    VerifiedCholesky prepare(Minorant matrix) {
        workers.checkpoint();
        return analysis.apply(matrix.graph())
                .map(tree -> new VerifiedCholesky(matrix, tree, workers))
                .orElse(null);
    }
}
