package dev.conifer.ortools;

import com.google.ortools.sat.CpModelProto;
import java.util.List;
import java.util.Map;

/**
 * Hints a point and leaves room for the user's own hints, since CP-SAT refuses two for one variable. Each Boolean's hint goes on
 * a new copy, and presolve hands it over when it merges the two. It does so for two implications, but neither for an equation
 * nor for other integers, which are therefore hinted themselves.
 */
final class CpHint {
    private static final List<Long> BOOLEAN = List.of(0L, 1L);

    private CpHint() {}

    static void add(Map<Integer, Long> values, CpModelProto.Builder model) {
        values.forEach((variable, value) -> {
            int hinted =
                    model.getVariables(variable).getDomainList().equals(BOOLEAN) ? copy(variable, model) : variable;
            model.getSolutionHintBuilder().addVars(hinted).addValues(value);
        });
    }

    private static int copy(int variable, CpModelProto.Builder model) {
        int copy = model.getVariablesCount();
        model.addVariablesBuilder().addAllDomain(BOOLEAN);
        for (long sign : new long[] {1, -1}) {
            model.addConstraintsBuilder()
                    .getLinearBuilder()
                    .addAllVars(List.of(copy, variable))
                    .addAllCoeffs(List.of(sign, -sign))
                    .addAllDomain(List.of(-1L, 0L));
        }
        return copy;
    }
}
