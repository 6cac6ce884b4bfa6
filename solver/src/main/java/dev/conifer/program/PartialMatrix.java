package dev.conifer.program;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Packing;
import dev.conifer.dense.Vectors;

/**
 * A matrix {@code D X D}, with X known on the cliques of a chordal graph and D diagonal.
 *
 * @param values X in the order and scale of {@link ChordalPattern}
 * @param scales D by vertex
 */
public record PartialMatrix(ChordalPattern pattern, double[] values, double[] scales) implements ScaledMatrix {
    public PartialMatrix(ChordalPattern pattern, double[] values) {
        this(pattern, values, Vectors.filled(pattern.tree().vertices(), 1));
    }

    /** The same matrix on a tree whose cliques lie within these. Smaller cliques complete to a lower rank. */
    public PartialMatrix on(CliqueTree finer) {
        if (finer.count() == pattern.tree().count()) {
            return this;
        }
        ChordalPattern part = new ChordalPattern(finer, pattern.hermitian());
        return new PartialMatrix(part, part.gather(this::packed, false), scales);
    }

    /** The same matrix with a diagonal of X near 1, so that the rounding of large entries spares the small ones. */
    public PartialMatrix balanced() {
        double[] roots = new double[scales.length];
        for (int vertex = 0; vertex < roots.length; vertex++) {
            double diagonal = packed(vertex, vertex, false);
            roots[vertex] = diagonal > 0 ? Math.scalb(1.0, Math.getExponent(diagonal) / 2) : 1;
        }
        double[] divided = pattern.gather((i, j, imaginary) -> packed(i, j, imaginary) / (roots[i] * roots[j]), false);
        return new PartialMatrix(pattern, divided, Vectors.product(roots, scales));
    }

    @Override
    public PartialMatrix withScales(double[] other) {
        return new PartialMatrix(pattern, values, other);
    }

    @Override
    public double entry(int row, int column, boolean imaginary) {
        return (row == column ? 1 : Packing.ROOT_HALF) * packed(row, column, imaginary);
    }

    private double packed(int row, int column, boolean imaginary) {
        int i = pattern.tree().position(row);
        int j = pattern.tree().position(column);
        int entry = pattern.atPositions(Math.max(i, j), Math.min(i, j));
        return imaginary ? Math.signum(i - j) * values[entry + 1] : values[entry];
    }

    /** Writes the whole block of X on a clique, one array a column, imaginary parts after the real ones. */
    public void load(int clique, double[][] into) {
        int order = pattern.tree().size(clique);
        for (int j = 0; j < order; j++) {
            into[j][j] = values[pattern.entryOf(clique, j, j)];
            for (int i = j + 1; i < order; i++) {
                int entry = pattern.entryOf(clique, i, j);
                into[j][i] = Packing.ROOT_HALF * values[entry];
                into[i][j] = into[j][i];
                if (pattern.hermitian()) {
                    into[order + j][i] = Packing.ROOT_HALF * values[entry + 1];
                    into[order + i][j] = -into[order + j][i];
                }
            }
            if (pattern.hermitian()) {
                into[order + j][j] = 0;
            }
        }
    }
}
