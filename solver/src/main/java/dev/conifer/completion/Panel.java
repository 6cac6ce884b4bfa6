package dev.conifer.completion;

import dev.conifer.dense.Vectors;
import java.util.Arrays;

/**
 * Many sparse vectors side by side, one array a row, which an {@link ImplicitMatrix} multiplies all at once. Each entry
 * of the factor is then used in a long loop that the JIT vectorises.
 */
final class Panel {
    /** By position; empty outside the supernodes. */
    final double[][] rows;

    private final SlotLayout layout;
    private final int[] nodeOf;
    /** The supernodes whose rows are not all zero. The arrays of the others hold stale numbers. */
    private final boolean[] reached;

    private final double[][] operands;
    private final double[][] products;
    private final double[] weights;

    Panel(SlotLayout layout, int capacity) {
        this.layout = layout;
        rows = new double[layout.order][];
        Arrays.fill(rows, new double[0]);
        nodeOf = new int[layout.order];
        int widest = 0;
        for (int k = 0; k < layout.nodes.size(); k++) {
            Supernode node = layout.nodes.get(k);
            widest = Math.max(widest, node.own());
            for (int j = 0; j < node.own(); j++) {
                rows[node.positions()[j]] = new double[capacity];
                nodeOf[node.positions()[j]] = k;
            }
        }
        reached = new boolean[layout.nodes.size()];
        operands = new double[layout.maxClique()][];
        products = new double[widest][capacity];
        weights = new double[layout.maxClique()];
    }

    void clear() {
        Arrays.fill(reached, false);
    }

    void set(int position, int column, double value) {
        reach(nodeOf[position]);
        rows[position][column] = value;
    }

    private void reach(int k) {
        if (!reached[k]) {
            reached[k] = true;
            Supernode node = layout.nodes.get(k);
            for (int j = 0; j < node.own(); j++) {
                Arrays.fill(rows[node.positions()[j]], 0);
            }
        }
    }

    /** Multiplies the first columns by Z. They must be zero above {@code top}, and the product is undefined there. */
    void multiply(ImplicitMatrix z, int width, int top) {
        for (int k = nodeOf[top]; k < reached.length; k++) {
            if (reached[k]) {
                z.checkpoint(k);
                forward(layout.nodes.get(k), z.multipliers[k], width);
            }
        }
        for (int k = reached.length - 1; k >= nodeOf[top]; k--) {
            z.checkpoint(k);
            backward(k, z, width);
        }
    }

    private void forward(Supernode node, Submatrix multipliers, int width) {
        select(node);
        for (int i = node.own(); i < node.size(); i++) {
            reach(nodeOf[node.positions()[i]]);
            for (int j = 0; j < node.own(); j++) {
                weights[j] = -multipliers.columns[j][i - node.own()];
            }
            Vectors.addColumns(operands[i], 0, width, operands, 0, node.own(), weights);
        }
    }

    private void backward(int k, ImplicitMatrix z, int width) {
        Supernode node = layout.nodes.get(k);
        int own = node.own();
        select(node);
        for (int j = 0; j < own; j++) {
            System.arraycopy(z.pivotInverses[k].columns[j], 0, weights, 0, own);
            double[] below = z.multipliers[k].columns[j];
            for (int i = own; i < node.size(); i++) {
                weights[i] = -below[i - own];
            }
            double[] product = reached[k] ? products[j] : operands[j];
            Vectors.clear(product, width);
            Vectors.addColumns(product, 0, width, operands, reached[k] ? 0 : own, node.size(), weights);
        }
        for (int j = 0; reached[k] && j < own; j++) {
            System.arraycopy(products[j], 0, operands[j], 0, width);
        }
    }

    private void select(Supernode node) {
        for (int i = 0; i < node.size(); i++) {
            operands[i] = rows[node.positions()[i]];
        }
    }
}
