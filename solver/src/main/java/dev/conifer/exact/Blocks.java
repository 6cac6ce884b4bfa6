package dev.conifer.exact;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The biconnected parts of a problem (Hopcroft and Tarjan 1973). Two blocks share at most one vertex, and either can turn
 * all its spins to agree there, so each is solved alone. A row counts as a cycle through its vertices and vertex 0.
 */
final class Blocks {
    private final WeightedGraph graph;
    private final List<LinearForm> rows;

    /** The vertices of each block, ascending. A block comes before the one that it hangs from. */
    private final List<int[]> members = new ArrayList<>();

    /** For each block the vertex by which it hangs. */
    private final IntList hinges = new IntList();

    /** For each vertex the block that holds it other than as a hinge, or -1 for a root of the search. */
    private final int[] homes;

    private final IndexSets edgesOfBlock;
    private final IndexSets rowsOfBlock;
    private final int[] numbers;

    /** Each row must have a vertex other than 0. */
    Blocks(WeightedGraph graph, List<LinearForm> rows) {
        this.graph = graph;
        this.rows = rows;
        numbers = new int[graph.vertexCount()];
        homes = new int[graph.vertexCount()];
        Arrays.fill(homes, -1);
        search();
        int[] blockOfEdge = new int[graph.edgeCount()];
        for (int edge = 0; edge < blockOfEdge.length; edge++) {
            int home = homes[graph.from(edge)];
            int other = homes[graph.to(edge)];
            blockOfEdge[edge] = home < 0 || (other >= 0 && other < home) ? other : home;
        }
        edgesOfBlock = IndexSets.groupBy(blockOfEdge, count());
        int[] blockOfRow = new int[rows.size()];
        for (int r = 0; r < blockOfRow.length; r++) {
            blockOfRow[r] = homes[rows.get(r).vertex(rows.get(r).size() - 1)];
        }
        rowsOfBlock = IndexSets.groupBy(blockOfRow, count());
    }

    /** The ends of all links, so that places 2k and 2k + 1 are neighbours. */
    private int[] ends() {
        IntList ends = new IntList();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            ends.add(graph.from(edge));
            ends.add(graph.to(edge));
        }
        for (LinearForm row : rows) {
            ends.add(0);
            for (int k = 0; k < row.size(); k++) {
                ends.add(row.vertex(k));
                ends.add(row.vertex(k));
            }
            ends.add(0);
        }
        return ends.toArray();
    }

    /** Depth first, without recursion. A subtree that reaches no higher than its parent closes a block. */
    private void search() {
        int order = graph.vertexCount();
        int[] ends = ends();
        IndexSets links = IndexSets.groupBy(ends, order);
        int[] depths = new int[order];
        int[] reaches = new int[order];
        int[] followed = new int[order];
        int[] path = new int[order + 1];
        IntList homeless = new IntList();
        for (int root = 0; root < order; root++) {
            int depth = depths[root] == 0 ? 1 : 0;
            path[1] = root;
            while (depth > 0) {
                int v = path[depth];
                if (depths[v] == 0) {
                    depths[v] = depth;
                    reaches[v] = depth;
                    homeless.add(v);
                }
                if (followed[v] < links.size(v)) {
                    int u = ends[links.member(links.start(v) + followed[v]++) ^ 1];
                    if (depths[u] == 0) {
                        path[++depth] = u;
                    } else {
                        reaches[v] = Math.min(reaches[v], depths[u]);
                    }
                } else if (--depth > 0 && reaches[v] >= depth) {
                    close(path[depth], v, homeless);
                } else if (depth > 0) {
                    reaches[path[depth]] = Math.min(reaches[path[depth]], reaches[v]);
                }
            }
        }
    }

    private void close(int hinge, int top, IntList homeless) {
        IntList block = new IntList();
        block.add(hinge);
        while (homes[top] < 0) {
            int v = homeless.get(homeless.size() - 1);
            homeless.truncate(homeless.size() - 1);
            homes[v] = count();
            block.add(v);
        }
        int[] vertices = block.toArray();
        Arrays.sort(vertices);
        members.add(vertices);
        hinges.add(hinge);
    }

    int count() {
        return members.size();
    }

    int order(int block) {
        return members.get(block).length;
    }

    /** A block on vertices numbered from 0. */
    DenseProblem problem(int block) {
        int[] vertices = members.get(block);
        for (int k = 0; k < vertices.length; k++) {
            numbers[vertices[k]] = k;
        }
        double[][] couplings = new double[vertices.length][vertices.length];
        for (int edge : edgesOfBlock.toArray(block)) {
            int u = numbers[graph.from(edge)];
            int v = numbers[graph.to(edge)];
            couplings[u][v] = graph.weight(edge);
            couplings[v][u] = graph.weight(edge);
        }
        List<LinearForm> own = new ArrayList<>();
        for (int r : rowsOfBlock.toArray(block)) {
            own.add(rows.get(r).renumbered(numbers));
        }
        return new DenseProblem(0, couplings, own);
    }

    /** The spins of the whole from those of each block. */
    double[] join(List<double[]> parts) {
        double[] spins = new double[graph.vertexCount()];
        Arrays.fill(spins, 1);
        for (int block = count() - 1; block >= 0; block--) {
            int[] vertices = members.get(block);
            double[] part = parts.get(block);
            double turn = spins[hinges.get(block)] * part[Arrays.binarySearch(vertices, hinges.get(block))];
            for (int k = 0; k < vertices.length; k++) {
                spins[vertices[k]] = turn * part[k];
            }
        }
        return spins;
    }
}
