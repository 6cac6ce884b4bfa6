package dev.conifer.ortools;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_MODEL_INVALID;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_OPTIMAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest.SolverType;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import java.io.IOException;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConeBuilderTest {
    /** The largest eigenvalue of the path on three vertices, sqrt 2, as the best X of trace 1. */
    private static MPModelProto.Builder eigenvalue() {
        MPModelProto.Builder model = MPModelProto.newBuilder().setMaximize(true);
        ConeBuilder.PsdMatrix x = ConeBuilder.on(model).psdMatrix("X", 3);
        MPConstraintProto.Builder trace =
                model.addConstraintBuilder().setLowerBound(1).setUpperBound(1);
        for (int i = 0; i < 3; i++) {
            trace.addVarIndex(x.entry(i, i)).addCoefficient(1);
        }
        model.getVariableBuilder(x.entry(0, 1)).setObjectiveCoefficient(2);
        model.getVariableBuilder(x.entry(2, 1)).setObjectiveCoefficient(2);
        assertThat(x.entry(1, 0)).isEqualTo(x.entry(0, 1));
        return model;
    }

    /** The least t with [t 1; 1 t - 1] positive semidefinite is the golden ratio. */
    private static MPModelProto.Builder lmi() {
        MPModelProto.Builder model = MPModelProto.newBuilder();
        int t = Protos.variable(model, 0, 10, 1);
        ConeBuilder.on(model)
                .lmi("golden", 2)
                .addTerm(0, 0, t, 1)
                .addTerm(1, 1, t, 1)
                .addConstant(1, 1, -1)
                .addConstant(0, 1, 1);
        return model;
    }

    /** The least t with t >= |(3, 4)| is 5, and with 2 * t * 3 >= 4^2 it is 8/3. */
    private static MPModelProto.Builder vectorCone(boolean rotated) {
        MPModelProto.Builder model = MPModelProto.newBuilder();
        int t = Protos.variable(model, 0, 10, 1);
        ConeBuilder cones = ConeBuilder.on(model);
        (rotated ? cones.rotatedCone("k", 3) : cones.secondOrderCone("k", 3))
                .addTerm(0, t, 0.5)
                .addTerm(0, t, 0.5)
                .addConstant(1, 3)
                .addConstant(2, 4);
        return model;
    }

    /** Minimises the first member of a cone whose others are constants. */
    private static MPModelProto leastHead(Function<ConeBuilder, ConeBuilder.VectorCone> kind, double... others) {
        MPModelProto.Builder model = MPModelProto.newBuilder();
        int t = Protos.variable(model, 0, 10, 1);
        ConeBuilder.VectorCone cone = kind.apply(ConeBuilder.on(model)).addTerm(0, t, 1);
        for (int i = 0; i < others.length; i++) {
            cone.addConstant(i + 1, others[i]);
        }
        return model.build();
    }

    private static Map<MPModelProto, Double> optima() {
        return Map.of(
                eigenvalue().build(),
                Math.sqrt(2),
                lmi().build(),
                (1 + Math.sqrt(5)) / 2,
                vectorCone(false).build(),
                5.0,
                vectorCone(true).build(),
                8.0 / 3,
                leastHead(cones -> cones.exponentialCone("k"), 1, 2),
                Math.exp(2),
                leastHead(cones -> cones.dualExponentialCone("k"), -4, -2),
                2 * Math.E,
                leastHead(cones -> cones.powerCone("k", 3, 1, 2), 1, 2),
                8.0,
                leastHead(cones -> cones.dualPowerCone("k", 5, 1, 1, 2), 1, 2, 3, 4),
                625.0 / 256);
    }

    @Test
    void conesSurviveBinaryAndTextSerialisation() throws IOException {
        for (Map.Entry<MPModelProto, Double> known : optima().entrySet()) {
            MPModelProto copy = MPModelProto.parseFrom(known.getKey().toByteArray());
            MPSolutionResponse response = Protos.conifer(Protos.parse(copy.toString()));
            assertThat(response.getStatus()).isEqualTo(MPSOLVER_OPTIMAL);
            assertThat(response.getObjectiveValue()).isCloseTo(known.getValue(), within(1e-6));
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ANY, names = "(GLOP|CLP|PDLP|HIGHS|SCIP|CBC|BOP|SAT)_.*")
    void everyBundledBackendRefusesCones(SolverType type) {
        for (MPModelProto model : optima().keySet()) {
            assertThat(Protos.host(type, model.toBuilder()).getStatus()).isEqualTo(MPSOLVER_MODEL_INVALID);
        }
    }

    @Test
    void conesCannotBeLostOnTheWay() {
        Loader.loadNativeLibraries();
        assertThat(MPSolver.createSolver("SCIP").loadModelFromProto(lmi().build()))
                .isNotEmpty();
        assertThat(Protos.conifer(lmi().clearAnnotation()).getStatus()).isEqualTo(MPSOLVER_MODEL_INVALID);
        assertThat(Protos.conifer(lmi().clearGeneralConstraint()).getStatus()).isEqualTo(MPSOLVER_MODEL_INVALID);
        assertThat(Protos.conifer(lmi().removeAnnotation(0)).getStatus()).isEqualTo(MPSOLVER_MODEL_INVALID);
    }

    @Test
    void conesHoldBesideIntegers() {
        MPModelProto.Builder model = lmi();
        model.getVariableBuilder(0).setIsInteger(true);
        MPSolutionResponse response = Protos.conifer(model);
        assertThat(response.getStatus()).isEqualTo(MPSOLVER_OPTIMAL);
        assertThat(response.getVariableValueList()).containsExactly(2.0);
    }

    @Test
    void anExponentialConeHoldsBesideIntegers() {
        MPModelProto.Builder model = leastHead(cones -> cones.exponentialCone("k"), 1, 2).toBuilder();
        model.getVariableBuilder(0).setIsInteger(true);
        MPSolutionResponse response = Protos.conifer(model);
        assertThat(response.getVariableValueList()).containsExactly(8.0);
        assertThat(response.getBestObjectiveBound()).isLessThanOrEqualTo(8);
    }

    @Test
    void aSparseMatrixVariableHoldsBesideIntegers() {
        MPModelProto.Builder model = eigenvalue();
        model.addVariableBuilder()
                .setIsInteger(true)
                .setLowerBound(0)
                .setUpperBound(1)
                .setObjectiveCoefficient(1);
        MPSolutionResponse response = Protos.conifer(model);
        assertThat(response.getVariableValueList()).hasSize(model.getVariableCount());
        assertThat(response.getObjectiveValue()).isCloseTo(1 + Math.sqrt(2), within(1e-6));
        assertThat(response.getBestObjectiveBound()).isGreaterThanOrEqualTo(1 + Math.sqrt(2));
    }

    @Test
    void aBadTermIsRefusedAndWritesNothing() {
        MPModelProto.Builder model = lmi();
        ConeBuilder cones = ConeBuilder.on(model);
        ConeBuilder.PsdMatrix matrix = cones.psdMatrix("X", 2);
        ConeBuilder.VectorCone cone = cones.secondOrderCone("k", 2);
        MPModelProto before = model.build();
        assertThatThrownBy(() -> matrix.entry(0, 2)).hasMessageContaining("[0,2]");
        assertThatThrownBy(() -> cone.addTerm(0, -1, 1)).hasMessageContaining("variable -1");
        assertThatThrownBy(() -> cone.addTerm(0, 1, 1)).hasMessageContaining("variable 1");
        assertThatThrownBy(() -> cone.addConstant(0, Double.NaN)).hasMessageContaining("NaN");
        assertThatThrownBy(() -> cones.rotatedCone("r", 1)).hasMessageContaining("at least 2");
        assertThatThrownBy(() -> cones.powerCone("p", 3)).hasMessageContaining("positive numbers");
        assertThatThrownBy(() -> cones.powerCone("p", 3, 1, -1)).hasMessageContaining("positive numbers");
        assertThatThrownBy(() -> cones.dualPowerCone("p", 1, 1, 1)).hasMessageContaining("at least 2");
        assertThat(model.build()).isEqualTo(before);
    }
}
