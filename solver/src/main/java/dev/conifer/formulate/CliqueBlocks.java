package dev.conifer.formulate;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Packing;
import dev.conifer.program.ChordalPattern;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.DenseCone;
import dev.conifer.program.PartialMatrix;
import dev.conifer.program.Pattern;
import dev.conifer.program.PatternedCone;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.ScaledMatrix;
import dev.conifer.sparse.SparseMatrix;
import dev.conifer.sparse.Triplets;
import java.util.Arrays;
import java.util.List;

/** One matrix cone's part in a {@link Conversion}. A clique of one vertex becomes an inequality, unless it says nothing. */
final class CliqueBlocks {
    private static final int NONE = -1;

    private final ConicProgram program;
    private final int firstSource;
    private final Pattern pattern;
    private final boolean completable;
    private final CliqueTree tree;
    private final ChordalPattern chordal;

    /** For each entry of the chordal pattern its place in the given one, or {@link #NONE} if it is fill. */
    private final int[] placeOf;

    /** For each clique its first row in the converted program, or {@link #NONE}. */
    private final int[] firstRow;

    /** For each entry of a completable matrix that is fill, its variable. */
    private final int[] fillVariable;

    private int firstOverlapVariable;

    /** Takes each entry of a block in turn, with the row that it has there. */
    @FunctionalInterface
    private interface Visitor {
        void visit(int row, int entry, boolean owned);
    }

    CliqueBlocks(ConicProgram program, PatternedCone cone, CliqueTree tree) {
        this.program = program;
        firstSource = cone.first();
        this.tree = tree;
        pattern = cone.pattern();
        completable = cone.completable();
        chordal = new ChordalPattern(tree, pattern.hermitian());
        placeOf = new int[chordal.size()];
        Arrays.fill(placeOf, NONE);
        for (int place = 0; place < pattern.size(); place++) {
            placeOf[chordal.entryAt(pattern, place)] = place;
        }
        firstRow = new int[tree.count()];
        Arrays.fill(firstRow, NONE);
        fillVariable = new int[completable ? placeOf.length : 0];
    }

    /** Gives rows to the cliques of one vertex, from the given one on, and returns the next. */
    int placeScalars(int row) {
        int next = row;
        for (int clique = 0; clique < firstRow.length; clique++) {
            int place = tree.size(clique) == 1 ? placeOf[chordal.entryOf(clique, 0, 0)] : NONE;
            if (place != NONE
                    && (program.rows().size(firstSource + place) > 0 || program.constants()[firstSource + place] < 0)) {
                firstRow[clique] = next++;
            }
        }
        return next;
    }

    /** Gives rows to the other cliques, lists their cones, and returns the next row. */
    int placeBlocks(int row, List<DenseCone> cones) {
        int next = row;
        for (int clique = 0; clique < firstRow.length; clique++) {
            int order = tree.size(clique);
            if (order > 1) {
                DenseCone block = new DenseCone(next, order, pattern.hermitian());
                cones.add(block);
                firstRow[clique] = next;
                next = block.end();
            }
        }
        return next;
    }

    /** Sets the variables that are entries of a completable matrix to -1. */
    void markEntries(int[] renamed) {
        SparseMatrix rows = program.rows();
        for (int k = rows.start(firstSource); completable && k < rows.start(firstSource + pattern.size()); k++) {
            renamed[rows.column(k)] = NONE;
        }
    }

    /** Numbers the marked variables and the new ones, from the given number on, and returns the next. */
    int numberVariables(int[] renamed, int first) {
        SparseMatrix rows = program.rows();
        firstOverlapVariable = first;
        int next = first;
        for (int clique = 0; clique < firstRow.length; clique++) {
            int overlap = (int) Packing.size(tree.separatorSize(clique), pattern.hermitian());
            if (!completable) {
                next = Math.addExact(next, overlap);
            } else if (firstRow[clique] != NONE) {
                int start = chordal.entryOf(clique, 0, 0);
                int end = start + (int) Packing.size(tree.size(clique), pattern.hermitian()) - overlap;
                for (int entry = start; entry < end; entry++) {
                    int source = firstSource + placeOf[entry];
                    if (placeOf[entry] == NONE) {
                        fillVariable[entry] = next++;
                        continue;
                    }
                    for (int k = rows.start(source); k < rows.end(source); k++) {
                        if (renamed[rows.column(k)] == NONE) {
                            renamed[rows.column(k)] = next++;
                        }
                    }
                }
            }
        }
        return next;
    }

