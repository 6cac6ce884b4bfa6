package dev.conifer.optaplanner;

import dev.conifer.grouping.Optimality;
import org.optaplanner.core.api.score.Score;

/**
 * A certified score that no solution of a problem exceeds, in the order of {@code Score.compareTo}. A softer level
 * speaks only of solutions that reach the bound on all harder ones.
 *
 * @param <C> the score
 */
public final class ScoreBound<C extends Score<C>> {
    private final C score;

    ScoreBound(C score) {
        this.score = score;
    }

    /** The bound. Its text serves as a {@code bestScoreLimit}. */
    public C score() {
        return score;
    }

    /**
     * The bound minus a score. The first level that is not zero is the most that a better solution can gain there.
     *
     * @throws IllegalArgumentException if the score is that of an uninitialised solution
     */
    public C gap(C achieved) {
        if (!achieved.isSolutionInitialized()) {
            throw new IllegalArgumentException("the score " + achieved + " is that of an uninitialised solution");
        }
        return score.subtract(achieved);
    }

    /**
     * Whether a solution with this score is proven optimal.
     *
     * @throws IllegalStateException if the score exceeds the bound, which shows that the description is wrong
     */
    public boolean isReachedBy(C achieved) {
        return Optimality.isProven(achieved, score);
    }

    @Override
    public String toString() {
        return "at most " + score;
    }
}
