package dev.conifer.ojalgo;

import dev.conifer.Errors;
import dev.conifer.Factor;
import dev.conifer.Method;
import dev.conifer.Plan;
import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.diagnose.Ray;
import dev.conifer.model.Constraint;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.ojalgo.translate.Translation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.structure.Access1D;

/**
 * What Conifer knows of a solve beyond ojAlgo's {@link Optimisation.Result}: the bound, the errors, the method, and the
 * values and duals of matrices and cones. Later changes to the model do not affect it.
 *
 * <p>Matrices and cones are looked up by name, so a handle serves for the copies of its model too. Their duals lie in
 * the dual cone in either sense. For an infeasible continuous model they are part of the certificate, and for a mixed-integer
 * one they belong to the model with the integers fixed at their best values.
 */
public final class ConiferReport {
    private final Model model;
    private final Map<String, MatrixVariable> matrices;
    private final Map<String, Constraint> cones;
    private final HostAnswer answer;

    /** A result is final and has no free field, but every copy of it keeps the supplier of its multipliers. */
    record Carrier(ConiferReport report, double[] multipliers) implements Supplier<Access1D<?>> {
        @Override
        public Access1D<?> get() {
            return ArrayR064.wrap(multipliers);
        }
    }

    ConiferReport(Translation translation, HostAnswer answer) {
        this.model = translation.model();
        this.matrices = translation.matrices();
        this.cones = translation.cones();
        this.answer = answer;
    }

    /** The report of a result; empty if another solver, or ojAlgo's presolve alone, produced the result. */
    public static Optional<ConiferReport> of(Optimisation.Result result) {
        return result.getDualSolution().map(duals -> duals instanceof Carrier carrier ? carrier.report : null);
    }

    /** How the solve ended. */
    public Status status() {
        return answer.status();
    }

    /** A bound that the optimum provably does not pass. With integer variables it is that of the relaxation. */
    public OptionalDouble certifiedBound() {
        return answer.relaxation().certifiedBound();
    }

    /** The dual objective, or with integer variables the bound that branching reached. It is not certified. */
    public double dualBound() {
        return answer.bound();
    }

    /** The relative residuals and gap of the point. */
    public Errors errors() {
        return solution().errors();
    }

    /** The method that ran. */
    public Method method() {
        return answer.relaxation().method();
    }

    /** The cliques and the estimates behind the choice of method. */
    public Plan plan() {
        return answer.relaxation().plan();
    }

    /** The number of interior-point iterations, over all nodes. */
    public long iterations() {
        return answer.iterations();
    }

    /** The number of branch-and-bound nodes; 0 for a continuous model. */
    public long nodes() {
        return answer.nodes();
    }

    /** The time spent in Conifer. */
    public double seconds() {
        return answer.seconds();
    }

    /** The matrix U with {@code X = U U'}. It has as few columns as the tolerance allows, and at least one. */
    public MatrixStore<Double> factor(PsdMatrix matrix) {
        return Stores.factor(solution().factor(solved(matrix)));
    }

    /** The whole of X, also the entries that the model never used, as a view that takes no more memory than U. */
    public MatrixStore<Double> value(PsdMatrix matrix) {
        return Stores.product(solution().factor(solved(matrix)));
    }

    /** The dual slack matrix S of a matrix variable, with {@code S X = 0}. It is sparse: 0 outside the used entries. */
    public MatrixStore<Double> dual(PsdMatrix matrix) {
        return Stores.ofGradient(solved(matrix), lagrangianGradient());
    }

    /** The dual matrix Z of an inequality, as a view that takes no more memory than its factor. */
    public MatrixStore<Double> dual(MatrixInequality inequality) {
        return Stores.product(solution().dual(solved(inequality)));
    }

    /** The matrix V with {@code Z = V V'}. It has as few columns as the tolerance allows, and at least one. */
    public MatrixStore<Double> dualFactor(MatrixInequality inequality) {
        return Stores.factor(solution().dual(solved(inequality)));
    }

