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
public record PartialMatrix(ChordalPattern pattern, double[] values, double[] scales) {
    public PartialMatrix(ChordalPattern pattern, double[] values) {
        this(pattern, values, Vectors.filled(pattern.tree().vertices(), 1));
    }

    /** The same matrix on a tree whose cliques lie within these. Smaller cliques complete to a lower rank. */
    public PartialMatrix on(CliqueTree finer) {
        CliqueTree tree = pattern.tree();
        if (finer.count() == tree.count()) {
            return this;
        }
        ChordalPattern part = new ChordalPattern(finer, pattern.hermitian());
        double[] kept = new double[part.size()];
        for (int clique = 0, next = 0; clique < finer.count(); clique++) {
            int start = finer.cliques().start(clique);
            for (int j = 0; j < finer.supernodeSize(clique); j++) {
                int column = tree.position(finer.order()[finer.cliques().member(start + j)]);
                for (int i = j; i < finer.size(clique); i++) {
                    int row = tree.position(finer.order()[finer.cliques().member(start + i)]);
                    int entry = pattern.atPositions(Math.max(row, column), Math.min(row, column));
                    kept[next++] = values[entry];
                    if (pattern.hermitian() && i > j) {
                        kept[next++] = row > column ? values[entry + 1] : -values[entry + 1];
                    }
                }
            }
        }
        return new PartialMatrix(part, kept, scales);
    }

    /** The same matrix with a diagonal of X near 1, so that the rounding of large entries spares the small ones. */
    public PartialMatrix balanced() {
        CliqueTree tree = pattern.tree();
        double[] roots = new double[scales.length];
        for (int vertex = 0; vertex < roots.length; vertex++) {
            roots[vertex] = diagonal(vertex) > 0 ? Math.scalb(1.0, Math.getExponent(diagonal(vertex)) / 2) : 1;
        }
        double[] divided = new double[values.length];
        for (int clique = 0, next = 0; clique < tree.count(); clique++) {
            int start = tree.cliques().start(clique);
            for (int j = 0; j < tree.supernodeSize(clique); j++) {
                for (int i = j; i < tree.size(clique); i++) {
                    double divisor = roots[tree.order()[tree.cliques().member(start + i)]]
                            * roots[tree.order()[tree.cliques().member(start + j)]];
                    for (int end = next + (pattern.hermitian() && i > j ? 2 : 1); next < end; next++) {
                        divided[next] = values[next] / divisor;
                    }
                }
            }
        }
        return new PartialMatrix(pattern, divided, Vectors.product(roots, scales));
    }

    /** A diagonal entry of X. */
    public double diagonal(int vertex) {
        int position = pattern.tree().position(vertex);
        return values[pattern.atPositions(position, position)];
    }

    /** The diagonal of {@code D X D}. */
    public double[] scaledDiagonal() {
        double[] diagonal = new double[scales.length];
        for (int vertex = 0; vertex < diagonal.length; vertex++) {
            diagonal[vertex] = scales[vertex] * scales[vertex] * diagonal(vertex);
        }
        return diagonal;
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
