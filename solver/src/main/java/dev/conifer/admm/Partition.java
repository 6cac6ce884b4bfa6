package dev.conifer.admm;

import dev.conifer.dense.Vectors;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.PrimalDual;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A program cut into pieces, with the maps between their numbering and the program's. */
final class Partition {
    private final ConicProgram program;
    private final BoundRows bounds;
    private final List<Piece> pieces = new ArrayList<>();

    /** By part, the program's number of each variable, the shared ones first. */
    private final int[][] variables;

    /** By part, the program's number of each row. */
    private final int[][] rows;

    /** By part, the place of each shared variable among those of all parts. */
    private final int[][] slots;

    private final double[] sums;

    Partition(ConicProgram program, int depth, Runnable checkpoint) {
        this.program = program;
        bounds = new BoundRows(program);
        List<MetricBlock> blocks = MetricBlock.of(program.cones());
        blocks.removeIf(block -> block.size() == 0 || bounds.holds(block.first()));
        Assignment assignment = new Assignment(program.rows(), blocks);
        IndexSets blocksByPart = assignment.blocksByPart();
        int[] owners = new int[program.variables()];
        Arrays.setAll(owners, assignment::owner);
        IndexSets owned = IndexSets.groupBy(owners, assignment.parts());

        variables = new int[assignment.parts()][];
        rows = new int[variables.length][];
        slots = new int[variables.length][];
        MetricBlock[][] moved = new MetricBlock[variables.length][];
        int[] holders = new int[owners.length];
        for (int part = 0; part < variables.length; part++) {
            checkpoint.run();
            moved[part] = listRows(part, blocks, blocksByPart.toArray(part));
            variables[part] = touched(rows[part], owned.toArray(part));
            for (int variable : variables[part]) {
                holders[variable]++;
            }
        }
        int[] slotOf = new int[owners.length];
        int shared = 0;
        for (int variable = 0; variable < slotOf.length; variable++) {
            slotOf[variable] = holders[variable] > 1 ? shared++ : -1;
        }
        sums = new double[shared];
        int[] local = new int[owners.length];
        for (int part = 0; part < variables.length; part++) {
            checkpoint.run();
            putSharedFirst(part, slotOf);
            checkpoint.run();
            pieces.add(cut(part, moved[part], owners, local, depth));
        }
    }

    private MetricBlock[] listRows(int part, List<MetricBlock> blocks, int[] chosen) {
        IntList list = new IntList();
        MetricBlock[] moved = new MetricBlock[chosen.length];
        for (int k = 0; k < chosen.length; k++) {
            MetricBlock block = blocks.get(chosen[k]);
            moved[k] = block.movedTo(list.size());
            for (int row = block.first(); row < block.end(); row++) {
                list.add(row);
            }
        }
        rows[part] = list.toArray();
        return moved;
    }

    private int[] touched(int[] rowsOfPart, int[] owned) {
        BitSet touched = new BitSet();
        for (int row : rowsOfPart) {
            mark(touched, program.rows(), row);
        }
        for (int variable : owned) {
            touched.set(variable);
            mark(touched, program.objective().quadratic(), variable);
        }
        return touched.stream().toArray();
    }

    private static void mark(BitSet columns, SparseMatrix matrix, int row) {
        for (int entry = matrix.start(row); entry < matrix.end(row); entry++) {
            columns.set(matrix.column(entry));
        }
    }

    private void putSharedFirst(int part, int[] slotOf) {
        int[] all = variables[part];
        int[] shared = Arrays.stream(all).filter(v -> slotOf[v] >= 0).toArray();
        slots[part] = Arrays.stream(shared).map(v -> slotOf[v]).toArray();
        variables[part] = IntStream.concat(
                        Arrays.stream(shared), Arrays.stream(all).filter(v -> slotOf[v] < 0))
                .toArray();
    }

    private Piece cut(int part, MetricBlock[] blocks, int[] owners, int[] local, int depth) {
        int[] own = variables[part];
        for (int k = 0; k < own.length; k++) {
            local[own[k]] = k;
        }
        SparseMatrix matrix = program.rows().select(rows[part].length, k -> rows[part][k], local, own.length);
        SparseMatrix.Builder quadratic = new SparseMatrix.Builder();
        double[] linear = new double[own.length];
        boolean[] owned = new boolean[own.length];
        for (int k = 0; k < own.length; k++) {
            owned[k] = owners[own[k]] == part;
            if (owned[k]) {
                quadratic.add(1, program.objective().quadratic(), own[k], local);
                linear[k] = program.objective().linear()[own[k]];
            }
            quadratic.endRow();
        }
        return new Piece(
                blocks,
                new PaddedRows(matrix),
                select(program.constants(), rows[part]),
                new PaddedRows(quadratic.build(own.length)),
                linear,
                select(bounds.lower, own),
                select(bounds.upper, own),
                slots[part].length,
                owned,
                depth);
    }

    private static double[] select(double[] values, int[] places) {
        double[] selected = new double[places.length];
        Arrays.setAll(selected, k -> values[places[k]]);
        return selected;
    }

    List<Piece> pieces() {
        return pieces;
    }

    /** Replaces each part's terms for its shared variables by their sums over all parts. */
    void sumShared(double[][] terms) {
        Arrays.fill(sums, 0);
        for (int part = 0; part < slots.length; part++) {
            for (int k = 0; k < slots[part].length; k++) {
                sums[slots[part][k]] += terms[part][k];
            }
        }
        for (int part = 0; part < slots.length; part++) {
            for (int k = 0; k < slots[part].length; k++) {
                terms[part][k] = sums[slots[part][k]];
            }
        }
    }

    /** For each part, its x, z, spans and factors, and the level. */
    double[][] split(WarmStart start) {
        double[][] shares = new double[variables.length][];
        Arrays.setAll(
                shares,
                part -> Shares.concatenate(
                        select(start.x(), variables[part]),
                        select(start.z(), rows[part]),
                        select(start.spans(), variables[part]),
                        select(start.factors(), rows[part]),
                        new double[] {start.level()}));
        return shares;
    }

    /** The point whose shares each hold x, the multipliers of the bounds, and z. */
    PrimalDual join(Ending ending, double[][] shares) {
        double[] x = new double[program.variables()];
        double[] multipliers = new double[x.length];
        double[] z = new double[program.constants().length];
        for (int part = 0; part < shares.length; part++) {
            int next = scatter(shares[part], 0, variables[part], x);
            next = scatter(shares[part], next, variables[part], multipliers);
            scatter(shares[part], next, rows[part], z);
        }
        bounds.restoreDuals(multipliers, z);
        if (ending != Ending.SOLUTION) {
            Arrays.fill(ending == Ending.RAY ? z : x, 0);
        }
        return new PrimalDual(ending, x, z, List.of());
    }

    /** The state whose shares each hold a point, then the spans and the factors. */
    WarmStart joinStart(double[][] shares, double level, int age) {
        PrimalDual point = join(Ending.SOLUTION, shares);
        double[] spans = new double[point.x().length];
        double[] factors = Vectors.filled(point.z().length, 1);
        for (int part = 0; part < shares.length; part++) {
            int next = scatter(shares[part], 2 * variables[part].length + rows[part].length, variables[part], spans);
            scatter(shares[part], next, rows[part], factors);
        }
        return new WarmStart(point.x(), point.z(), spans, factors, level, age);
    }

    /** Copies values from the given one on to their places, and returns the next. */
    private static int scatter(double[] share, int first, int[] places, double[] into) {
        for (int k = 0; k < places.length; k++) {
            into[places[k]] = share[first + k];
        }
        return first + places.length;
    }
}
