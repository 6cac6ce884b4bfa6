package dev.conifer.verify;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Vectors;
import dev.conifer.lower.Lowering;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Axes;
import dev.conifer.program.ChordalPattern;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.FactoredMatrix;
import dev.conifer.program.Magnitudes;
import dev.conifer.program.Objective;
import dev.conifer.program.PartialMatrix;
import dev.conifer.program.Pattern;
import dev.conifer.program.PatternedCone;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.ScaledMatrix;
import dev.conifer.program.VectorCone;
import dev.conifer.recover.LowRankCompletion;
import dev.conifer.recover.LowRankFactor;
import dev.conifer.recover.PrincipalAxes;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Measures what will be handed to the user on the unscaled program. The matrices are first completed, and the point is
 * measured with the entries of their factors, so they are positive semidefinite by construction. The slack on the other
 * side of each matrix cone is recomputed from the data and tested by factoring it.
 *
 * <p>The {@link Inspection} judges each row, cone and column at its own size, and the DIMACS errors come from the same
 * residuals. A residual is counted less the rounding error of its own evaluation, which no point could avoid.
 */
public final class Verifier {
    /** The share of its terms that a DIMACS residual does not count. */
    static final double ROUNDING = 4 * Math.ulp(1.0);

    /**
     * What a certificate gains, as a share of its terms, must be far above rounding, and so many times its violation.
     * It then rules out all points whose terms are not that many times the constants that they meet.
     */
    private static final double LEAST_GAIN = 1e-11;

    private static final double GAIN_OVER_VIOLATION = 1e3;

    /** The share of the objective that making rounded forms convex may move, which is about what 8 digits leave open. */
    private static final double ROUNDED_DATA = 1e-6;

    /** A diagonal entry that lacks more than this was not lost to a lower rank. */
    private static final double MOST_RESTORED = 1.001;

    private final Inspection.Subject subject;
    private final ConicProgram program;
    private final SparseMatrix rows;
    private final Workers workers;

    /** A point as the user gets it, and what it achieves. */
    public record Checked(double[] x, double[] z, List<LowRankFactor> factors, Assessment assessment) {}

    /** For the program of a lowering, with any objective. */
    public Verifier(Lowering origin, ConicProgram program, Workers workers) {
        this(
                new Inspection.Subject(origin, program, program.rows().transpose(), new Axes(program), List.of()),
                workers);
    }

    private Verifier(Inspection.Subject subject, Workers workers) {
        this.subject = subject;
        this.workers = workers;
        program = subject.program();
        rows = program.rows();
    }

    /**
     * The same with a tree that covers each matrix cone. Without trees a partial matrix keeps its own cliques, and a slack
     * gets a {@link RandomisedBound}.
     */
    public Verifier on(List<CliqueTree> trees) {
        return new Verifier(
                new Inspection.Subject(subject.origin(), program, subject.columns(), subject.axes(), trees), workers);
    }

    public boolean hasQuadraticRows() {
        return subject.origin().hasQuadraticRows();
    }

    /**
     * Checks a point. A certificate is first scaled to change the objective by 1.
     *
     * @param allowance the error that a lower rank may cause in each entry of a scaled matrix
     */
    public Checked check(PrimalDual point, double allowance) {
        return check(point, allowance, draft -> {});
    }

    /** The same, but it first shows the completed point with its errors unmeasured, in case the rest is cancelled. */
    public Checked check(PrimalDual point, double allowance, Consumer<Checked> draft) {
        return check(point, allowance, false, draft);
    }

    /**
     * A solution in linear time, with its errors unmeasured. A factor stays as it is. A partial matrix becomes zero, and the
     * objective on its side is then unknown.
     */
    public Checked sketch(PrimalDual point) {
        double[] x = point.x().clone();
        double[] z = point.z().clone();
        List<LowRankFactor> factors = new ArrayList<>();
        boolean primalKnown = true;
        boolean dualKnown = true;
        for (ScaledMatrix matrix : point.matrices()) {
            PatternedCone cone = program.cones().patterned(factors.size());
            LowRankFactor factor = new LowRankFactor(cone.order(), 0, new double[0], new double[0]);
            if (matrix instanceof FactoredMatrix given) {
                factor = rescaled(given.factor().copy(), matrix, 1);
            } else {
                primalKnown &= !cone.completable();
                dualKnown &= cone.completable();
            }
            factors.add(factor);
            adopt(factor, cone, x, z);
        }
        VectorCones.moveInto(program.cones(), z);
        Assessment values = objectives(x, z);
        return new Checked(
                x,
                z,
                factors,
                Assessment.ofObjectives(
                        primalKnown ? values.objective() : Double.NaN,
                        dualKnown ? values.dualObjective() : Double.NaN));
    }

    /** Checks a certificate after {@link Polishing}, which can mend it, and can spoil one that needed none. */
    public Checked checkPolished(PrimalDual certificate) {
        return check(certificate, 0, true, draft -> {});
    }

