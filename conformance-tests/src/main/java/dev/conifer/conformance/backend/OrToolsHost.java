package dev.conifer.conformance.backend;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPGeneralConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPQuadraticConstraint;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import dev.conifer.ortools.ConeBuilder;
import dev.conifer.ortools.ConiferMPSolver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes a real model as an OR-Tools request, the way a user of OR-Tools would, and reads the response. */
final class OrToolsHost {
    private final Model model;
    private final MPModelProto.Builder proto = MPModelProto.newBuilder();
    private final ConeBuilder cones = ConeBuilder.on(proto);

    /** For each matrix variable, the index of every entry of its lower triangle. */
    private final List<int[][]> entries = new ArrayList<>();

    private OrToolsHost(Model model) {
        this.model = model;
        addVariables();
        addObjective();
        model.rows().forEach(this::add);
        model.cones().forEach(this::add);
        model.nonsymmetricCones().forEach(this::add);
        model.lmis().forEach(this::add);
    }

    static Answer byConifer(Model model, Duration timeLimit) {
        OrToolsHost host = new OrToolsHost(model);
        return host.answer(
                ConiferMPSolver.solveWithProto(host.request(timeLimit).build()));
    }

    /** GLOP's presolve reports "infeasible or unbounded" as infeasible. */
    static Answer byGlop(Model model, Duration timeLimit) {
        return byBundled(
                model, timeLimit, MPModelRequest.SolverType.GLOP_LINEAR_PROGRAMMING, "use_preprocessing: false");
    }

    /** The bundled SCIP branches even on convex quadratics, and on some without end. */
    static Answer byScip(Model model, Duration timeLimit) {
        return byBundled(
                model,
                timeLimit,
                MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING,
                "constraints/nonlinear/assumeconvex = TRUE\nlimits/gap = 1e-6\nlimits/nodes = 200");
    }

    private static Answer byBundled(
            Model model, Duration timeLimit, MPModelRequest.SolverType solver, String parameters) {
        Loader.loadNativeLibraries();
        OrToolsHost host = new OrToolsHost(model);
        return host.answer(MPSolver.solveWithProto(host.request(timeLimit)
                .setSolverType(solver)
                .setSolverSpecificParameters(parameters)
                .build()));
    }

    private MPModelRequest.Builder request(Duration timeLimit) {
        return MPModelRequest.newBuilder().setModel(proto).setSolverTimeLimitSeconds(timeLimit.toMillis() / 1e3);
    }

    /** Each variable keeps its index, since a matrix appends an entry when it is first asked for. */
    private void addVariables() {
        List<ConeBuilder.PsdMatrix> matrices = model.matrices().stream()
                .map(x -> cones.psdMatrix(x.name(), x.order()))
                .toList();
        for (Variable variable : model.variables()) {
            if (variable instanceof MatrixEntry entry) {
                matrices.get(entry.matrix().index()).entry(entry.row(), entry.column());
            } else {
                proto.addVariable(MPVariableProto.newBuilder());
            }
            proto.getVariableBuilder(variable.index())
                    .setLowerBound(variable.lower())
                    .setUpperBound(variable.upper())
                    .setIsInteger(variable.isInteger());
        }
        // A response holds only the entries that were asked for, and the judge needs them all.
        for (MatrixVariable x : model.matrices()) {
            ConeBuilder.PsdMatrix matrix = matrices.get(x.index());
            entries.add(IntStream.range(0, x.order())
                    .mapToObj(i -> IntStream.rangeClosed(0, i)
                            .map(j -> matrix.entry(i, j))
                            .toArray())
                    .toArray(int[][]::new));
        }
    }

    private void addObjective() {
        Expression objective = model.objective();
        proto.setMaximize(model.sense() == Sense.MAXIMIZE).setObjectiveOffset(objective.constant());
        for (Expression.Term term : objective.terms()) {
            proto.getVariableBuilder(term.variable().index()).setObjectiveCoefficient(term.coefficient());
        }
        for (Expression.Product product : objective.products()) {
            proto.getQuadraticObjectiveBuilder()
                    .addQvar1Index(product.first().index())
                    .addQvar2Index(product.second().index())
                    .addCoefficient(product.coefficient());
        }
    }

