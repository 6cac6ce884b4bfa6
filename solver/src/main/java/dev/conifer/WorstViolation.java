package dev.conifer;

/**
 * The row, bound, cone or column that a point violates most, each measured at its own size.
 *
 * @param name a constraint's name, {@code bound of x}, {@code column of x} or {@code dual slack of X}; empty if nothing
 *     is violated or there is no point
 * @param relative the violation over the size; NaN if there is no point
 */
public record WorstViolation(String name, double relative) {}
