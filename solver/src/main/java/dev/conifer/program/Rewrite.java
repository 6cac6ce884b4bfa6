package dev.conifer.program;

import java.util.List;

/** A program that is equivalent to an earlier one, with the maps between their points. */
public interface Rewrite {
    ConicProgram program();

    /** The point of the earlier program that corresponds to a point of this one. */
    PrimalDual restore(PrimalDual point);

    /**
     * A point of this program that restores to the given one, if that meets the earlier program's equations. It serves as a
     * start: where one cone became several, it need not lie in each.
     */
    PrimalDual forward(PrimalDual point);

    /** Rewrites in turn, each of the program of the one before. */
    static Rewrite chain(List<Rewrite> steps) {
        return new Chain(steps.get(steps.size() - 1).program(), List.copyOf(steps));
    }

    /** Leaves a program as it is. */
    static Rewrite none(ConicProgram program) {
        return new Chain(program, List.of());
    }

    /** See {@link #chain}. */
    record Chain(ConicProgram program, List<Rewrite> steps) implements Rewrite {
        @Override
        public PrimalDual restore(PrimalDual point) {
            PrimalDual restored = point;
            for (int k = steps.size() - 1; k >= 0; k--) {
                restored = steps.get(k).restore(restored);
            }
            return restored;
        }

        @Override
        public PrimalDual forward(PrimalDual point) {
            PrimalDual moved = point;
            for (Rewrite step : steps) {
                moved = step.forward(moved);
            }
            return moved;
        }
    }
}
