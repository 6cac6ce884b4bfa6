package dev.conifer.certify;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Graph;
import dev.conifer.lower.Point;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.parallel.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * A bound on a model's optimum from any dual point, after Jansson, Chaykin and Keil (SIAM J. Numer. Anal. 46, 2007).
 *
 * <p>With multipliers in their cones, the Lagrangian lies below the objective on the feasible set. Its least value over
 * a box that holds an optimal point is therefore a bound, however large the dual residual. A scalar contributes the
 * least value of its residual term on its interval, and a matrix that of {@code <S, X>} for {@code X >= 0} with a
 * bounded diagonal. Every operation rounds to the safe side.
 */
public final class CertifiedBound {
    /** Further than this from the objective, a bound may be worse than the one that needs no multipliers. */
    private static final double LOOSE = 1e-2;
    /** The search for a smaller shift stops at this fraction of the objective. */
    private static final double NEGLIGIBLE = 1e-11;

    /** A repair can strand another variable, and each costs a new Lagrangian. */
    private static final int MOST_REPAIRS = 3;

    private final Model model;
    private final Factoriser factoriser;
    private final ImpliedBounds box;
    private final double[] center;
    private final double objective;

    private CertifiedBound(Model model, Point point, Factoriser factoriser) {
        this.model = model;
        this.factoriser = factoriser;
        box = ImpliedBounds.of(model);
        center = Arrays.copyOf(point.values(), model.variables().size());
        for (int j = 0; j < center.length; j++) {
            center[j] = Double.isFinite(center[j]) ? center[j] : 0;
        }
        objective = model.sense().sign() * model.objective().evaluate(center);
    }

    /**
     * A lower bound for a model that minimises, and an upper one for a model that maximises.
     *
     * @param point any point; missing and non-finite numbers count as zero
     * @param analysis gives a clique tree of any chordal extension of a graph. It is asked about the graph of a matrix
     *     variable's entries, and about that of the products in quadratic terms. Where it gives nothing, Gershgorin's
     *     theorem takes the place of a factorisation.
     * @param workers their checkpoint may throw a {@code CancellationException}, which only makes the bound weaker
     * @return nothing if an unbounded variable or trace stands in the way
     */
    public static OptionalDouble of(
            Model model, Point point, Function<Graph, Optional<CliqueTree>> analysis, Workers workers) {
        CertifiedBound certifier = new CertifiedBound(model, point, new Factoriser(analysis, workers));
        double bound = certifier.hasFreeVariableInLmi()
                ? Double.NEGATIVE_INFINITY
                : certifier.from(Multipliers.of(model, point, certifier.box));
        if (!(Math.abs(certifier.objective - bound) <= LOOSE * Math.abs(certifier.objective))) {
            bound = Math.max(bound, certifier.from(Multipliers.zero(model, certifier.box)));
        }
        return Double.isFinite(bound) ? OptionalDouble.of(model.sense().sign() * bound + 0.0) : OptionalDouble.empty();
    }

    /** The residual of such a variable would have to vanish exactly, so the dual matrices are not worth expanding. */
    private boolean hasFreeVariableInLmi() {
        if (!model.objective().products().isEmpty()) {
            return false;
        }
        for (Lmi lmi : model.lmis()) {
            for (Lmi.Term term : lmi.terms()) {
                Variable variable = term.variable();
                if (variable != null
                        && !(variable instanceof MatrixEntry)
                        && box.lower(variable.index()) == Double.NEGATIVE_INFINITY
                        && box.upper(variable.index()) == Double.POSITIVE_INFINITY) {
                    return true;
                }
            }
        }
        return false;
    }

    private double from(Multipliers multipliers) {
        IntervalLagrangian lagrangian = new IntervalLagrangian(model, multipliers, center);
        // Files tie a cone's members to the rest by equalities, which doubles the length of a chain of repairs.
        int most = model.nonsymmetricCones().isEmpty() ? MOST_REPAIRS : 2 * MOST_REPAIRS;
        for (int repair = 0; repair < most && multipliers.repair(model, lagrangian, box); repair++) {
            lagrangian = new IntervalLagrangian(model, multipliers, center);
        }
        double[] curvature = lagrangian.remainder().curvature(factoriser);
        double bound = lagrangian.constant();
        for (Variable variable : model.variables()) {
            bound = Directed.addDown(bound, leastOf(variable, lagrangian, curvature[variable.index()]));
        }
        double negligible = NEGLIGIBLE * Math.max(Math.abs(bound), 1e-9);
        for (MatrixVariable matrix : model.matrices()) {
            if (Double.isFinite(bound)) {
                var search = new ShiftSearch(slack(matrix, lagrangian), box.diagonal(matrix), box.trace(matrix));
                bound = Directed.addDown(bound, -search.leastLoss(factoriser, negligible));
            }
        }
        return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
    }

    /** Bounds {@code r x + curvature (x - center)^2} from below. An entry's {@code r x} is left to its matrix. */
    private double leastOf(Variable variable, IntervalLagrangian lagrangian, double curvature) {
        int j = variable.index();
        double least = 0;
        if (!(variable instanceof MatrixEntry)) {
            double low = lagrangian.low(j);
            double high = lagrangian.high(j);
            least = Directed.least(low, high, box.lower(j), box.upper(j));
            if (curvature > 0) {
                double size = Math.max(-low, high);
                double dip = Directed.divideUp(Directed.multiplyUp(size, size), Directed.multiplyDown(4, curvature));
                least = Math.max(least, Directed.addDown(Directed.least(center[j], low, high), -dip));
            }
        }
        if (!(curvature >= 0)) {
            double reach = Math.max(Directed.addUp(box.upper(j), -center[j]), Directed.addUp(center[j], -box.lower(j)));
            least = Directed.addDown(least, Directed.multiplyDown(curvature, Directed.multiplyUp(reach, reach)));
        }
        return least;
    }

    private static Minorant slack(MatrixVariable matrix, IntervalLagrangian lagrangian) {
        Minorant slack = new Minorant(matrix.order());
        for (MatrixEntry entry : matrix.entries()) {
            int j = entry.index();
            slack.add(entry.row(), entry.column(), entry.isImaginary(), lagrangian.low(j), lagrangian.high(j));
        }
        return slack;
    }
}
