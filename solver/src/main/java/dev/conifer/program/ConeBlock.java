package dev.conifer.program;

/**
 * One cone of a product, on the rows from {@code first} up to {@code end}. A block made without a first row starts at 0,
 * until {@link Cones} gives it its place.
 */
public sealed interface ConeBlock permits VectorCone, PatternedCone, DenseCone {
    int first();

    /** The number of rows. */
    int size();

    default int end() {
        return Math.addExact(first(), size());
    }
}
