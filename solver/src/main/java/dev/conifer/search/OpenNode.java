package dev.conifer.search;

/** A node that waits for its visit, as {@link BranchAndBound#withNodeOrder} sees it. */
public sealed interface OpenNode permits SearchNode {
    /** The bound that its parent proved, negated if the model maximises, so that the least is the most promising. */
    double bound();

    /** The number of splits between it and the root. */
    int depth();

    /** Its place in the order in which the nodes were made. */
    long sequence();

    /** How far its split moves a variable from the value that it had in the parent, between 0 and 1. */
    double displacement();
}
