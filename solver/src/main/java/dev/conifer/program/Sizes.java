package dev.conifer.program;

import dev.conifer.dense.Vectors;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;

/**
 * How large each line of {@code M y + b} is at a point: each row of a program, or each column of its dual equation.
 *
 * <p>The size is the sum of the terms, {@code |b| + |M| |y|} (Oettli and Prager 1964), which has the line's own unit and
 * owes nothing to other lines. But in a line without a constant all terms may tend to zero, and no iterate is exact.
 * Such a line gets a floor from the nearest lines with constants: an unknown's unit is the least value at which it would
 * fill one of them, and the floor is the least term at those units. It is never above 1.
 */
public record Sizes(double[] terms, double[] floors) {
    /** The rows' sizes. The weight of the constants is 1, or 0 for a ray, which gets no floors. */
    public static Sizes ofRows(ConicProgram program, SparseMatrix columns, Magnitudes at, double weight) {
        double[] terms = terms(program.rows(), program.constants(), weight, at.x());
        return withFloors(terms, program.rows(), columns, program.constants(), weight);
    }

    /** The columns' sizes, likewise. */
    public static Sizes ofColumns(ConicProgram program, SparseMatrix columns, Magnitudes at, double weight) {
        Objective objective = program.objective();
        double[] terms = terms(columns, objective.linear(), weight, at.z());
        for (int j = 0; j < terms.length && objective.isQuadratic(); j++) {
            terms[j] += objective.quadratic().absoluteDot(j, at.x());
        }
        return withFloors(terms, columns, program.rows(), objective.linear(), weight);
    }

    private static double[] terms(SparseMatrix lines, double[] constants, double weight, double[] magnitudes) {
        double[] terms = new double[constants.length];
        for (int line = 0; line < terms.length; line++) {
            terms[line] = weight * Math.abs(constants[line]) + lines.absoluteDot(line, magnitudes);
        }
        return terms;
    }

    private static Sizes withFloors(
            double[] terms, SparseMatrix lines, SparseMatrix unknowns, double[] constants, double weight) {
        Sizes sizes = new Sizes(terms, new double[terms.length]);
        if (weight > 0) {
            sizes.spreadFloors(lines, unknowns, constants);
        }
        return sizes;
    }

    /** A breadth-first search from the lines with constants, through their unknowns. */
    private void spreadFloors(SparseMatrix lines, SparseMatrix unknowns, double[] constants) {
        int[] lineDepths = new int[terms.length];
        int[] unknownDepths = new int[unknowns.rows()];
        double[] units = Vectors.filled(unknownDepths.length, Double.POSITIVE_INFINITY);
        IntList layer = new IntList();
        for (int line = 0; line < terms.length; line++) {
            if (constants[line] == 0) {
                floors[line] = 1;
            } else {
                lineDepths[line] = 1;
                layer.add(line);
            }
        }
        for (int depth = 1; layer.size() > 0; depth++) {
            IntList reached = new IntList();
            for (int next = 0; next < layer.size(); next++) {
                int line = layer.get(next);
                for (int k = lines.start(line); k < lines.end(line); k++) {
                    int unknown = lines.column(k);
                    if (joins(unknown, depth, unknownDepths, reached)) {
                        units[unknown] = Math.min(units[unknown], of(line) / Math.abs(lines.value(k)));
                    }
                }
            }
            layer = new IntList();
            for (int next = 0; next < reached.size(); next++) {
                int unknown = reached.get(next);
                for (int k = unknowns.start(unknown); k < unknowns.end(unknown); k++) {
                    int line = unknowns.column(k);
                    if (joins(line, depth + 1, lineDepths, layer)) {
                        floors[line] = Math.min(floors[line], units[unknown] * Math.abs(unknowns.value(k)));
                    }
                }
            }
        }
    }

    /** Adds a node to a layer unless it has one, and tells whether it is in this one. */
    private static boolean joins(int node, int depth, int[] depths, IntList layer) {
        if (depths[node] == 0) {
            depths[node] = depth;
            layer.add(node);
        }
        return depths[node] == depth;
    }

    public double of(int line) {
        return Math.max(terms[line], floors[line]);
    }
}