    /** The dual vector of a cone, as a column with one number a member. */
    public MatrixStore<Double> dual(QuadraticCone cone) {
        if (cones.get(cone.name()) instanceof SecondOrderCone solved) {
            return R064Store.FACTORY.column(solution().dual(solved));
        }
        throw unknown(cone.toString());
    }

    /** The dual vector of an exponential or power cone, as a column with one number a member. It lies in the dual cone. */
    public MatrixStore<Double> dual(NonquadraticCone cone) {
        if (cones.get(cone.name()) instanceof NonsymmetricCone solved) {
            return R064Store.FACTORY.column(solution().dual(solved));
        }
        throw unknown(cone.toString());
    }

    /** For an unbounded model, the names of the variables that move along its ray, with their steps. Else empty. */
    public Map<String, Double> ray() {
        Map<String, Double> steps = new LinkedHashMap<>();
        if (status() == Status.UNBOUNDED && answer.relaxation().status() == Status.UNBOUNDED) {
            Ray.of(model, answer.relaxation()).steps().forEach((variable, step) -> steps.put(variable.name(), step));
        }
        return steps;
    }

    Solution solution() {
        return answer.best().orElse(answer.relaxation());
    }

    private MatrixVariable solved(PsdMatrix matrix) {
        return Optional.ofNullable(matrices.get(matrix.name())).orElseThrow(() -> unknown(matrix.toString()));
    }

    private Lmi solved(MatrixInequality inequality) {
        if (cones.get(inequality.name()) instanceof Lmi lmi) {
            return lmi;
        }
        throw unknown(inequality.toString());
    }

    private static IllegalArgumentException unknown(String part) {
        return new IllegalArgumentException(part + " was not part of the model that was solved");
    }

    /** The gradient of the Lagrangian without the terms of the matrix variables' own cones, which must balance it. */
    private double[] lagrangianGradient() {
        Solution solution = solution();
        int sign = model.sense().sign();
        double[] point = solution.values();
        double[] gradient = new double[point.length];
        if (!Double.isInfinite(solution.objective())) {
            addGradient(model.objective(), sign, point, gradient);
        }
        for (Variable variable : model.variables()) {
            gradient[variable.index()] -= sign * solution.reducedCost(variable);
        }
        for (Row row : model.rows()) {
            addGradient(row.expression(), -sign * solution.dual(row), point, gradient);
        }
        for (SecondOrderCone cone : model.cones()) {
            subtractGradients(cone.members(), solution.dual(cone), point, gradient);
        }
        for (NonsymmetricCone cone : model.nonsymmetricCones()) {
            subtractGradients(cone.members(), solution.dual(cone), point, gradient);
        }
        for (Lmi lmi : model.lmis()) {
            Factor dual = solution.dual(lmi);
            for (Lmi.Term term : lmi.terms()) {
                Variable variable = term.variable();
                if (variable != null) {
                    int copies = term.row() == term.column() ? 1 : 2;
                    gradient[variable.index()] -= copies * term.coefficient() * dual.entry(term.row(), term.column());
                }
            }
        }
        return gradient;
    }

    private static void subtractGradients(List<Expression> members, double[] dual, double[] point, double[] gradient) {
        for (int i = 0; i < dual.length; i++) {
            addGradient(members.get(i), -dual[i], point, gradient);
        }
    }

    private static void addGradient(Expression function, double weight, double[] point, double[] gradient) {
        for (Expression.Term term : function.terms()) {
            gradient[term.variable().index()] += weight * term.coefficient();
        }
        for (Expression.Product product : function.products()) {
            int first = product.first().index();
            int second = product.second().index();
            gradient[first] += weight * product.coefficient() * point[second];
            gradient[second] += weight * product.coefficient() * point[first];
        }
    }

    @Override
    public String toString() {
        return status().label() + " by " + method().label() + " in " + iterations() + " iterations";
    }
}
