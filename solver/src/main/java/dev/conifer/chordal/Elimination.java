package dev.conifer.chordal;

import dev.conifer.sparse.IndexSets;

/**
 * The shape of the Cholesky factor that an order gives, found in near-linear time without forming the factor: the
 * elimination tree by Liu (1986), and the column counts by Gilbert, Ng and Peyton (1994). Columns are numbered by
 * their position in the order.
 */
public final class Elimination {
    private final IndexSets neighbours;
    private final int[] order;
    private final int[] parent;
    private final int[] counts;

    private Elimination(IndexSets neighbours, int[] order) {
        this.neighbours = neighbours;
        this.order = order;
        parent = Forests.unlinked(order.length);
        counts = new int[order.length];
    }

    /** Analyses the elimination of {@code order[0]}, {@code order[1]} and so on. The order must not change later. */
    public static Elimination of(Graph graph, int[] order) {
        if (order.length != graph.vertices()) {
            throw new IllegalArgumentException(
                    "an order of " + order.length + " for " + graph.vertices() + " vertices");
        }
        int[] position = Forests.inverse(order);
        Elimination elimination = new Elimination(graph.neighbours(), order);
        int[] link = Forests.unlinked(order.length);
        for (int row = 0; row < order.length; row++) {
            elimination.adoptSubtrees(row, position, link);
        }
        elimination.countColumns(position);
        return elimination;
    }

    private void adoptSubtrees(int row, int[] position, int[] link) {
        for (int k = neighbours.start(order[row]), end = neighbours.end(order[row]); k < end; k++) {
            int column = position[neighbours.member(k)];
            int top = column < row ? Forests.root(link, column) : row;
            if (top != row) {
                parent[top] = row;
                link[top] = row;
            }
        }
    }

    /**
     * A row of the factor is the union of the tree paths from the matrix's entries in it up to the diagonal. With +1 at
     * each entry, -1 where the paths of successive entries meet and -1 above the diagonal, the sum over a subtree is 1
     * if its root is in the row and 0 if not.
     */
    private void countColumns(int[] position) {
        int[] postorder = Forests.inverse(Forests.postorderRanks(parent));
        int[] link = Forests.unlinked(order.length);
        int[] lastEntry = Forests.unlinked(order.length);
        for (int column : postorder) {
            countEntries(column, position, link, lastEntry);
            if (parent[column] >= 0) {
                counts[parent[column]] += counts[column] - 1;
                link[column] = parent[column];
            }
        }
    }

    private void countEntries(int column, int[] position, int[] link, int[] lastEntry) {
        if (lastEntry[column] < 0) {
            counts[column]++;
        }
        for (int k = neighbours.start(order[column]), end = neighbours.end(order[column]); k < end; k++) {
            int row = position[neighbours.member(k)];
            if (row > column) {
                counts[column]++;
                if (lastEntry[row] >= 0) {
                    counts[Forests.root(link, lastEntry[row])]--;
                }
                lastEntry[row] = column;
            }
        }
    }

    /** The sum of the squared column counts, which is about the flops of a factorisation. */
    public double flops() {
        double sum = 0;
        for (int count : counts) {
            sum += (double) count * count;
        }
        return sum;
    }

    /** The entries of the factor, diagonal included. */
    public double entries() {
        double sum = 0;
        for (int count : counts) {
            sum += count;
        }
        return sum;
    }

    /** The order of the largest clique. */
    public int maxClique() {
        int largest = 0;
        for (int count : counts) {
            largest = Math.max(largest, count);
        }
        return largest;
    }

    /** The total cost of the cliques of {@link #cliqueTree()}, without building it. */
    public double cost(CliqueCost model) {
        int[] first = supernodeStarts();
        double sum = 0;
        for (int column = 0; column < first.length; column++) {
            if (endsSupernode(column, first)) {
                sum += model.cost(counts[first[column]], counts[column] - 1);
            }
        }
        return sum;
    }

    /** The tree of the maximal cliques of the filled graph. */
    public CliqueTree cliqueTree() {
        int[] first = supernodeStarts();
        int[] supernode = new int[order.length];
        int count = 0;
        for (int column = 0; column < order.length; column++) {
            if (endsSupernode(column, first)) {
                supernode[first[column]] = count++;
            }
        }
        int[] parents = new int[count];
        int[] sizes = new int[count];
        for (int column = 0; column < order.length; column++) {
            supernode[column] = supernode[first[column]];
            if (endsSupernode(column, first)) {
                parents[supernode[column]] = parent[column] < 0 ? -1 : supernode[first[parent[column]]];
                sizes[supernode[column]] = counts[first[column]];
            }
        }
        return new CliqueTreeBuilder(order, supernode, parents, sizes).build(neighbours);
    }

    /**
     * For each column the first column of its supernode. A column whose pattern is a child's less that child is no
     * maximal clique, and continues the child's supernode (Pothen and Sun 1990).
     */
    private int[] supernodeStarts() {
        int[] first = Forests.unlinked(order.length);
        for (int column = 0; column < first.length; column++) {
            if (first[column] < 0) {
                first[column] = column;
            }
            if (parent[column] >= 0 && counts[column] == counts[parent[column]] + 1) {
                first[parent[column]] = first[column];
            }
        }
        return first;
    }

    private boolean endsSupernode(int column, int[] first) {
        return parent[column] < 0 || first[parent[column]] != first[column];
    }
}
