package dev.conifer.chordal;

import dev.conifer.sparse.IndexSets;

/**
 * The maximal cliques of a chordal graph, as a forest in which the cliques that hold any one vertex are connected.
 *
 * <p>A clique is its <em>supernode</em>, the vertices that its parent lacks, and its <em>separator</em>, those that it
 * shares with its parent. Cliques are numbered in postorder, so each subtree is a range that ends at its root. Vertices
 * have <em>positions</em> in a perfect elimination order that runs through the supernodes one after another.
 *
 * <p>The arrays that methods return are shared, and must not be changed.
 */
public final class CliqueTree {
    private final int[] parent;
    private final int[] firstPosition;
    private final int[] order;
    private final int[] position;
    private final int[] owner;
    private final IndexSets cliques;
    private final int[] parentSlots;
    private final IndexSets children;
    private final int maxClique;

    CliqueTree(
            int[] parent,
            int[] firstPosition,
            int[] order,
            int[] position,
            int[] owner,
            IndexSets cliques,
            int[] parentSlots) {
        this.parent = parent;
        this.firstPosition = firstPosition;
        this.order = order;
        this.position = position;
        this.owner = owner;
        this.cliques = cliques;
        this.parentSlots = parentSlots;
        children = IndexSets.groupBy(parent, parent.length);
        int largest = 0;
        for (int clique = 0; clique < parent.length; clique++) {
            largest = Math.max(largest, cliques.size(clique));
        }
        maxClique = largest;
    }

    /** The number of cliques. */
    public int count() {
        return parent.length;
    }

    public int vertices() {
        return order.length;
    }

    /** The parent of a clique, or -1 at a root. */
    public int parent(int clique) {
        return parent[clique];
    }

    /** For each clique its children, ascending. */
    public IndexSets children() {
        return children;
    }

    /** The vertex at each position. */
    public int[] order() {
        return order;
    }

    public int position(int vertex) {
        return position[vertex];
    }

    /** For each clique the positions of its vertices, ascending: the supernode, then the separator. */
    public IndexSets cliques() {
        return cliques;
    }

    public int size(int clique) {
        return cliques.size(clique);
    }

    public int supernodeSize(int clique) {
        return firstPosition[clique + 1] - firstPosition[clique];
    }

    public int separatorSize(int clique) {
        return size(clique) - supernodeSize(clique);
    }

    /** The position at which a clique's supernode starts. */
    public int firstPosition(int clique) {
        return firstPosition[clique];
    }

    /** The clique whose supernode holds a position: the highest of those that hold it. */
    public int owner(int position) {
        return owner[position];
    }

    /** The position of an entry's column in the lower triangle. Throws unless a clique holds both vertices. */
    public int columnOf(int row, int column) {
        int earlier = Math.min(position[row], position[column]);
        if (cliques.find(owner[earlier], Math.max(position[row], position[column])) < 0) {
            throw new IllegalArgumentException("no clique holds the entry (" + row + ", " + column + ")");
        }
        return earlier;
    }

    /** The size of the largest clique, or 0 if there is none. */
    public int maxClique() {
        return maxClique;
    }

    /** Parallel to the members of {@link #cliques()}: a separator member's local index in the parent, otherwise -1. */
    public int[] parentSlots() {
        return parentSlots;
    }
}
