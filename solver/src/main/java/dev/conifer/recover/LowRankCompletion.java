package dev.conifer.recover;

import dev.conifer.chordal.CliqueTree;
import java.util.Arrays;

/**
 * Completes positive semidefinite clique blocks to {@code X = U U*}, where U has no more columns than the largest clique
 * has vertices (Zhang and Lavaei 2020, Section 3).
 *
 * <p>The largest numerical rank of a block is tried first, then a few larger ones, each checked entry by entry. If none
 * passes, the blocks are completed exactly after a shift of the diagonal at the level of rounding.
 */
public final class LowRankCompletion {
    /** Above this rank the singular value decompositions of an approximate pass cost more than the exact pass. */
    private static final int MAX_APPROXIMATE_RANK = 96;

    private LowRankCompletion() {}

    /**
     * The factor, with a row for each vertex and columns of decreasing weight.
     *
     * @param allowance the error permitted in each entry of a block. Blocks that are indefinite or disagree by more are
     *     matched to a small multiple of that defect; blocks that are not finite give a factor of NaN.
     * @param checkpoint may throw to cancel
     */
    public static LowRankFactor complete(
            CliqueTree tree, boolean hermitian, Blocks blocks, double allowance, Runnable checkpoint) {
        BlockCholesky factor = new BlockCholesky(tree, hermitian, blocks, checkpoint);
        double scale = 0;
        int least = 0;
        for (int clique = 0; clique < tree.count(); clique++) {
            factor.load(clique, 0);
            scale = Math.max(scale, factor.largestEntry());
            if (tree.size(clique) > least) {
                factor.extend(MAX_APPROXIMATE_RANK + 1, allowance);
                least = Math.max(least, factor.rank());
            }
        }
        if (scale <= Math.max(allowance, Double.MIN_NORMAL)) {
            return new LowRankFactor(tree.vertices(), 0, new double[0], new double[0]);
        }
        if (!Double.isFinite(scale)) {
            return undefined(tree.vertices(), hermitian);
        }
        int widest = Math.min(tree.maxClique() - 1, MAX_APPROXIMATE_RANK);
        for (int rank = Math.max(least, 1); rank <= widest; rank += Math.max(1, rank - least)) {
            RowSpace space = new RowSpace(rank, hermitian);
            RowPlacement placement = new RowPlacement(tree, factor, space);
            double error = placement.approximate(allowance);
            if (error <= allowance) {
                return PrincipalAxes.trim(placement.rows(), tree.order(), space, allowance - error);
            }
        }
        RowSpace space = new RowSpace(tree.maxClique(), hermitian);
        RowPlacement placement = new RowPlacement(tree, factor, space);
        double rounding = 4 * Math.sqrt(tree.maxClique()) * Math.ulp(scale);
        for (double shift = rounding; shift < Double.MAX_VALUE; shift = Math.max(4 * shift, allowance / 32)) {
            if (placement.exact(shift)) {
                double slack = Math.max(allowance - shift - rounding, 0);
                return PrincipalAxes.trim(placement.rows(), tree.order(), space, slack);
            }
        }
        return undefined(tree.vertices(), hermitian);
    }

    private static LowRankFactor undefined(int order, boolean hermitian) {
        double[] column = new double[order];
        Arrays.fill(column, Double.NaN);
        return new LowRankFactor(order, 1, column, hermitian ? column : new double[0]);
    }
}