    private Checked check(PrimalDual point, double allowance, boolean polished, Consumer<Checked> draft) {
        double scale =
                switch (point.ending()) {
                    case SOLUTION -> 1;
                    case INFEASIBILITY -> -1 / Vectors.dot(program.constants(), point.z());
                    case RAY -> -1 / Vectors.dot(program.objective().linear(), point.x());
                };
        if (!(scale > 0 && Double.isFinite(scale))) {
            return new Checked(point.x(), point.z(), List.of(), Assessment.unmeasured(Double.NaN));
        }
        double[] x = Vectors.times(point.ending() == Ending.INFEASIBILITY ? 0 : scale, point.x());
        double[] z = Vectors.times(point.ending() == Ending.RAY ? 0 : scale, point.z());
        List<LowRankFactor> factors = new ArrayList<>();
        for (int index = 0; index < point.matrices().size(); index++) {
            LowRankFactor factor = factor(point.matrices().get(index), index, scale, allowance);
            factors.add(factor);
            adopt(factor, program.cones().patterned(index), x, z);
        }
        VectorCones.moveInto(program.cones(), z);
        if (point.ending() == Ending.SOLUTION && subject.origin().hasQuadraticRows()) {
            followGradients(x, z);
        }
        if (point.ending() != Ending.RAY) {
            BoundMultipliers.absorb(program, subject.columns(), subject.axes(), point.ending(), x, z);
        }
        if (polished) {
            polish(point.ending(), x, z, factors);
        }
        Assessment objectives = objectives(x, z);
        draft.accept(new Checked(x, z, factors, objectives));
        workers.checkpoint();
        List<double[]> diagonals = new ArrayList<>();
        for (LowRankFactor factor : factors) {
            diagonals.add(factor.diagonal());
        }
        Magnitudes at = Magnitudes.of(program.cones(), subject.axes(), x, z, diagonals);
        // The user sees one multiplier for a quadratic row, so the rest of its cone counts as it is.
        for (int k = subject.origin().firstQuadraticRow(), end = program.cones().firstMatrixRow(); k < end; k++) {
            at.z()[k] = Math.abs(z[k]);
        }
        Inspection inspection = new Inspection(subject, point.ending(), x, z, at, workers);
        Assessment assessment = point.ending() == Ending.SOLUTION
                ? assessSolution(inspection, x, z, objectives)
                : assessCertificate(inspection, point.ending(), x, z, at);
        return new Checked(x, z, factors, assessment);
    }

    private void polish(Ending ending, double[] x, double[] z, List<LowRankFactor> factors) {
        double[] changes = Polishing.apply(subject, ending, x, z);
        for (int cone = 0; cone < factors.size(); cone++) {
            LowRankFactor factor = factors.get(cone);
            for (int vertex = 0; vertex < factor.order(); vertex++) {
                factor.scaleRow(vertex, Math.sqrt(1 + changes[subject.axes().ofVertex(cone, vertex)]));
            }
            adopt(factor, program.cones().patterned(cone), x, z);
        }
    }

    private void followGradients(double[] x, double[] z) {
        List<VectorCone> cones = program.cones().vectors();
        double[] s = program.slacks(x, 1);
        for (int cone = 0; cone < cones.size(); cone++) {
            if (subject.origin().quadraticRow(cone) != null) {
                VectorCones.followGradient(
                        s, cones.get(cone).first(), cones.get(cone).end(), z);
            }
        }
    }

    private LowRankFactor factor(ScaledMatrix matrix, int cone, double scale, double allowance) {
        CliqueTree tree = subject.tree(cone);
        LowRankFactor factor;
        if (matrix instanceof PartialMatrix given) {
            PartialMatrix partial = tree == null ? given : given.on(tree);
            ChordalPattern pattern = partial.pattern();
            factor = LowRankCompletion.complete(
                    pattern.tree(), pattern.hermitian(), partial::load, allowance, workers::checkpoint);
        } else {
            IndexSets parts = program.cones().patterned(cone).pattern().graph().components();
            factor = PrincipalAxes.of(((FactoredMatrix) matrix).factor(), parts, allowance, workers::checkpoint);
        }
        return rescaled(factor, matrix, scale);
    }

    private static LowRankFactor rescaled(LowRankFactor factor, ScaledMatrix matrix, double scale) {
        for (int vertex = 0; vertex < factor.order(); vertex++) {
            // What a lower rank drops is positive semidefinite, so it shows most on the diagonal. Restore that.
            double ratio = matrix.entry(vertex, vertex, false) / factor.real(vertex, vertex);
            double length = Math.sqrt(ratio > 1 && ratio < MOST_RESTORED ? scale * ratio : scale);
            factor.scaleRow(vertex, length * matrix.scales()[vertex]);
        }
        return factor;
    }