    private void forEachEntry(int clique, Visitor visitor) {
        int row = firstRow[clique];
        for (int j = 0; j < tree.size(clique) && row != NONE; j++) {
            boolean owned = j < tree.supernodeSize(clique);
            for (int i = j; i < tree.size(clique); i++) {
                int entry = chordal.entryOf(clique, i, j);
                visitor.visit(row++, entry, owned);
                if (pattern.hermitian() && i > j) {
                    visitor.visit(row++, entry + 1, owned);
                }
            }
        }
    }

    void write(int[] renamed, Triplets rows, double[] constants) {
        Visitor copy = (row, entry, owned) -> {
            int place = placeOf[entry];
            if (place != NONE && (completable || owned)) {
                int sign = chordal.signAt(pattern, place);
                rows.add(row, sign, program.rows(), firstSource + place, renamed);
                constants[row] = sign * program.constants()[firstSource + place];
            } else if (completable) {
                rows.add(row, fillVariable[entry], 1);
            }
        };
        for (int clique = 0; clique < firstRow.length; clique++) {
            forEachEntry(clique, copy);
        }
        int variable = firstOverlapVariable;
        for (int clique = 0; clique < firstRow.length && !completable; clique++) {
            variable = writeOverlap(clique, variable, rows);
        }
    }

    private int writeOverlap(int clique, int firstVariable, Triplets rows) {
        int variable = firstVariable;
        int parent = tree.parent(clique);
        int start = tree.cliques().start(clique);
        for (int j = tree.supernodeSize(clique); j < tree.size(clique); j++) {
            for (int i = j; i < tree.size(clique); i++) {
                int own = rowOf(clique, i, j);
                int above = rowOf(parent, tree.parentSlots()[start + i], tree.parentSlots()[start + j]);
                for (int part = 0; part < (pattern.hermitian() && i > j ? 2 : 1); part++) {
                    rows.add(own + part, variable, 1);
                    rows.add(above + part, variable++, -1);
                }
            }
        }
        return variable;
    }

    private int rowOf(int clique, int i, int j) {
        return firstRow[clique] + Packing.index(tree.size(clique), pattern.hermitian(), i, j);
    }

    /** Writes the fill into x and the blocks into z. Each entry of the sparse side goes wholly to its owner. */
    void forward(ScaledMatrix matrix, double[] givenZ, double[] x, double[] z) {
        double[] d = matrix.scales();
        double[] values = chordal.gather((i, j, imaginary) -> d[i] * d[j] * matrix.entry(i, j, imaginary), true);
        Visitor scatter = (row, entry, owned) -> {
            int place = placeOf[entry];
            if (!completable) {
                z[row] = values[entry];
            } else if (place == NONE) {
                x[fillVariable[entry]] = values[entry];
            } else if (owned) {
                z[row] = chordal.signAt(pattern, place) * givenZ[firstSource + place];
            }
        };
        for (int clique = 0; clique < firstRow.length; clique++) {
            forEachEntry(clique, scatter);
        }
    }

    /** Writes this cone's rows of z, and returns the completable side. Each entry of that is its owner's. */
    PartialMatrix restore(ConicProgram converted, PrimalDual point, double[] z) {
        double weight = point.ending().weight();
        double[] values = new double[placeOf.length];
        for (int entry = 0; entry < values.length && completable; entry++) {
            values[entry] = placeOf[entry] == NONE ? 0 : weight * program.constants()[firstSource + placeOf[entry]];
        }
        Visitor gather = (row, entry, owned) -> {
            if (owned) {
                values[entry] = completable
                        ? converted.rows().dot(row, point.x())
                                + weight * converted.constants()[row]
                        : point.z()[row];
            }
            if (placeOf[entry] != NONE && (completable || owned)) {
                z[firstSource + placeOf[entry]] += chordal.signAt(pattern, placeOf[entry]) * point.z()[row];
            }
        };
        for (int clique = 0; clique < firstRow.length; clique++) {
            forEachEntry(clique, gather);
        }
        return new PartialMatrix(chordal, values);
    }
}
