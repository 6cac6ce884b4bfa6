package dev.conifer.lowrank;

import java.util.Arrays;

/**
 * The manifold of the factor. Disjoint groups of its rows each have a mean square length of 1, and the other rows are free.
 * A fixed diagonal has a group for each row, and a fixed trace has one for all.
 */
final class Spheres {
    private final int[] sphereOf;
    private final int[] sizes;
    private final double[] sums;

    /** For the sphere of each vertex, or -1. */
    Spheres(int[] sphereOf, int count) {
        this.sphereOf = sphereOf;
        sizes = new int[count];
        sums = new double[count];
        for (int sphere : sphereOf) {
            if (sphere >= 0) {
                sizes[sphere]++;
            }
        }
    }

    /** Leaves all vertices free. */
    static Spheres none(int vertices) {
        int[] sphereOf = new int[vertices];
        Arrays.fill(sphereOf, -1);
        return new Spheres(sphereOf, 0);
    }

    int vertices() {
        return sphereOf.length;
    }

    /** Whether any vertex lies on no sphere. */
    boolean hasFreeVertices() {
        return Arrays.stream(sizes).sum() < vertices();
    }

    private boolean isFree(int vertex) {
        return sphereOf[vertex] < 0;
    }

    /** Replaces the number at each vertex by the mean over its sphere, and that at a free vertex by a given one. */
    void average(double[] byVertex, double whereFree) {
        average(byVertex);
        for (int vertex = 0; vertex < byVertex.length; vertex++) {
            byVertex[vertex] = isFree(vertex) ? whereFree : byVertex[vertex];
        }
    }

    /** The same, but a free vertex keeps its number. */
    void average(double[] byVertex) {
        Arrays.fill(sums, 0);
        for (int vertex = 0; vertex < byVertex.length; vertex++) {
            if (!isFree(vertex)) {
                sums[sphereOf[vertex]] += byVertex[vertex];
            }
        }
        for (int vertex = 0; vertex < byVertex.length; vertex++) {
            if (!isFree(vertex)) {
                byVertex[vertex] = sums[sphereOf[vertex]] / sizes[sphereOf[vertex]];
            }
        }
    }
}
