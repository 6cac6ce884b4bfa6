package dev.conifer.conformance.catalogue;

import dev.conifer.conformance.Case;

/** The three answers that a mix can be built around. */
enum AnswerKind {
    SOLVABLE,
    INFEASIBLE,
    UNBOUNDED;

    /** The mix's problem of this kind. */
    Case problem(Mix mix, long seed) {
        return switch (this) {
            case SOLVABLE -> mix.solvable(seed);
            case INFEASIBLE -> mix.infeasible(seed);
            case UNBOUNDED -> mix.unbounded(seed);
        };
    }

    /** The same problem with its proof. */
    Proven proven(Mix mix, long seed) {
        Case solvable = mix.solvable(seed);
        return new Proven(
                problem(mix, seed).model(),
                switch (this) {
                    case SOLVABLE -> solvable.expected().solution().orElseThrow();
                    case INFEASIBLE -> Unsolvable.certificate(solvable);
                    case UNBOUNDED -> Unsolvable.ray(solvable);
                });
    }
}
