package dev.conifer.completion;

import dev.conifer.dense.Kernels;
import java.util.Arrays;

/**
 * The entries on the pattern of {@code Z0 H Z1} or {@code Z0 H Z1 H Z2}, for a sparse H, at a small multiple of the cost
 * of a sparse Cholesky factorisation. The product is the corner block of the inverse of
 *
 * <pre>
 *     | Z0^-1  -H         |
 * T = |        Z1^-1  -H  |
 *     |               Z2^-1 |
 * </pre>
 *
 * whose blocks all lie on the pattern. So T factors without fill, and its inverse is found on the pattern alone: one
 * sweep up the tree eliminates, and one down inverts. The diagonal blocks are factored already, which leaves the parts
 * (i, j) with i &lt; j. An instance serves one thread.
 */
final class Sandwich {
    private final SlotLayout layout;
    private final Kernels kernels;
    private final ChainPart[] parts = new ChainPart[3];
    private final Submatrix[] diagonal = {new Submatrix(), new Submatrix(), new Submatrix()};
    private final Submatrix scratch = new Submatrix();

    /** A clique's rows and columns N: the blocks NN, AN, and the transpose of NA. */
    private static final class Hook {
        final Submatrix corner = new Submatrix();
        final Submatrix below = new Submatrix();
        final Submatrix beside = new Submatrix();

        void gather(Supernode node, ChainPart part) {
            corner.gather(node, 0, node.own(), part.lower, part.upper);
            below.gatherBorder(node, part.lower);
            beside.gatherBorder(node, part.upper);
        }

        void scatter(Supernode node, ChainPart part) {
            corner.scatter(node, 0, part.lower, part.upper);
            below.scatterBorder(node, part.lower);
            beside.scatterBorder(node, part.upper);
        }

        void zero(Supernode node) {
            corner.zero(node.own(), node.own());
            below.zero(node.shared(), node.own());
            beside.zero(node.shared(), node.own());
        }
    }

    /** One block of T and later of its inverse, with the current clique's share of it. */
    private static final class ChainPart {
        final double[] lower;
        final double[] upper;
        /** G on the way up, Z on the way down. */
        final Hook front = new Hook();
        /** P, R and C. */
        final Hook factor = new Hook();

        final Submatrix separator = new Submatrix();

        ChainPart(int slots) {
            lower = new double[slots];
            upper = new double[slots];
        }
    }

    Sandwich(SlotLayout layout, Kernels kernels) {
        this.layout = layout;
        this.kernels = kernels;
        for (int k = 0; k < parts.length; k++) {
            parts[k] = new ChainPart(layout.slots());
        }
    }

    private ChainPart part(int i, int j) {
        return parts[j - i == 2 ? 2 : i];
    }

    /** Adds a multiple of the symmetric part of the product of two or three factors. H and the sum are packed. */
    void add(double[] sum, double factor, double[] h, ImplicitMatrix... chain) {
        int last = chain.length - 1;
        ChainPart result = part(0, last);
        Arrays.fill(result.lower, 0);
        Arrays.fill(result.upper, 0);
        for (int i = 0; i < last; i++) {
            layout.unpack(h, parts[i].lower);
            System.arraycopy(parts[i].lower, 0, parts[i].upper, 0, h.length);
        }
        for (int k = 0; k < layout.nodes.size(); k++) {
            kernels.workers().checkpoint();
            for (int span = 1; span <= last; span++) {
                for (int i = 0; i + span <= last; i++) {
                    transform(k, chain[i], chain[i + span], part(i, i + span));
                    eliminate(k, chain, i, i + span);
                }
            }
        }
        for (int k = layout.nodes.size() - 1; k >= 0; k--) {
            kernels.workers().checkpoint();
            descend(k, chain);
        }
        for (int slot : layout.scalars) {
            result.lower[slot] = chain[0].entries[slot];
            for (int i = 1; i <= last; i++) {
                result.lower[slot] *= h[slot] * chain[i].entries[slot];
            }
        }
        layout.addPacked(sum, factor, result.lower, result.upper);
    }

