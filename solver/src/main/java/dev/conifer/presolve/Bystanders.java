package dev.conifer.presolve;

import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that no certificate of infeasibility can use, because a variable can always satisfy them without harming any other
 * row, as t does in {@code t >= exp(x)}. Of such a cone only the signs of its members remain. Left in, an exponential cone's
 * multiplier would fall only like one over the logarithm of the method's error.
 */
final class Bystanders {
    private final SparseMatrix columns;

    /** For each row the direction in which it can move without leaving its cone, or 0. */
    private final int[] harmless;

    /** For each row the vector cone that it is still part of. */
    private final @Nullable VectorCone[] coneOf;

    private final BitSet dropped = new BitSet();

    Bystanders(ConicProgram program) {
        Cones cones = program.cones();
        columns = program.rows().transpose();
        harmless = new int[program.rows().rows()];
        coneOf = new VectorCone[harmless.length];
        Arrays.fill(harmless, cones.zeros(), cones.firstVectorRow(), 1);
        for (VectorCone cone : cones.vectors()) {
            for (int member = 0; member < cone.size(); member++) {
                harmless[cone.first() + member] = cone.harmlessDirection(member);
                coneOf[cone.first() + member] = cone;
            }
        }
        // Other cones' multipliers vanish fast enough by themselves.
        boolean found = cones.vectors().stream().anyMatch(cone -> cone.kind().isExponential());
        while (found) {
            found = false;
            for (int j = 0; j < columns.rows(); j++) {
                found |= dropRowsOf(j);
            }
        }
    }

    private boolean dropRowsOf(int variable) {
        int[] entries = IntStream.range(columns.start(variable), columns.end(variable))
                .filter(k -> !dropped.get(columns.column(k)))
                .toArray();
        double agreement = Arrays.stream(entries)
                .mapToDouble(k -> harmless[columns.column(k)] * Math.signum(columns.value(k)))
                .sum();
        if (entries.length == 0 || Math.abs(agreement) < entries.length) {
            return false;
        }
        for (int k : entries) {
            VectorCone cone = coneOf[columns.column(k)];
            for (int member = 0; cone != null && member < cone.size(); member++) {
                coneOf[cone.first() + member] = null;
                harmless[cone.first() + member] = 1;
                dropped.set(cone.first() + member, cone.signOf(member) <= 0);
            }
            dropped.set(columns.column(k));
        }
        return true;
    }

    boolean isDropped(int row) {
        return dropped.get(row);
    }

    /** Whether a cone has become inequalities, on those of its rows that are not dropped. */
    boolean isDissolved(VectorCone cone) {
        return coneOf[cone.first()] == null;
    }
}