    private void add(Row row) {
        Expression body = row.expression();
        double lower = row.lower() - body.constant();
        double upper = row.upper() - body.constant();
        if (body.products().isEmpty()) {
            MPConstraintProto.Builder linear =
                    MPConstraintProto.newBuilder().setLowerBound(lower).setUpperBound(upper);
            body.terms()
                    .forEach(term -> linear.addVarIndex(term.variable().index()).addCoefficient(term.coefficient()));
            proto.addConstraint(linear);
            return;
        }
        MPQuadraticConstraint.Builder quadratic =
                MPQuadraticConstraint.newBuilder().setLowerBound(lower).setUpperBound(upper);
        body.terms()
                .forEach(term -> quadratic.addVarIndex(term.variable().index()).addCoefficient(term.coefficient()));
        for (Expression.Product product : body.products()) {
            quadratic
                    .addQvar1Index(product.first().index())
                    .addQvar2Index(product.second().index())
                    .addQcoefficient(product.coefficient());
        }
        proto.addGeneralConstraint(MPGeneralConstraintProto.newBuilder().setQuadraticConstraint(quadratic));
    }

    private void add(SecondOrderCone cone) {
        int size = cone.members().size();
        fill(
                cone.isRotated() ? cones.rotatedCone(cone.name(), size) : cones.secondOrderCone(cone.name(), size),
                cone.members());
    }

    private void add(NonsymmetricCone cone) {
        String name = cone.name();
        int size = cone.members().size();
        if (cone instanceof PowerCone power) {
            fill(
                    cone.isDual()
                            ? cones.dualPowerCone(name, size, power.exponents())
                            : cones.powerCone(name, size, power.exponents()),
                    cone.members());
        } else {
            fill(cone.isDual() ? cones.dualExponentialCone(name) : cones.exponentialCone(name), cone.members());
        }
    }

    private static void fill(ConeBuilder.VectorCone target, List<Expression> members) {
        for (int k = 0; k < members.size(); k++) {
            target.addConstant(k, members.get(k).constant());
            for (Expression.Term term : members.get(k).terms()) {
                target.addTerm(k, term.variable().index(), term.coefficient());
            }
        }
    }

    private void add(Lmi lmi) {
        ConeBuilder.MatrixInequality target = cones.lmi(lmi.name(), lmi.order());
        for (Lmi.Term term : lmi.terms()) {
            Variable variable = term.variable();
            if (variable == null) {
                target.addConstant(term.row(), term.column(), term.coefficient());
            } else {
                target.addTerm(term.row(), term.column(), variable.index(), term.coefficient());
            }
        }
    }

    private Answer answer(MPSolutionResponse response) {
        Status status =
                switch (response.getStatus()) {
                    case MPSOLVER_OPTIMAL -> Status.OPTIMAL;
                    case MPSOLVER_INFEASIBLE ->
                        response.getStatusStr().contains("may actually be unbounded")
                                ? Status.NUMERICAL_FAILURE
                                : Status.INFEASIBLE;
                    case MPSOLVER_UNBOUNDED -> Status.UNBOUNDED;
                    default -> Status.NUMERICAL_FAILURE;
                };
        if (status != Status.OPTIMAL) {
            return Answer.of(status);
        }
        double[] reducedCosts = toArray(response.getReducedCostList());
        // A response has no place for the duals of cones or of quadratic rows.
        boolean hasDuals = reducedCosts.length == proto.getVariableCount()
                && response.getDualValueCount() == model.rows().size()
                && model.cones().isEmpty()
                && model.nonsymmetricCones().isEmpty()
                && model.lmis().isEmpty()
                && proto.getConstraintCount() == model.rows().size();
        return new Answer(
                status,
                response.getObjectiveValue(),
                Optional.of(Triangles.primal(model, entries, toArray(response.getVariableValueList()))),
                hasDuals
                        ? Optional.of(new Answer.Dual(
                                toArray(response.getDualValueList()),
                                Arrays.copyOf(reducedCosts, model.variables().size()),
                                List.of(),
                                List.of()))
                        : Optional.empty());
    }

    private static double[] toArray(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
