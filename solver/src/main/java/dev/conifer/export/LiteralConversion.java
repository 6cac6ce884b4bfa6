package dev.conifer.export;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.lower.Raising;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Objective;
import dev.conifer.program.Pattern;
import dev.conifer.program.PatternedCone;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Clique tree conversion with explicit overlap constraints. Every linear function of a completable matrix is split over
 * the fewest cliques by Algorithm 2 of Zhang and Lavaei (2020). Other cones and variables carry over unchanged.
 */
public final class LiteralConversion {
    private final ConicProgram program;
    private final Model model = new Model();
    private final List<CliqueCopies> matrices = new ArrayList<>();
    /** For each matrix and clique, the root of its tree. */
    private final List<int[]> roots = new ArrayList<>();
    /** For each variable of the program the matrix entry that it is, if any. */
    private final @Nullable Entry[] entries;

    private final Map<Integer, Variable> scalars = new HashMap<>();
    private final List<Expression> equalities = new ArrayList<>();
    private final boolean auxiliary;

    /** A multiple of a place of a matrix. */
    private record Entry(int matrix, int place, double factor) {}

    private LiteralConversion(ConicProgram program, boolean auxiliary) {
        this.program = program;
        this.auxiliary = auxiliary;
        entries = new Entry[program.variables()];
    }

    /** (CTC): a matrix variable for each clique, with {@code A x = b} and the overlaps {@code N x = 0} as rows. */
    public static Model primal(ConicProgram program, List<CliqueTree> trees) {
        LiteralConversion conversion = new LiteralConversion(program, false);
        conversion.write(trees, false);
        conversion.equalities.forEach(equality -> conversion.model.add(equality.equalTo(0)));
        return conversion.model;
    }

    /**
     * (21): the blocks of (CTC) as free variables under LMIs, and all its equalities as the one second-order cone {@code
     * |b - A x, N x| <= 0}.
     *
     * @param auxiliary whether rows are first cut into one equation a clique, as in (36) and (37)
     */
    public static Model dualized(ConicProgram program, List<CliqueTree> trees, boolean auxiliary) {
        LiteralConversion conversion = new LiteralConversion(program, auxiliary);
        conversion.write(trees, true);
        if (!conversion.equalities.isEmpty()) {
            conversion.model.add(SecondOrderCone.of(Expression.of(0), conversion.equalities));
        }
        return conversion.model;
    }

    private void write(List<CliqueTree> trees, boolean dualized) {
        Cones cones = program.cones();
        List<Runnable> remaining = new ArrayList<>();

        for (int index = 0; index < trees.size(); index++) {
            PatternedCone cone = cones.patterned(index);
            if (cone.completable()) {
                addMatrix(new CliqueCopies(model, cone.pattern(), trees.get(index), dualized));
                identifyEntries(cone.pattern(), cone.first(), remaining);
            } else {
                remaining.add(() -> addLmi(cone.pattern(), cone.first()));
            }
        }
        addObjective();
        addVectorCones();
        remaining.forEach(Runnable::run);
        matrices.forEach(matrix -> equalities.addAll(matrix.overlaps()));
    }

    private void addMatrix(CliqueCopies matrix) {
        int[] root = new int[matrix.tree.count()];
        for (int clique = root.length - 1; clique >= 0; clique--) {
            root[clique] = matrix.tree.parent(clique) < 0 ? clique : root[matrix.tree.parent(clique)];
        }
        matrices.add(matrix);
        roots.add(root);
    }

    /** A row of the last matrix that is a variable of its own makes that variable an entry; any other is an equality. */
    private void identifyEntries(Pattern pattern, int firstRow, List<Runnable> remaining) {
        SparseMatrix rows = program.rows();
        int matrix = matrices.size() - 1;
        for (int place = 0; place < pattern.size(); place++) {
            int row = firstRow + place;
            int only = rows.start(row);
            if (rows.size(row) == 1 && program.constants()[row] == 0 && entries[rows.column(only)] == null) {
                entries[rows.column(only)] = new Entry(matrix, place, pattern.weight(place) / rows.value(only));
            } else {
                Entry entry = new Entry(matrix, place, pattern.weight(place));
                remaining.add(() -> equalities.add(affine(row, false).minus(copyOf(entry))));
            }
        }
    }

