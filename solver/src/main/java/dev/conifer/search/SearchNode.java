package dev.conifer.search;

/**
 * A node of the tree: the model with its integer variables in a box.
 *
 * @param variable the position in the box of the variable whose split made the node; -1 for the root
 */
record SearchNode(IntegerBox box, int variable, double displacement, double bound, int depth, long sequence)
        implements OpenNode {
    static SearchNode root(IntegerBox box, double bound) {
        return new SearchNode(box, -1, 0, bound, 0, 0);
    }
}
