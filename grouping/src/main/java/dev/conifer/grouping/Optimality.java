package dev.conifer.grouping;

/** Compares a score with its bound. */
public final class Optimality {
    private Optimality() {}

    /** Whether the score reaches the bound. One that exceeds it shows that the description is wrong, and throws. */
    public static <C extends Comparable<C>> boolean isProven(C achieved, C bound) {
        int order = achieved.compareTo(bound);
        if (order > 0) {
            throw new IllegalStateException("the score " + achieved + " exceeds the bound " + bound
                    + ": the Grouping leaves out a reward, overstates a penalty or rules out a valid value");
        }
        return order == 0;
    }
}
