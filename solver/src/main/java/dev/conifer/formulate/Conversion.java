package dev.conifer.formulate;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.DenseCone;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.program.ScaledMatrix;
import dev.conifer.sparse.Triplets;
import java.util.ArrayList;
import java.util.List;

/**
 * Clique tree conversion: replaces each patterned matrix cone by one dense cone for each clique of a tree that covers it.
 *
 * <p>A matrix is completable exactly when, for some values of the fill, each clique's block is positive semidefinite
 * (Grone et al. 1984). The entries stay single variables that the blocks share, so no overlap needs a constraint: this
 * is the dualized conversion of Zhang and Lavaei (2020), with their {@code N x = 0} solved exactly.
 *
 * <p>A sparse matrix is positive semidefinite exactly when it is a sum of such blocks (Agler et al. 1988). Each entry of
 * an overlap gets a variable that moves weight from the parent's block to the child's: the conversion method of Nakata
 * et al. (2003). With one clique for each connected part there are no overlaps, which is the standard method.
 *
 * <p>The variables are renumbered so that the entries come last, children's before parents'.
 */
public final class Conversion implements Rewrite {
    private final ConicProgram original;
    private final List<CliqueBlocks> matrices = new ArrayList<>();
    private final int[] renamed;
    private final int addedNonnegatives;
    private final ConicProgram converted;

    /** Converts a program, given a tree for each of its matrix cones. */
    public Conversion(ConicProgram program, List<CliqueTree> trees) {
        original = program;
        Cones cones = program.cones();

        int next = cones.firstVectorRow();
        for (int cone = 0; cone < trees.size(); cone++) {
            CliqueBlocks blocks = new CliqueBlocks(program, cones.patterned(cone), trees.get(cone));
            next = blocks.placeScalars(next);
            matrices.add(blocks);
        }
        addedNonnegatives = next - cones.firstVectorRow();
        next = cones.firstMatrixRow() + addedNonnegatives;
        List<DenseCone> shapes = new ArrayList<>();
        for (CliqueBlocks blocks : matrices) {
            next = blocks.placeBlocks(next, shapes);
        }
        renamed = new int[program.variables()];
        int variables = numberVariables();
        Triplets rows = new Triplets();
        double[] constants = new double[next];
        for (int source = 0, end = cones.firstMatrixRow(); source < end; source++) {
            rows.add(moved(source), 1, program.rows(), source, renamed);
            constants[moved(source)] = program.constants()[source];
        }
        for (CliqueBlocks blocks : matrices) {
            blocks.write(renamed, rows, constants);
        }
        converted = new ConicProgram(
                program.objective().renamed(renamed, variables),
                rows.build(next, variables),
                constants,
                new Cones(cones.zeros(), cones.nonnegatives() + addedNonnegatives, cones.vectors(), List.of(), shapes));
    }

    @Override
    public ConicProgram program() {
        return converted;
    }

    /** The variable of the converted program that a given one has become. */
    public int columnOf(int variable) {
        return renamed[variable];
    }

    private int moved(int row) {
        return row < original.cones().firstVectorRow() ? row : row + addedNonnegatives;
    }

    private int numberVariables() {
        for (CliqueBlocks blocks : matrices) {
            blocks.markEntries(renamed);
        }
        int count = 0;
        for (int j = 0; j < renamed.length; j++) {
            renamed[j] = renamed[j] < 0 ? -1 : count++;
        }
        for (CliqueBlocks blocks : matrices) {
            count = blocks.numberVariables(renamed, count);
        }
        return count;
    }

    @Override
    public PrimalDual restore(PrimalDual point) {
        double[] x = new double[renamed.length];
        for (int j = 0; j < x.length; j++) {
            x[j] = point.x()[renamed[j]];
        }
        double[] z = new double[original.rows().rows()];
        for (int row = 0, end = original.cones().firstMatrixRow(); row < end; row++) {
            z[row] = point.z()[moved(row)];
        }
        List<ScaledMatrix> partial = new ArrayList<>();
        for (CliqueBlocks blocks : matrices) {
            partial.add(blocks.restore(converted, point, z));
        }
        return new PrimalDual(point.ending(), x, z, partial);
    }

    @Override
    public PrimalDual forward(PrimalDual point) {
        double[] x = new double[converted.variables()];
        for (int j = 0; j < renamed.length; j++) {
            x[renamed[j]] = point.x()[j];
        }
        double[] z = new double[converted.rows().rows()];
        for (int row = 0, end = original.cones().firstMatrixRow(); row < end; row++) {
            z[moved(row)] = point.z()[row];
        }
        for (int cone = 0; cone < matrices.size(); cone++) {
            matrices.get(cone).forward(point.matrices().get(cone), point.z(), x, z);
        }
        return new PrimalDual(point.ending(), x, z, List.of());
    }
}
