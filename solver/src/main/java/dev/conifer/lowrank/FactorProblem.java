package dev.conifer.lowrank;

import dev.conifer.sparse.SparseMatrix;

/**
 * A problem in the rows y of a real factor, one for each vertex. With {@code x[e] = y[first[e]] . y[second[e]]} at each
 * <em>place</em> e:
 *
 * <pre>
 * minimise  costs'x   subject to  rows x + constants = 0 or &gt;= 0,  and Y on the spheres
 * </pre>
 *
 * The first places are the diagonal, in the order of the vertices. The rows of Y, the rows of the problem and the costs at
 * a vertex all have about the length 1.
 *
 * @param equalities how many rows, from the first, must vanish
 */
record FactorProblem(
        int[] first,
        int[] second,
        double[] costs,
        SparseMatrix rows,
        double[] constants,
        int equalities,
        Spheres spheres) {
    int vertices() {
        return spheres.vertices();
    }

    int places() {
        return first.length;
    }
}
