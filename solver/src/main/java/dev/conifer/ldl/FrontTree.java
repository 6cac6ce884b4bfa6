package dev.conifer.ldl;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.sparse.IndexSets;

/**
 * Where each entry and element of a matrix is assembled: in the front that eliminates the first of its unknowns.
 *
 * <p>A front is a clique of the factor's graph. Its <em>slots</em> number its unknowns backwards, so the pivots come last
 * and what is passed to the parent is a leading block. Stored as an upper triangle, each column then starts at index 0
 * of its own array, which is what the kernels need.
 */
public final class FrontTree {
    final CliqueTree tree;
    final IndexSets entriesOf;
    final IndexSets elementsOf;
    final int[] entryColumn;
    final int[] entryRow;
    private final IndexSets elements;
    private final int[] elementSlots;

    /** Places a structure on the tree of a chordal graph that covers it. */
    public FrontTree(Structure structure, CliqueTree tree) {
        this.tree = tree;
        elements = structure.elements();
        int[] home = new int[structure.rows().length];
        entryColumn = new int[home.length];
        entryRow = new int[home.length];
        for (int entry = 0; entry < home.length; entry++) {
            int one = tree.position(structure.rows()[entry]);
            int other = tree.position(structure.columns()[entry]);
            home[entry] = tree.owner(Math.min(one, other));
            entryColumn[entry] = slot(home[entry], Math.min(one, other));
            entryRow[entry] = slot(home[entry], Math.max(one, other));
        }
        entriesOf = IndexSets.groupBy(home, tree.count());
        elementSlots = new int[elements.totalSize()];
        int[] elementHome = new int[elements.count()];
        for (int element = 0; element < elementHome.length; element++) {
            elementHome[element] = place(element);
        }
        elementsOf = IndexSets.groupBy(elementHome, tree.count());
    }

    private int place(int element) {
        int first = Integer.MAX_VALUE;
        for (int k = elements.start(element); k < elements.end(element); k++) {
            first = Math.min(first, tree.position(elements.member(k)));
        }
        if (first == Integer.MAX_VALUE) {
            return -1;
        }
        int front = tree.owner(first);
        for (int k = elements.start(element); k < elements.end(element); k++) {
            elementSlots[k] = slot(front, tree.position(elements.member(k)));
        }
        return front;
    }

    private int slot(int front, int position) {
        return tree.owner(position) == front
                ? tree.size(front) - 1 - (position - tree.firstPosition(front))
                : tree.cliques().end(front) - 1 - tree.cliques().find(front, position);
    }

    /** Parallel to the members of the structure's elements, the slot of each in its element's front. Shared. */
    public int[] elementSlots() {
        return elementSlots;
    }

    /** Whether one unknown is eliminated before another. */
    public boolean precedes(int one, int other) {
        return tree.position(one) < tree.position(other);
    }

    /** The order of the largest front. */
    public int maxFront() {
        return tree.maxClique();
    }

    /** The time to assemble and eliminate a front, in flops of the dense kernel. */
    double work(int front) {
        double size = tree.size(front);
        double passed = tree.separatorSize(front);
        double work = (size * size * size - passed * passed * passed) / 3 + 10 * size * size + 2000;
        for (int k = elementsOf.start(front); k < elementsOf.end(front); k++) {
            double members = elements.size(elementsOf.member(k));
            work += 15 * members * members;
        }
        return work;
    }
}