    /** Puts a factor's entries in x, for a matrix variable, or in z, for an LMI. */
    private void adopt(LowRankFactor factor, PatternedCone cone, double[] x, double[] z) {
        Pattern pattern = cone.pattern();
        for (int place = 0; place < pattern.size(); place++) {
            int i = pattern.rows()[place];
            int j = pattern.columns()[place];
            double entry = pattern.imaginary()[place] ? factor.imaginary(i, j) : factor.real(i, j);
            if (cone.completable()) {
                x[rows.column(rows.start(cone.first() + place))] = entry;
            }
            z[cone.first() + place] = cone.completable() ? 0 : pattern.weight(place) * entry;
        }
    }

    private Assessment assessCertificate(Inspection found, Ending ending, double[] x, double[] z, Magnitudes at) {
        boolean isRay = ending == Ending.RAY;
        double[] data = isRay ? program.objective().linear() : program.constants();
        double[] magnitudes = isRay ? at.x() : at.z();
        double terms = 0;
        for (int k = 0; k < data.length; k++) {
            terms += Math.abs(data[k]) * magnitudes[k];
        }
        double gain = -Vectors.dot(data, isRay ? x : z) - subject.origin().raisedShare(z) * terms;
        for (int row = 0; !isRay && row < program.roundings().length; row++) {
            gain -= program.rounding(row) * Math.abs(z[row]);
        }
        Breach worst = found.primal().orWorse(found.dual());
        double infinity = Math.signum(program.objective().unit()) * (isRay ? -1 : 1) * Double.POSITIVE_INFINITY;
        if (!(gain > terms * Math.max(LEAST_GAIN, GAIN_OVER_VIOLATION * worst.share()))
                || (isRay && subject.origin().mayTurnBack(x, gain))) {
            return Assessment.unmeasured(infinity);
        }
        Breach primal = isRay ? worst : Breach.NONE;
        Breach dual = isRay ? Breach.NONE : worst;
        return new Assessment(infinity, infinity, primal.share(), dual.share(), 0, 0, 0, primal, dual);
    }

    private Assessment objectives(double[] x, double[] z) {
        Objective objective = program.objective();
        double halfQuadratic = Vectors.dot(x, objective.quadratic().times(x)) / 2;
        double added = addedCurvature(x);
        return Assessment.ofObjectives(
                objective.inModelTerms(Vectors.dot(objective.linear(), x) + halfQuadratic - added),
                objective.inModelTerms(-Vectors.dot(program.constants(), z) - halfQuadratic - added));
    }

    private double addedCurvature(double[] x) {
        return program.objective().isQuadratic() ? subject.origin().addedCurvature(x) : 0;
    }

    private Assessment assessSolution(Inspection found, double[] x, double[] z, Assessment objectives) {
        double[] rz = lessNoise(found.shortfalls, found.shortfallTerms);
        double[] rx = lessNoise(found.columns.values(), found.columns.sizes().terms());
        for (int j = 0; j < rx.length; j++) {
            // What the dual equation leaves on a matrix variable's entries is its slack.
            rx[j] = subject.axes().entryRow(j) < 0 ? rx[j] : 0;
        }
        Objective objective = program.objective();
        double value = objectives.objective();
        double dualValue = objectives.dualObjective();
        double gap = Math.abs(value - dualValue);
        double hidden = Math.max(Math.abs(Vectors.dot(rz, z, 0, rz.length)), Math.abs(Vectors.dot(rx, x)));
        double raised = addedCurvature(x) + subject.origin().raisedRows(z);
        hidden = raised > ROUNDED_DATA * Math.max(1, Math.abs(value)) ? Math.max(hidden, raised) : hidden;
        return new Assessment(
                value,
                dualValue,
                largest(Vectors.norm(rz), found.lmis) / (1 + Vectors.largest(program.constants())),
                largest(Vectors.norm(rx), found.dualSlacks) / (1 + Vectors.largest(objective.linear())),
                gap / (1 + Math.abs(value) + Math.abs(dualValue)),
                Math.max(gap, hidden) / Math.max(1, Math.abs(value)),
                uncertainty(found, z) / Math.max(1, Math.abs(value)),
                found.primal(),
                found.dual());
    }

    /** Each row's terms times its multiplier, times the unit roundoff. The rows of a matrix variable hold no data. */
    private double uncertainty(Inspection found, double[] z) {
        double[] weights = Vectors.product(found.rows.sizes().terms(), z);
        for (PatternedCone cone : program.cones().patterned()) {
            if (cone.completable()) {
                Arrays.fill(weights, cone.first(), cone.end(), 0);
            }
        }
        double sum = 0;
        for (double weight : weights) {
            sum += Math.abs(weight);
        }
        return 0x1p-53 * sum;
    }

    private static double largest(double residual, List<MatrixSlack> matrices) {
        double largest = residual;
        for (MatrixSlack matrix : matrices) {
            largest = Math.max(largest, matrix.deficit());
        }
        return largest;
    }

    private static double[] lessNoise(double[] residuals, double[] terms) {
        double[] excess = new double[residuals.length];
        for (int i = 0; i < excess.length; i++) {
            excess[i] = Math.copySign(Math.max(0, Math.abs(residuals[i]) - ROUNDING * terms[i]), residuals[i]);
        }
        return excess;
    }
}