    /** {@code G = [I 0; -K I] F [I -L'; 0 I]}, with K and L the multipliers on the left and on the right. */
    private void transform(int k, ImplicitMatrix left, ImplicitMatrix right, ChainPart part) {
        Supernode node = layout.nodes.get(k);
        Hook g = part.front;
        g.gather(node, part);
        part.separator.gather(node, node.own(), node.size(), part.lower, part.upper);
        g.beside.addAbt(-1, right.multipliers[k], g.corner, kernels);
        part.separator.addAbt(-1, g.below, right.multipliers[k], kernels);
        part.separator.addAbt(-1, left.multipliers[k], g.beside, kernels);
        g.below.addAb(-1, left.multipliers[k], g.corner, kernels);
    }

    /** Block (i, j) of {@code P = (D - G_NN)^-1}, {@code R = G_AN P}, {@code C = P G_NA} and {@code G_AA + R G_NA}. */
    private void eliminate(int k, ImplicitMatrix[] chain, int i, int j) {
        Supernode node = layout.nodes.get(k);
        ChainPart part = part(i, j);
        part.factor.zero(node);
        scratch.zero(node.own(), node.own());
        for (int l = i + 1; l <= j; l++) {
            Submatrix pivot = l == j ? chain[j].pivotInverses[k] : part(l, j).factor.corner;
            scratch.addAb(1, part(i, l).front.corner, pivot, kernels);
            part.factor.below.addAb(1, part(i, l).front.below, pivot, kernels);
        }
        part.factor.corner.addAb(1, chain[i].pivotInverses[k], scratch, kernels);
        part.factor.beside.addAb(1, part.front.beside, chain[i].pivotInverses[k], kernels);
        for (int l = i + 1; l < j; l++) {
            part.factor.beside.addAbt(1, part(l, j).front.beside, part(i, l).factor.corner, kernels);
            part.separator.addAbt(1, part(i, l).factor.below, part(l, j).front.beside, kernels);
        }
        part.factor.scatter(node, part);
        part.separator.scatter(node, node.own(), part.lower, part.upper);
    }

    private void descend(int k, ImplicitMatrix[] chain) {
        Supernode node = layout.nodes.get(k);
        for (int i = 0; i < chain.length; i++) {
            diagonal[i].gather(node, node.own(), node.size(), chain[i].entries, chain[i].entries);
        }
        for (int span = 1; span < chain.length; span++) {
            for (int i = 0; i + span < chain.length; i++) {
                invert(node, i, i + span);
            }
        }
        for (int span = 1; span < chain.length; span++) {
            for (int i = 0; i + span < chain.length; i++) {
                transformBack(k, chain[i], chain[i + span], part(i, i + span));
            }
        }
    }

    /** Block (i, j) of {@code Z_AN = Z_AA R}, {@code Z_NA = C Z_AA} and {@code Z_NN = P + C Z_AN}. */
    private void invert(Supernode node, int i, int j) {
        ChainPart part = part(i, j);
        Hook z = part.front;
        part.factor.gather(node, part);
        part.separator.gather(node, node.own(), node.size(), part.lower, part.upper);
        z.corner.gather(node, 0, node.own(), part.lower, part.upper);
        z.below.zero(node.shared(), node.own()).addAb(1, diagonal[i], part.factor.below, kernels);
        z.beside.zero(node.shared(), node.own()).addAb(1, diagonal[j], part.factor.beside, kernels);
        for (int l = i + 1; l < j; l++) {
            z.below.addAb(1, part(i, l).separator, part(l, j).factor.below, kernels);
            z.beside.addAtb(1, part(l, j).separator, part(i, l).factor.beside, kernels);
            z.corner.addAtb(1, part(i, l).factor.beside, part(l, j).front.below, kernels);
        }
    }

    /** {@code [I -K'; 0 I] Z [I 0; -L I]}. */
    private void transformBack(int k, ImplicitMatrix left, ImplicitMatrix right, ChainPart part) {
        Hook z = part.front;
        z.below.addAb(-1, part.separator, right.multipliers[k], kernels);
        z.corner.addAtb(-1, left.multipliers[k], z.below, kernels);
        z.corner.addAtb(-1, z.beside, right.multipliers[k], kernels);
        z.beside.addAtb(-1, part.separator, left.multipliers[k], kernels);
        z.scatter(layout.nodes.get(k), part);
    }
}
