package dev.conifer.program;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The product cone K, in the order of the rows: zeros, nonnegative numbers, vector cones, matrix cones. The constructor
 * moves each block to its rows, so nothing else computes where a cone starts.
 *
 * @param patterned the matrix cones before clique tree conversion
 * @param dense the matrix cones after it
 */
public record Cones(
        int zeros, int nonnegatives, List<VectorCone> vectors, List<PatternedCone> patterned, List<DenseCone> dense) {
    public Cones {
        vectors = placed(vectors, zeros + nonnegatives, VectorCone::at);
        int firstMatrixRow = end(vectors, zeros + nonnegatives);
        patterned = placed(patterned, firstMatrixRow, PatternedCone::at);
        dense = placed(dense, end(patterned, firstMatrixRow), DenseCone::at);
    }

    private static <B extends ConeBlock> List<B> placed(List<B> blocks, int first, BiFunction<B, Integer, B> move) {
        List<B> placed = new ArrayList<>(blocks.size());
        for (B block : blocks) {
            placed.add(move.apply(block, end(placed, first)));
        }
        return placed;
    }

    private static int end(List<? extends ConeBlock> blocks, int first) {
        return blocks.isEmpty() ? first : blocks.get(blocks.size() - 1).end();
    }

    /** The same cones after other numbers of linear rows. */
    public Cones withLinear(int otherZeros, int otherNonnegatives) {
        return new Cones(otherZeros, otherNonnegatives, vectors, patterned, dense);
    }

    public int firstVectorRow() {
        return zeros + nonnegatives;
    }

    public int firstMatrixRow() {
        return end(vectors, firstVectorRow());
    }

    /** The index of the patterned cone that holds a row. */
    public int patternedAt(int row) {
        int low = 0;
        int high = patterned.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (patterned.get(middle).end() <= row) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public PatternedCone patterned(int index) {
        return patterned.get(index);
    }
}
