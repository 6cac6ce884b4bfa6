package dev.conifer.presolve;

import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.Objective;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Keeps of a program only what one kind of certificate depends on. Other points mean nothing for the original. */
public final class CertificateProgram implements Rewrite {
    private final ConicProgram original;
    private final ConicProgram reduced;

    /** In a search for infeasibility, the original row of each. A ray has no z, so it needs none. */
    private final IntList sources = new IntList();

    /** For infeasibility, drops the objective and the {@link Bystanders}. For a ray, drops the constants. */
    public CertificateProgram(ConicProgram program, Ending kind) {
        original = program;
        reduced = kind == Ending.RAY ? forRay(program) : forInfeasibility(program);
    }

    @Override
    public ConicProgram program() {
        return reduced;
    }

    private ConicProgram forInfeasibility(ConicProgram program) {
        Bystanders bystanders = new Bystanders(program);
        Cones cones = program.cones();
        Map<Boolean, List<VectorCone>> dissolved =
                cones.vectors().stream().collect(Collectors.partitioningBy(bystanders::isDissolved));
        IntList linear = new IntList();
        addRange(0, cones.firstVectorRow(), linear);
        dissolved.getOrDefault(true, List.of()).forEach(cone -> addRange(cone.first(), cone.end(), linear));
        Arrays.stream(linear.toArray())
                .filter(row -> !bystanders.isDropped(row))
                .forEach(sources::add);
        int nonnegatives = sources.size() - cones.zeros();
        List<VectorCone> kept = dissolved.getOrDefault(false, List.of());
        kept.forEach(cone -> addRange(cone.first(), cone.end(), sources));
        addRange(cones.firstMatrixRow(), program.rows().rows(), sources);
        SparseMatrix.Builder matrix = new SparseMatrix.Builder();
        copy(program.rows(), sources, true, matrix);
        return new ConicProgram(
                        program.objective(),
                        matrix.build(program.variables()),
                        Arrays.stream(sources.toArray())
                                .mapToDouble(row -> program.constants()[row])
                                .toArray(),
                        new Cones(cones.zeros(), nonnegatives, kept, cones.patterned(), cones.dense()))
                .withoutObjective();
    }

    /**
     * No square may grow along a ray. Left in Q or in a cone with a constant head, it would vanish only like the root of
     * the method's error, so it becomes equalities.
     */
    private static ConicProgram forRay(ConicProgram program) {
        SparseMatrix rows = program.rows();
        Cones cones = program.cones();
        IntList equalities = new IntList();
        IntList inequalities = new IntList();
        IntList others = new IntList();
        List<VectorCone> kept = new ArrayList<>();
        addRange(0, cones.zeros(), equalities);
        addRange(cones.zeros(), cones.firstVectorRow(), inequalities);
        for (VectorCone cone : cones.vectors()) {
            int head = cone.first();
            int tail =
                    switch (cone.kind()) {
                        case SECOND_ORDER -> head + 1;
                        case ROTATED -> head + 2;
                        case POWER, DUAL_POWER -> head + cone.exponents().length;
                        case EXPONENTIAL, DUAL_EXPONENTIAL -> head;
                    };
            if (IntStream.range(head, tail).anyMatch(row -> rows.size(row) == 0)) {
                addRange(head, tail, inequalities);
                addRange(tail, cone.end(), equalities);
            } else {
                kept.add(cone);
                addRange(head, cone.end(), others);
            }
        }
        addRange(cones.firstMatrixRow(), rows.rows(), others);

        Objective objective = program.objective();
        int variables = program.variables();
        IntList all = new IntList();
        addRange(0, variables, all);
        SparseMatrix.Builder matrix = new SparseMatrix.Builder();
        copy(objective.quadratic(), all, false, matrix);
        copy(rows, equalities, false, matrix);
        int zeros = matrix.rows();
        copy(rows, inequalities, false, matrix);
        int nonnegatives = matrix.rows() - zeros;
        copy(rows, others, true, matrix);
        return new ConicProgram(
                new Objective(SparseMatrix.zero(variables, variables), objective.linear(), objective.unit(), 0),
                matrix.build(variables),
                new double[matrix.rows()],
                new Cones(zeros, nonnegatives, kept, cones.patterned(), cones.dense()));
    }

    private static void addRange(int from, int to, IntList into) {
        for (int k = from; k < to; k++) {
            into.add(k);
        }
    }

    private static void copy(SparseMatrix source, IntList chosen, boolean withEmpty, SparseMatrix.Builder into) {
        for (int next = 0; next < chosen.size(); next++) {
            int row = chosen.get(next);
            for (int k = source.start(row); k < source.end(row); k++) {
                into.add(source.column(k), source.value(k));
            }
            if (withEmpty || source.size(row) > 0) {
                into.endRow();
            }
        }
    }

    @Override
    public PrimalDual restore(PrimalDual point) {
        double[] z = new double[original.rows().rows()];
        for (int row = 0; row < sources.size(); row++) {
            z[sources.get(row)] = point.z()[row];
        }
        return point.with(point.x(), z);
    }

    @Override
    public PrimalDual forward(PrimalDual point) {
        double[] z = new double[reduced.rows().rows()];
        for (int row = 0; row < sources.size(); row++) {
            z[row] = point.z()[sources.get(row)];
        }
        return point.with(point.x(), z);
    }
}
