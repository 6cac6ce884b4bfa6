package dev.conifer.program;

import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/** Which variables each cone of a converted program ties together. */
public final class Coupling {
    /** Up to this many variables, a dense element costs less than further unknowns would. */
    private static final int SMALL_CONE = 24;

    private final SparseMatrix rows;
    private final IndexSets ofVectors;
    private final IndexSets ofMatrices;
    private final int[] lastMatrix;
    private final boolean[] bounded;

    public Coupling(ConicProgram program) {
        rows = program.rows();
        Cones cones = program.cones();
        ofVectors = variablesOf(cones.vectors(), cones.firstVectorRow());
        ofMatrices = variablesOf(cones.dense(), cones.firstMatrixRow());
        lastMatrix = new int[program.variables()];
        Arrays.fill(lastMatrix, -1);
        for (int matrix = 0; matrix < ofMatrices.count(); matrix++) {
            for (int k = ofMatrices.start(matrix); k < ofMatrices.end(matrix); k++) {
                lastMatrix[ofMatrices.member(k)] = matrix;
            }
        }
        bounded = new boolean[program.variables()];
        for (int row = cones.zeros(), end = cones.firstMatrixRow(); row < end; row++) {
            if (rows.size(row) == 1) {
                bounded[rows.column(rows.start(row))] = true;
            }
        }
    }

    private IndexSets variablesOf(List<? extends ConeBlock> cones, int firstRow) {
        int[] starts = new int[cones.size() + 1];
        int[] members = new int[rows.entries() - rows.start(firstRow)];
        int[] seenIn = new int[rows.columns()];

        for (int run = 0; run < cones.size(); run++) {
            ConeBlock cone = cones.get(run);
            int count = starts[run];
            for (int k = rows.start(cone.first()), end = rows.start(cone.end()); k < end; k++) {
                if (seenIn[rows.column(k)] != run + 1) {
                    seenIn[rows.column(k)] = run + 1;
                    members[count++] = rows.column(k);
                }
            }
            Arrays.sort(members, starts[run], count);
            starts[run + 1] = count;
        }
        return new IndexSets(starts, Arrays.copyOf(members, starts[cones.size()]));
    }

    /** The variables of each vector cone, ascending. */
    public IndexSets ofVectors() {
        return ofVectors;
    }

    /** The variables of each matrix cone, ascending. */
    public IndexSets ofMatrices() {
        return ofMatrices;
    }

    /** Whether a variable is in no matrix and has no cone's row to itself. */
    public boolean isFree(int variable) {
        return !bounded[variable] && lastMatrix[variable] < 0;
    }

    /** Whether a vector cone can be treated as dense in its variables at little or no cost. */
    public boolean isSmall(int cone) {
        return ofVectors.size(cone) <= SMALL_CONE || isWithinOneMatrix(ofVectors, cone);
    }

    /**
     * Whether one matrix cone holds all of a set of variables. Cliques come children first, so if any does, the earliest
     * of the variables' last holders does: the first clique that Algorithm 2 of Zhang and Lavaei (2020) would take.
     */
    public boolean isWithinOneMatrix(IndexSets sets, int set) {
        int matrix = Integer.MAX_VALUE;
        for (int k = sets.start(set); k < sets.end(set); k++) {
            matrix = Math.min(matrix, lastMatrix[sets.member(k)]);
        }
        boolean within = matrix >= 0;
        for (int k = sets.start(set); within && k < sets.end(set); k++) {
            within = ofMatrices.find(matrix, sets.member(k)) >= 0;
        }
        return within;
    }
}