    private Expression copyOf(Entry entry) {
        CliqueCopies matrix = matrices.get(entry.matrix);
        return matrix.copy(matrix.split(new int[] {entry.place})[0], entry.place)
                .times(entry.factor);
    }

    private Expression image(int variable) {
        Entry entry = entries[variable];
        return entry != null ? copyOf(entry) : scalars.computeIfAbsent(variable, unused -> model.variable());
    }

    private void addObjective() {
        Objective objective = program.objective();
        SparseMatrix.Builder costs = new SparseMatrix.Builder();
        Expression.Builder sum = Expression.builder();
        SparseMatrix quadratic = objective.quadratic();
        for (int j = 0; j < entries.length; j++) {
            costs.add(j, objective.linear()[j]);
            for (int k = quadratic.start(j); k < quadratic.end(j); k++) {
                sum.add(quadratic.value(k) / 2, image(j).times(image(quadratic.column(k))));
            }
        }
        costs.endRow();
        sum.add(1, linear(costs.build(entries.length), 0, false));
        Expression inModelTerms = sum.build().times(objective.unit()).plus(objective.offset());
        model.optimize(objective.unit() > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE, inModelTerms);
    }

    private void addVectorCones() {
        Cones cones = program.cones();
        int row = 0;
        for (; row < cones.zeros(); row++) {
            equalities.add(affine(row, auxiliary));
        }
        for (; row < cones.firstVectorRow(); row++) {
            model.add(affine(row, auxiliary).atLeast(0));
        }
        for (VectorCone cone : cones.vectors()) {
            model.add(Raising.constraint(cone, member -> affine(member, auxiliary)));
        }
    }

    private void addLmi(Pattern pattern, int firstRow) {
        Lmi.Builder lmi = pattern.hermitian() ? Lmi.hermitianBuilder(pattern.order()) : Lmi.builder(pattern.order());
        for (int place = 0; place < pattern.size(); place++) {
            Expression entry = affine(firstRow + place, auxiliary).times(1 / pattern.weight(place));
            if (pattern.imaginary()[place]) {
                lmi.addImaginary(pattern.rows()[place], pattern.columns()[place], entry);
            } else {
                lmi.add(pattern.rows()[place], pattern.columns()[place], entry);
            }
        }
        model.add(lmi.build());
    }

    private Expression affine(int row, boolean cut) {
        return linear(program.rows(), row, cut).plus(program.constants()[row]);
    }

    private Expression linear(SparseMatrix rows, int row, boolean cut) {
        Expression.Builder sum = Expression.builder();
        Map<Integer, List<Entry>> byMatrix = new TreeMap<>();
        for (int k = rows.start(row); k < rows.end(row); k++) {
            Entry entry = entries[rows.column(k)];
            if (entry == null) {
                sum.add(rows.value(k), image(rows.column(k)));
            } else {
                byMatrix.computeIfAbsent(entry.matrix, unused -> new ArrayList<>())
                        .add(new Entry(entry.matrix, entry.place, rows.value(k) * entry.factor));
            }
        }
        byMatrix.forEach((matrix, terms) -> addSplit(matrix, terms, cut, sum));
        return sum.build();
    }

    /** Adds one matrix's terms. If they are cut, each clique below the top of their subtree passes up one variable. */
    private void addSplit(int index, List<Entry> terms, boolean cut, Expression.Builder sum) {
        CliqueCopies matrix = matrices.get(index);
        int[] cliques = matrix.split(terms.stream().mapToInt(Entry::place).toArray());
        TreeMap<Integer, Expression> parts = new TreeMap<>();
        for (int k = 0; k < cliques.length; k++) {
            Entry term = terms.get(k);
            parts.merge(cliques[k], matrix.copy(cliques[k], term.place).times(term.factor), Expression::plus);
        }
        int[] root = roots.get(index);
        while (!parts.isEmpty()) {
            Map.Entry<Integer, Expression> lowest = parts.pollFirstEntry();
            if (cut && !parts.isEmpty() && root[parts.firstKey()] == root[lowest.getKey()]) {
                Variable passed = model.variable();
                equalities.add(lowest.getValue().minus(passed));
                parts.merge(matrix.tree.parent(lowest.getKey()), passed, Expression::plus);
            } else {
                sum.add(1, lowest.getValue());
            }
        }
    }
}
