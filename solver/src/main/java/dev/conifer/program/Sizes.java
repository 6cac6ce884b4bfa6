package dev.conifer.program;

import dev.conifer.dense.Vectors;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.function.IntUnaryOperator;

/**
 * How large each line of {@code M y + b} is at a point: each row of a program, or each column of its dual equation.
 *
 * <p>The size is the sum of the terms, {@code |b| + |M| |y|} (Oettli and Prager 1964), which has the line's own unit and
 * owes nothing to other lines. But in a line without a constant all terms may tend to zero, and no iterate is exact.
 * Such a line gets a floor, never above 1, from the nearest constants:
 *
 * <ul>
 *   <li>A head or a diagonal entry must be large enough for the constants beside it in its cone.
 *   <li>An unknown's unit is the least value at which it would fill one of the nearest lines that have a size, and the
 *       floor of a line further on is its least term at those units.
 *   <li>A line that no constant reaches takes the least of all constants.
 * </ul>
 */
public record Sizes(double[] terms, double[] floors) {
    /** The rows' sizes. The weight of the constants is 1, or 0 for a ray, which gets no floors. */
    public static Sizes ofRows(ConicProgram program, SparseMatrix columns, Axes axes, Magnitudes at, double weight) {
        Sizes sizes = ofTerms(program.rows(), program.constants(), weight, at.x());
        if (weight > 0) {
            sizes.floorLeaders(axes, program.constants(), row -> row);
            sizes.spreadFloors(program.rows(), columns, program.constants());
        }
        return sizes;
    }

    /** The columns' sizes, likewise. */
    public static Sizes ofColumns(ConicProgram program, SparseMatrix columns, Axes axes, Magnitudes at, double weight) {
        Objective objective = program.objective();
        Sizes sizes = ofTerms(columns, objective.linear(), weight, at.z());
        for (int j = 0; j < program.variables() && objective.isQuadratic(); j++) {
            sizes.terms[j] += objective.quadratic().absoluteDot(j, at.x());
        }
        if (weight > 0) {
            SparseMatrix rows = program.rows();
            sizes.floorLeaders(axes, objective.linear(), row -> {
                int j = rows.size(row) == 1 ? rows.column(rows.start(row)) : -1;
                return j >= 0 && axes.entryRow(j) == row ? j : -1;
            });
            sizes.spreadFloors(columns, rows, objective.linear());
        }
        return sizes;
    }

    private static Sizes ofTerms(SparseMatrix lines, double[] constants, double weight, double[] magnitudes) {
        double[] terms = new double[constants.length];
        for (int line = 0; line < terms.length; line++) {
            terms[line] = weight * Math.abs(constants[line]) + lines.absoluteDot(line, magnitudes);
        }
        return new Sizes(terms, new double[terms.length]);
    }

    /**
     * Gives floors to the heads and diagonal entries that have constants beside them.
     *
     * @param lineOf the line that belongs to a row of the program, or -1
     */
    private void floorLeaders(Axes axes, double[] constants, IntUnaryOperator lineOf) {
        for (int row = 0; row < axes.rows(); row++) {
            int line = axes.leader(axes.first(row)) == row ? -1 : lineOf.applyAsInt(row);
            if (line >= 0 && constants[line] != 0) {
                int one = axes.leader(axes.first(row));
                int other = axes.leader(axes.second(row));
                one = one < 0 ? -1 : lineOf.applyAsInt(one);
                other = other < 0 ? -1 : lineOf.applyAsInt(other);
                floorLeader(one, other, Math.abs(constants[line]), constants);
                floorLeader(other, one, Math.abs(constants[line]), constants);
            }
        }
    }

    private void floorLeader(int line, int partner, double beside, double[] constants) {
        if (line >= 0 && constants[line] == 0) {
            floors[line] = Math.max(floors[line], floorBeside(beside, partner < 0 ? 0 : terms[partner]));
        }
    }

    /** The floor of u in {@code [u b; b v]}: what the cone needs, {@code b^2 / v}, but at most b and 1. */
    public static double floorBeside(double b, double v) {
        return Math.min(1, v <= b ? b : b * (b / v));
    }

    /** A breadth-first search from the lines with constants or floors, through their unknowns. */
    private void spreadFloors(SparseMatrix lines, SparseMatrix unknowns, double[] constants) {
        int[] lineDepths = new int[terms.length];
        int[] unknownDepths = new int[unknowns.rows()];
        double[] units = Vectors.filled(unknownDepths.length, Double.POSITIVE_INFINITY);
        IntList layer = new IntList();
        double leastConstant = 1;
        for (int line = 0; line < terms.length; line++) {
            if (constants[line] == 0 && floors[line] == 0) {
                floors[line] = 1;
            } else {
                leastConstant = Math.min(leastConstant, constants[line] == 0 ? 1 : Math.abs(constants[line]));
                joins(line, 1, lineDepths, layer);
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
        for (int line = 0; line < terms.length; line++) {
            floors[line] = lineDepths[line] == 0 ? leastConstant : floors[line];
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
