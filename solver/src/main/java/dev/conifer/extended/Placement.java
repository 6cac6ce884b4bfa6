package dev.conifer.extended;

import dev.conifer.dense.Packing;
import dev.conifer.program.Cones;
import dev.conifer.program.Pattern;
import dev.conifer.program.PatternedCone;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.IndexSets;
import java.util.ArrayList;
import java.util.List;

/**
 * One cone, or one connected part of a matrix cone, written as a real semidefinite matrix:
 *
 * <pre>
 * s &gt;= 0    t &gt;= |w|     2uv &gt;= |w|^2     Hermitian X
 *
 * [ s ]     [ t  w' ]     [ 2u  w' ]      [ Re X  -Im X ]
 *           [ w  tI ]     [ w   vI ]      [ Im X   Re X ]
 * </pre>
 *
 * @param cone the index of the matrix cone, or -1
 * @param vertices those of the part
 */
record Placement(int order, List<Entry> entries, int cone, int[] vertices) {
    /** Marks an entry that a completable matrix leaves open. */
    static final int FREE = -1;

    /** Entry (i, j), on or below the diagonal, is a row of the program over a divisor. */
    record Entry(int row, int i, int j, double divisor) {}

    /** All cones but the equalities, which must be symmetric. */
    static List<Placement> of(Cones cones) {
        List<Placement> all = new ArrayList<>();
        for (int row = cones.zeros(); row < cones.firstVectorRow(); row++) {
            all.add(new Placement(1, List.of(new Entry(row, 0, 0, 1)), -1, new int[0]));
        }
        cones.vectors().forEach(cone -> all.add(arrow(cone)));
        for (int index = 0; index < cones.patterned().size(); index++) {
            addParts(cones.patterned(index), index, all);
        }
        return all;
    }

    private static Placement arrow(VectorCone cone) {
        int heads = cone.kind() == VectorCone.Kind.ROTATED ? 2 : 1;
        int order = Math.max(heads, cone.size() - heads + 1);
        List<Entry> entries = new ArrayList<>(List.of(new Entry(cone.first(), 0, 0, 1.0 / heads)));
        for (int i = 1; i < order; i++) {
            entries.add(new Entry(cone.first() + heads - 1, i, i, 1));
        }
        for (int member = heads; member < cone.size(); member++) {
            entries.add(new Entry(cone.first() + member, member - heads + 1, 0, 1));
        }
        return new Placement(order, entries, -1, new int[0]);
    }

    private static void addParts(PatternedCone cone, int index, List<Placement> all) {
        Pattern pattern = cone.pattern();
        IndexSets parts = pattern.graph().components();
        int[] partOf = new int[cone.order()];
        int[] numbers = new int[cone.order()];
        int first = all.size();
        for (int part = 0; part < parts.count(); part++) {
            int[] vertices = parts.toArray(part);
            for (int k = 0; k < vertices.length; k++) {
                partOf[vertices[k]] = part;
                numbers[vertices[k]] = k;
            }
            all.add(new Placement(vertices.length * (cone.hermitian() ? 2 : 1), new ArrayList<>(), index, vertices));
        }
        for (int place = 0; place < pattern.size(); place++) {
            int row = pattern.rows()[place];
            all.get(first + partOf[row])
                    .place(
                            cone.first() + place,
                            numbers[row],
                            numbers[pattern.columns()[place]],
                            pattern.imaginary()[place]);
        }
    }

    private void place(int row, int i, int j, boolean imaginary) {
        int n = vertices.length;
        double divisor = i == j ? 1 : Packing.ROOT_TWO;
        if (imaginary) {
            entries.add(new Entry(row, n + i, j, divisor));
            entries.add(new Entry(row, n + j, i, -divisor));
        } else {
            for (int corner = 0; corner < order; corner += n) {
                entries.add(new Entry(row, corner + Math.max(i, j), corner + Math.min(i, j), divisor));
            }
        }
    }

    /**
     * The entries with a {@link #FREE} one at each place that has none. The two halves of a Hermitian matrix need not agree there,
     * since the mean of a semidefinite matrix and its image under the swap of the halves is semidefinite too.
     */
    List<Entry> completed() {
        boolean[][] isTaken = new boolean[order][order];
        entries.forEach(entry -> isTaken[entry.i][entry.j] = true);
        List<Entry> completed = new ArrayList<>(entries);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                boolean isImaginaryDiagonal = i == j + vertices.length;
                if (!isTaken[i][j] && !isImaginaryDiagonal) {
                    completed.add(new Entry(FREE, i, j, 1));
                }
            }
        }
        return completed;
    }
}
