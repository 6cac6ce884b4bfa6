package dev.conifer.ojalgo;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.algebra.Affine;
import dev.conifer.algebra.Concave;
import dev.conifer.algebra.Condition;
import dev.conifer.algebra.Convex;
import dev.conifer.algebra.Problem;
import dev.conifer.algebra.Quantity;
import dev.conifer.algebra.Values;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.ojalgo.translate.Translation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.structure.Access2D;
import org.ojalgo.structure.ElementView2D;

/**
 * Adds matrix expressions and convex functions to an ojAlgo model. It starts from a copy of the model's variables, rows, cones and
 * weights, so build those first. A solve writes the values back to the model's variables, and changes nothing else there.
 *
 * <pre>{@code
 * ConiferAlgebra algebra = ConiferAlgebra.of(model);
 * Affine x = algebra.vector(model.getVariables());
 * algebra.problem().add(Functions.norm2(ConiferAlgebra.constant(exposures).times(x)).atMost(1));
 * Optimisation.Result result = algebra.minimise(Functions.norm1(x));
 * }</pre>
 */
public final class ConiferAlgebra {
    private final ExpressionsBasedModel host;
    private final Translation translation;
    private final Settings settings;
    private final Problem problem;
    private final Expression weights;
    private @Nullable Solution solution;

    private ConiferAlgebra(ExpressionsBasedModel host, Settings settings) {
        this.host = host;
        this.settings = settings;
        translation = Translation.of(host);
        problem = new Problem(translation.model());
        weights = translation.model().objective();
    }

    /** Joins a model as it now is. */
    public static ConiferAlgebra of(ExpressionsBasedModel model) {
        return of(model, Settings.defaults());
    }

    /** The same with Conifer's own settings. */
    public static ConiferAlgebra of(ExpressionsBasedModel model, Settings settings) {
        return new ConiferAlgebra(model, settings);
    }

    /** A dense or sparse matrix of ojAlgo's as a constant. */
    public static Affine constant(Access2D<?> matrix) {
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder columns = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        ElementView2D<?, ?> nonzeros = matrix.nonzeros();
        while (nonzeros.hasNext()) {
            ElementView2D<?, ?> next = nonzeros.next();
            rows.add((int) next.row());
            columns.add((int) next.column());
            values.add(next.doubleValue());
        }
        return Affine.sparse(
                matrix.getRowDim(),
                matrix.getColDim(),
                rows.build().toArray(),
                columns.build().toArray(),
                values.build().toArray());
    }

    /** Takes conditions, and hands out further variables and parameters. Solve with {@link #minimise} or {@link #maximise}. */
    public Problem problem() {
        return problem;
    }

    /** Variables of the model, as a vector. */
    public Affine vector(Variable... variables) {
        return vector(Arrays.asList(variables));
    }

    /** Variables of the model, as a vector. */
    public Affine vector(List<Variable> variables) {
        return Affine.vector(variables.stream().map(translation::imageOf).toList());
    }

    /** A matrix variable of the model. */
    public Affine matrix(PsdMatrix matrix) {
        var image = translation.matrices().get(matrix.name());
        if (image == null) {
            throw new InvalidModelException(matrix + " was not part of the model when it was joined");
        }
        return Affine.of(image);
    }

    /** Minimises the model's own weighted objective plus a scalar. */
    public Optimisation.Result minimise(Convex cost) {
        problem.minimize(cost);
        return solve();
    }

    /** Maximises the model's own weighted objective plus a scalar. */
    public Optimisation.Result maximise(Concave reward) {
        problem.maximize(reward);
        return solve();
    }

    private Optimisation.Result solve() {
        var model = problem.model();
        model.optimize(model.sense(), model.objective().plus(weights));
        Optimisation.Result result = new ConiferSolver(translation, host.options, settings).solve(null);
        solution = ConiferReport.of(result).orElseThrow().solution();
        for (int j = 0; j < result.size() && result.getState().isApproximate(); j++) {
            host.getVariable(j).setValue(BigDecimal.valueOf(result.doubleValue(j)));
        }
        return result;
    }

    /** A quantity's value in the last solve. */
    public MatrixStore<Double> value(Quantity quantity) {
        return store(quantity.value(solution()));
    }

    /** A condition's {@linkplain Condition#dual duals} in the last solve. */
    public MatrixStore<Double> dual(Condition condition) {
        return store(condition.dual(solution()));
    }

    /** The last solve in Conifer's terms, for a {@code Conflict} or a {@code Ray} of {@code problem().model()}. */
    public Solution solution() {
        if (solution == null) {
            throw new IllegalStateException("nothing has been solved yet");
        }
        return solution;
    }

    private static MatrixStore<Double> store(Values values) {
        return R064Store.FACTORY.copy(Access2D.wrap(values.toMatrix()));
    }
}
