package dev.conifer.ortools;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.PartialVariableAssignment;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.util.Arrays;
import java.util.Optional;

/**
 * A model's {@code solution_hint}.
 *
 * @param values one for each variable of the proto, NaN where there is no hint
 */
record Hint(double[] values) {
    /** Throws {@link InvalidModelException} where OR-Tools refuses the hint. A hint need not be feasible. */
    static Hint of(MPModelProto proto, ProtoVariables variables) {
        String owner = "solution_hint";
        PartialVariableAssignment hint = proto.getSolutionHint();
        if (hint.getVarIndexCount() != hint.getVarValueCount()) {
            throw new InvalidModelException(owner + " has " + hint.getVarIndexCount() + " variables but "
                    + hint.getVarValueCount() + " values");
        }
        ProtoVariables.checkDistinct(owner, hint.getVarIndexList());
        double[] values = new double[proto.getVariableCount()];
        Arrays.fill(values, Double.NaN);
        for (int k = 0; k < hint.getVarIndexCount(); k++) {
            if (!Double.isFinite(hint.getVarValue(k))) {
                throw new InvalidModelException(owner + " has the value " + hint.getVarValue(k));
            }
            values[variables.get(owner, hint.getVarIndex(k)).index()] = hint.getVarValue(k);
        }
        return new Hint(values);
    }

    boolean isEmpty() {
        return Arrays.stream(values).allMatch(Double::isNaN);
    }

    /** The hint with its integers rounded, if that is a whole feasible point. Only a solve can vouch for cones. */
    Optional<double[]> pointOf(ProtoTranslation problem) {
        Model model = problem.model();
        boolean hasCones = !model.cones().isEmpty()
                || !model.nonsymmetricCones().isEmpty()
                || !model.lmis().isEmpty()
                || !model.matrices().isEmpty();
        if (hasCones || isEmpty()) {
            return Optional.empty();
        }
        double[] point = values.clone();
        for (Variable x : model.variables()) {
            if (x.isInteger()) {
                point[x.index()] = Math.rint(point[x.index()]) + 0.0;
            }
        }
        return Optional.of(point).filter(problem::accepts);
    }
}
