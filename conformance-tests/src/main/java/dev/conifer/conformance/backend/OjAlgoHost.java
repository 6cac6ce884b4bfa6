package dev.conifer.conformance.backend;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Matrix;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import dev.conifer.ojalgo.ConiferIntegration;
import dev.conifer.ojalgo.ConiferReport;
import dev.conifer.ojalgo.MatrixInequality;
import dev.conifer.ojalgo.NonquadraticCone;
import dev.conifer.ojalgo.PsdMatrix;
import dev.conifer.ojalgo.QuadraticCone;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;

/**
 * Writes a real model as an ojAlgo model, the way a user of ojAlgo would, and reads the result. Duals are not read, since
 * ojAlgo's presolve removes rows without giving them any.
 */
final class OjAlgoHost {
    private final Model model;
    private final ExpressionsBasedModel host = Optimisation.newEnvironment().newModel();
    private final List<PsdMatrix> matrices;
    private final List<org.ojalgo.optimisation.Variable> variables = new ArrayList<>();

    private OjAlgoHost(Model model, Duration timeLimit) {
        this.model = model;
        host.options.time_abort = timeLimit.toMillis();
        matrices = model.matrices().stream()
                .map(x -> PsdMatrix.create(host, "X" + x.index(), x.order()))
                .toList();
        for (Variable variable : model.variables()) {
            variables.add(
                    variable instanceof MatrixEntry entry
                            ? matrices.get(entry.matrix().index()).entry(entry.row(), entry.column())
                            : host.newVariable("x" + variable.index()));
            limit(image(variable).integer(variable.isInteger()), variable.lower(), variable.upper());
        }
        image("objective", model.objective()).weight(1);
        for (Row row : model.rows()) {
            double constant = row.expression().constant();
            limit(image("row" + row.index(), row.expression()), row.lower() - constant, row.upper() - constant);
        }
        model.cones().forEach(this::add);
        model.nonsymmetricCones().forEach(this::add);
        model.lmis().forEach(this::add);
    }

    static Answer byConifer(Model model, Duration timeLimit) {
        OjAlgoHost written = new OjAlgoHost(model, timeLimit);
        ConiferIntegration conifer = ConiferIntegration.create();
        return written.answer(
                model.sense() == Sense.MINIMIZE ? written.host.minimise(conifer) : written.host.maximise(conifer));
    }

    static Answer byBuiltIn(Model model, Duration timeLimit) {
        OjAlgoHost written = new OjAlgoHost(model, timeLimit);
        return written.answer(model.sense() == Sense.MINIMIZE ? written.host.minimise() : written.host.maximise());
    }

    private org.ojalgo.optimisation.Variable image(Variable variable) {
        return variables.get(variable.index());
    }

    /** The expression without its constant. */
    private org.ojalgo.optimisation.Expression image(String name, Expression expression) {
        org.ojalgo.optimisation.Expression image = host.newExpression(name);
        expression.terms().forEach(term -> image.set(image(term.variable()), term.coefficient()));
        expression
                .products()
                .forEach(product -> image.set(image(product.first()), image(product.second()), product.coefficient()));
        return image;
    }

    private static void limit(ModelEntity<?> entity, double lower, double upper) {
        if (Double.isFinite(lower)) {
            entity.lower(lower);
        }
        if (Double.isFinite(upper)) {
            entity.upper(upper);
        }
    }

    private void add(SecondOrderCone cone) {
        String name = "cone" + cone.index();
        int size = cone.members().size();
        QuadraticCone target = cone.isRotated()
                ? QuadraticCone.createRotated(host, name, size)
                : QuadraticCone.create(host, name, size);
        for (int k = 0; k < size; k++) {
            target.add(k, cone.members().get(k).constant());
            for (Expression.Term term : cone.members().get(k).terms()) {
                target.add(k, image(term.variable()), term.coefficient());
            }
        }
    }

    private void add(NonsymmetricCone cone) {
        String name = "nonsymmetric" + cone.index();
        int size = cone.members().size();
        NonquadraticCone target;
        if (cone instanceof PowerCone power) {
            target = cone.isDual()
                    ? NonquadraticCone.createDualPower(host, name, size, power.exponents())
                    : NonquadraticCone.createPower(host, name, size, power.exponents());
        } else {
            target = cone.isDual()
                    ? NonquadraticCone.createDualExponential(host, name)
                    : NonquadraticCone.createExponential(host, name);
        }
        for (int k = 0; k < size; k++) {
            target.add(k, cone.members().get(k).constant());
            for (Expression.Term term : cone.members().get(k).terms()) {
                target.add(k, image(term.variable()), term.coefficient());
            }
        }
    }

    private void add(Lmi lmi) {
        MatrixInequality target = MatrixInequality.create(host, "lmi" + lmi.index(), lmi.order());
        for (Lmi.Term term : lmi.terms()) {
            Variable variable = term.variable();
            if (variable == null) {
                target.add(term.row(), term.column(), term.coefficient());
            } else {
                target.add(term.row(), term.column(), image(variable), term.coefficient());
            }
        }
    }

    private Answer answer(Optimisation.Result result) {
        Status status =
                switch (result.getState()) {
                    case OPTIMAL, DISTINCT -> Status.OPTIMAL;
                    case INFEASIBLE -> Status.INFEASIBLE;
                    case UNBOUNDED -> Status.UNBOUNDED;
                    default -> Status.NUMERICAL_FAILURE;
                };
        if (status != Status.OPTIMAL) {
            return Answer.of(status);
        }
        double[] values = variables.stream()
                .mapToDouble(variable -> result.doubleValue(host.indexOf(variable)))
                .toArray();
        List<Matrix> factors = matrices.stream()
                .<Matrix>map(x -> new Matrix.Factored(
                        ConiferReport.of(result).orElseThrow().factor(x).toRawCopy2D(), new double[0][]))
                .toList();
        return new Answer(
                status,
                result.getValue() + model.objective().constant(),
                Optional.of(new Answer.Primal(values, factors)),
                Optional.empty());
    }
}
