package dev.conifer.relax.cuts;

import dev.conifer.Factor;
import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Finds the {@link Hypermetric} inequalities that a matrix violates most. It looks only within the cliques of a chordal
 * extension, so that they add no fill to it. Pairs and triples are enumerated, and larger sets are grown and exchanged
 * greedily.
 */
final class Separation {
    /** An inequality that X misses by less, per entry of X, moves the bound too little to repay its row. */
    private static final double LEAST_DEPTH = 1e-3;
    /** A larger clique is searched in pieces, since its triples would take longer than a solve. */
    private static final int LARGEST_BLOCK = 800;
    /** A row has an entry for each pair of its members. */
    private static final int MOST_MEMBERS = 48;

    private static final int STARTS_A_VERTEX = 6;

    private record Violated(Hypermetric inequality, double depth) {}

    private final int parts;
    private final int wanted;
    private final Random random;
    private final Set<Hypermetric> known;
    private final PriorityQueue<Violated> deepest = new PriorityQueue<>(Comparator.comparingDouble(Violated::depth));

    /** The block under search, and X on it. */
    private int[] vertices = {};

    private double[][] block = {};

    Separation(int parts, int wanted, Set<Hypermetric> present, Random random) {
        this.parts = parts;
        this.wanted = wanted;
        this.random = random;
        known = new HashSet<>(present);
    }

    List<Hypermetric> find(Factor factor, CliqueTree tree, BooleanSupplier stop) {
        double[][] rows = new double[factor.order()][];
        Arrays.setAll(rows, factor::row);
        int[] order = tree.order();
        for (int clique = 0; clique < tree.count() && !stop.getAsBoolean(); clique++) {
            // The supernode comes first. A set without any of its vertices lies in the parent too.
            for (int first = 0; first < tree.supernodeSize(clique); first += LARGEST_BLOCK) {
                int start = tree.cliques().start(clique) + first;
                vertices = new int[Math.min(LARGEST_BLOCK, tree.size(clique) - first)];
                Arrays.setAll(vertices, i -> order[tree.cliques().member(start + i)]);
                load(rows);
                int own = Math.min(vertices.length, tree.supernodeSize(clique) - first);
                for (int i = 0; i < own && !stop.getAsBoolean(); i++) {
                    enumerate(i);
                    for (int attempt = 0; attempt < STARTS_A_VERTEX && vertices.length > 3; attempt++) {
                        new Growth(attempt % 2 == 1).run(i, attempt / 2);
                    }
                }
            }
        }
        return deepest.stream().map(Violated::inequality).toList();
    }

    private void load(double[][] rows) {
        block = new double[vertices.length][vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            for (int j = 0; j <= i; j++) {
                block[i][j] = Vectors.dot(rows[vertices[i]], rows[vertices[j]]);
                block[j][i] = block[i][j];
            }
        }
    }

    /** The pairs and triples whose first member is i. */
    private void enumerate(int i) {
        double rootOfThree = Math.sqrt(3);
        double leastSum = (Hypermetric.least(3, parts) / (parts - 1) - 3) / 2;
        for (int j = i + 1; j < vertices.length; j++) {
            double ij = block[i][j];
            offer(-1.0 / (parts - 1) - ij, i, j);
            double needed = rootOfThree * threshold();
            for (int l = j + 1; l < vertices.length; l++) {
                double il = block[i][l];
                double jl = block[j][l];
                double sum = ij + il + jl;
                double least = Math.min(ij, Math.min(il, jl));
                double triangle = sum - 2 * least - 1;
                if (triangle > needed) {
                    offer(triangle / rootOfThree, least == jl ? ~i : i, least == il ? ~j : j, least == ij ? ~l : l);
                } else if (leastSum - sum > needed) {
                    offer((leastSum - sum) / rootOfThree, i, j, l);
                }
            }
        }
    }

    private double threshold() {
        return deepest.size() < wanted ? LEAST_DEPTH : deepest.element().depth;
    }

    /** The depth is the distance from X to the inequality's plane. The members are signed indices into the block. */
    private void offer(double depth, int... members) {
        if (depth > threshold()) {
            List<Integer> named = new ArrayList<>();
            for (int member : members) {
                named.add(member < 0 ? ~vertices[~member] : vertices[member]);
            }
            Hypermetric inequality = Hypermetric.of(named);
            if (known.add(inequality)) {
                deepest.add(new Violated(inequality, depth));
                if (deepest.size() > wanted) {
                    known.remove(deepest.remove().inequality);
                }
            }
        }
    }

    /** A vector b that gains one member at a time, and exchanges members while that lowers b'X b. */
    private final class Growth {
        private final boolean signed;
        private final int[] members = new int[(int) Math.min(Math.min(MOST_MEMBERS, 3L * parts + 1), vertices.length)];
        private final boolean[] taken = new boolean[vertices.length];
        /** X b. */
        private final double[] product = new double[vertices.length];

        private int size;
        private int sum;
        private double form;

        Growth(boolean signed) {
            this.signed = signed;
        }

        /** Offers the deepest inequality on the way from one vertex and some random ones. */
        void run(int first, int strangers) {
            add(first);
            for (int k = 0; k < strangers; k++) {
                int other = random.nextInt(vertices.length);
                if (!taken[other]) {
                    add(signed && product[other] > 0 ? ~other : other);
                }
            }
            int[] best = {};
            double bestDepth = 0;
            while (size < members.length) {
                add(bestNewcomer());
                if (size > 3 && (signed || size > parts)) {
                    exchange();
                    double depth = (least(sum) - form) / Math.sqrt(2.0 * size * (size - 1));
                    if (depth > bestDepth) {
                        bestDepth = depth;
                        best = Arrays.copyOf(members, size);
                    }
                }
            }
            offer(bestDepth, best);
        }

        private void exchange() {
            for (int tries = 0; tries < size; tries++) {
                int worst = 0;
                for (int k = 1; k < size; k++) {
                    worst = burden(members[k]) > burden(members[worst]) ? k : worst;
                }
                int leaving = members[worst];
                members[worst] = members[--size];
                shift(Hypermetric.vertex(leaving), -Hypermetric.sign(leaving));
                int coming = bestNewcomer();
                add(coming);
                if (coming == leaving) {
                    return;
                }
            }
        }

        /** Up to a constant, what the violation gains if a member leaves. */
        private double burden(int member) {
            int sign = Hypermetric.sign(member);
            return 2 * sign * product[Hypermetric.vertex(member)] + least(sum - sign);
        }

        private int bestNewcomer() {
            int lowest = -1;
            int highest = -1;
            for (int v = 0; v < product.length; v++) {
                if (!taken[v]) {
                    lowest = lowest < 0 || product[v] < product[lowest] ? v : lowest;
                    highest = highest < 0 || product[v] > product[highest] ? v : highest;
                }
            }
            boolean minus = least(sum - 1) + 2 * product[highest] > least(sum + 1) - 2 * product[lowest];
            return signed && minus ? ~highest : lowest;
        }

        private double least(int total) {
            return Hypermetric.least(total, parts) / (parts - 1);
        }

        private void add(int member) {
            members[size++] = member;
            shift(Hypermetric.vertex(member), Hypermetric.sign(member));
        }

        private void shift(int vertex, int change) {
            double[] column = block[vertex];
            form += 2 * change * product[vertex] + column[vertex];
            sum += change;
            taken[vertex] = !taken[vertex];
            for (int v = 0; v < product.length; v++) {
                product[v] += change * column[v];
            }
        }
    }
}
