package dev.conifer.model;

/**
 * A step of facial reduction: a constraint which shows, once the zeros from the steps before it are put in, that something
 * more is zero or of one sign at every feasible point, or that there is no such point.
 *
 * @param index of the row, the variable or the LMI in its model
 * @param row of the LMI's entry, from 0 and at least the column; otherwise 0
 * @param column of the LMI's entry; otherwise 0
 */
public record FacialStep(Source source, int index, int row, int column) {
    /** What a step inspects. */
    public enum Source {
        /** The limits of a linear row. */
        ROW,
        /** The bounds of a variable. */
        BOUND,
        /** An entry of an LMI. On the diagonal it is nonnegative, and beside a diagonal entry that is zero it is zero. */
        LMI
    }
}
