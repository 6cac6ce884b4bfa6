package dev.conifer.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.PartialVariableAssignment;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What Conifer found out about a CP-SAT model.
 *
 * @param bound certified, in the objective's own units and sense
 * @param hint values by variable index, which may break constraints that Conifer does not read
 * @param solution CP-SAT's response for the model with those values fixed, if they are feasible
 */
record CpAdvice(OptionalDouble bound, Map<Integer, Long> hint, Optional<CpSolverResponse> solution) {
    static final CpAdvice NONE = new CpAdvice(OptionalDouble.empty(), Map.of(), Optional.empty());

    /** Has CP-SAT check a hint that covers every variable. Completing any other is a search, which is left to the main one. */
    static CpAdvice checked(CpModel model, OptionalDouble bound, Map<Integer, Long> hint) {
        CpAdvice unchecked = new CpAdvice(bound, hint, Optional.empty());
        if (hint.size() < model.getBuilder().getVariablesCount()) {
            return unchecked;
        }
        CpSolver checker = new CpSolver();
        checker.getParameters()
                .setNumWorkers(1)
                .setFixVariablesToTheirHintedValue(true)
                .setCatchSigintSignal(false);
        return checker.solve(unchecked.hinted(model)) == CpSolverStatus.OPTIMAL
                ? new CpAdvice(bound, hint, Optional.of(checker.response()))
                : unchecked;
    }

    /** A copy of the model with this hint in place of its own. */
    CpModel hinted(CpModel model) {
        CpModel copy = model.getClone();
        copy.getBuilder()
                .setSolutionHint(PartialVariableAssignment.newBuilder()
                        .addAllVars(hint.keySet())
                        .addAllValues(hint.values()));
        return copy;
    }
}
