package dev.conifer.run;

import dev.conifer.certify.CertifiedBound;
import dev.conifer.lower.Face;
import dev.conifer.lower.Lowering;
import dev.conifer.lower.Point;
import dev.conifer.model.FacialStep;
import dev.conifer.model.Model;
import dev.conifer.parallel.Workers;
import dev.conifer.plan.Analyses;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Iteration;
import dev.conifer.program.Stopwatch;
import dev.conifer.scale.Units;
import dev.conifer.sieve.Sieve;
import dev.conifer.verify.Assessment;
import dev.conifer.verify.Verifier;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One solve, from the model to its result. */
public final class Solve {
    private static final String RANDOMISED =
            "the slack is too large to factor, so its least eigenvalue has a randomised bound,"
                    + " which is wrong with a probability below 1e-12; the certified bound does not use it";
    private static final String BY_CHAIN =
            "facial reduction shows infeasibility; no single certificate was found, and none may exist, so the duals are zero";
    private static final String ON_FACE = "the model has no interior and was solved on a face, after facial reduction;"
            + " the duals are those of that smaller problem, since none were found for the whole, and none may exist";

    /** Two objectives agree if they differ by no more than so many times the error allowed to each. */
    private static final double AGREEMENT = 4;

    private final Effort effort;
    private final Controls controls;
    private final Analyses analyses;
    private @Nullable Choice choice;
    private @Nullable Symptoms symptoms;
    private @Nullable Resumption resumption;
    private List<FacialStep> facialSteps = List.of();

    /** No permitted method fits in the heap. */
    public static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TooLarge(String message) {
            super(message);
        }
    }

    private Solve(Effort effort, Analyses analyses) {
        this.effort = effort;
        this.analyses = analyses;
        controls = effort.controls;
    }

    /**
     * Solves a model.
     *
     * @param memory the symbolic analysis of an earlier solve, which this one's replaces
     * @param start an earlier result to go on from, if any
     */
    public static Result of(
            Model model, Controls controls, AtomicReference<Analyses.Results> memory, @Nullable Result start) {
        try (Effort effort = new Effort(controls)) {
            Analyses analyses = new Analyses(Objects.requireNonNull(memory.get()), effort.deadline);
            Result result = new Solve(effort, analyses).solve(model, start);
            memory.set(analyses.results());
            return result;
        }
    }

    /** The choice that a solve would make. */
    public static Choice choice(Model model, Controls controls, Analyses analyses) {
        ConicProgram program = new Lowering(model, Workers.alone()).program();
        return new Descent(model, program, controls, analyses, new Stopwatch(), null)
                .first()
                .describe();
    }

    private Result solve(Model model, @Nullable Result start) {
        Termination termination;
        Point point;
        Assessment assessment;
        try {
            effort.deadline.run();
            Resumption earlier = start == null ? null : start.resumption();
            Lowering lowering = new Lowering(model, earlier == null ? null : earlier.objective(), effort.workers);
            lowering.warnings().forEach(effort::warn);
            Sieve sieve = Sieve.of(model, effort.deadline, effort::warn);
            Face face = sieve == null ? null : sieve.face();
            boolean refuted = sieve != null && face == null;
            Finding finding = optimise(model, lowering, start, !refuted);
            if (sieve != null && face != null && mayLieOff(face, finding)) {
                Lowering reduced = lowering.on(face);
                Finding onFace = solveOnFace(model, reduced, finding);
                if (onFace != null && isCutShort(onFace, finding)) {
                    finding = finding.with(onFace.status());
                } else if (onFace != null) {
                    effort.warn(ON_FACE);
                    facialSteps = sieve.chain();
                    lowering = reduced;
                    finding = onFace;
                }
            }
            if (!lowering.program().cones().patterned().isEmpty()
                    && choice != null
                    && choice.trees().isEmpty()
                    && finding.point().assessment().isMeasured()) {
                effort.warn(RANDOMISED);
            }
            if (symptoms != null && finding.status().isGiveUp() && !refuted) {
                symptoms.explain(finding, model).forEach(effort::warn);
            }
            if (finding.status() == Termination.UNBOUNDED && !refuted) {
                finding = confirmFeasible(model, lowering, finding);
            }
            termination = finding.status();
            point = lowering.raise(
                    finding.point().x(), finding.point().z(), finding.point().factors());
            assessment = finding.point().assessment();
            if (sieve != null && refuted) {
                facialSteps = sieve.chain();
                if (termination != Termination.INFEASIBLE) {
                    effort.warn(BY_CHAIN);
                    termination = Termination.INFEASIBLE;
                    point = Point.origin(model);
                    assessment = Assessment.proved(model.sense().sign() * Double.POSITIVE_INFINITY);
                    resumption = null;
                }
            }
        } catch (Deadline.Reached reached) {
            effort.stopwatch.lap("unfinished set-up");
            termination = reached.status;
            point = Point.origin(model);
            assessment = Assessment.unmeasured(Double.NaN);
        }
        effort.deadline.enter(Deadline.Stage.CERTIFICATION);
        OptionalDouble bound = termination.isCertificate()
                ? OptionalDouble.empty()
                : CertifiedBound.of(model, point, analyses::quickTree, effort.workers);
        Stopwatch stopwatch = effort.stopwatch;
        stopwatch.lap("certified bound");
        return new Result(
                termination,
                point,
                assessment,
                bound,
                choice,
                effort.iterations,
                stopwatch.seconds(),
                stopwatch.phases(),
                List.copyOf(effort.warnings),
                facialSteps,
                resumption);
    }

    /** Where a chain has refuted the model, the first attempt is made only for the sake of a plain certificate. */
    private Finding optimise(Model model, Lowering lowering, @Nullable Result start, boolean persist) {
        Resumption earlier = start == null ? null : start.resumption();
        Units earlierUnits = earlier == null ? null : earlier.units();
        Way first = new Descent(model, lowering.program(), controls, analyses, effort.stopwatch, earlierUnits).first();
        first.requireFit();
        Units units = first instanceof Pipeline pipeline ? pipeline.units() : null;
        choice = first.describe();
        if (controls.route() == null) {
            first.method().caveat().ifPresent(controls.log());
        }
        if (start != null
                && !(earlier != null
                        && Objects.equals(earlier.units(), units)
                        && first.method().resume(earlier.state()))) {
            effort.log(
                    "The warm start is ignored: it needs one method other than completion in both solves, and models of one shape.");
        }
        Attempts attempts = new Attempts(effort, first, new Verifier(lowering, lowering.program(), effort.workers));
        if (earlier != null) {
            attempts.mayStartCold(
                    () -> new Descent(model, lowering.program(), controls, analyses, effort.stopwatch, null).first());
        }
        // The iterates of a program without a solution run off, and neither they nor a stall are a place to start from.
        Termination status = attempts.best().status();
        if (!status.isCertificate() && status != Termination.NUMERICAL_FAILURE) {
            effort.deadline.enter(Deadline.Stage.RECOVERY);
            Iteration.State state = first.method().suspend();
            resumption = state == null ? null : new Resumption(units, state, lowering.objectiveForm());
        }
        Finding finding = persist ? attempts.finish() : attempts.best();
        choice = attempts.choice();
        symptoms = attempts.symptoms();
        return finding;
    }

    /** A point within the tolerance of a model without an interior can be far from its face, and from its optimum. */
    private static boolean mayLieOff(Face face, Finding finding) {
        double[] x = finding.point().x();
        return switch (finding.status()) {
            case OPTIMAL, UNBOUNDED ->
                face.variables().stream().anyMatch(j -> x[j] != 0)
                        || face.lmiVertices().stream().anyMatch(vertices -> !vertices.isEmpty());
            case NEAR_OPTIMAL, NUMERICAL_FAILURE -> true;
            case INFEASIBLE, TIME_LIMIT, ITERATION_LIMIT, CANCELLED -> false;
        };
    }

    /** Whether a limit ended the solve on the face before it had a better point. The whole model's is then kept, unconfirmed. */
    private static boolean isCutShort(Finding onFace, Finding whole) {
        return !onFace.status().isConclusive()
                && !onFace.status().isGiveUp()
                && !whole.status().isCertificate()
                && !(onFace.error() < whole.error());
    }

    /** Returns nothing if the finding on the whole model stands, which is the better one to have because of its duals. */
    private @Nullable Finding solveOnFace(Model model, Lowering reduced, Finding whole) {
        effort.log("The model has no interior. Solving it on the face that holds its feasible points.");
        Attempts attempts;
        try {
            effort.deadline.enter(Deadline.Stage.SOLVING);
            Pipeline pipeline =
                    new Descent(model, reduced.program(), controls, analyses, effort.stopwatch, null).pipeline();
            if (!pipeline.fits()) {
                return null;
            }
            attempts = new Attempts(effort, pipeline, new Verifier(reduced, reduced.program(), effort.workers));
        } catch (Deadline.Reached reached) {
            if (whole.status().isCertificate()) {
                throw reached;
            }
            return whole.with(reached.status);
        }
        Finding found = attempts.finish();
        double value = found.point().assessment().objective();
        double allowed = AGREEMENT * Math.max(controls.tolerance(), found.error()) * Math.max(1, Math.abs(value));
        boolean agrees = Math.abs(whole.point().assessment().objective() - value) <= allowed;
        boolean stands =
                switch (found.status()) {
                    case OPTIMAL -> agrees && whole.status() == Termination.OPTIMAL;
                    case NEAR_OPTIMAL -> agrees && whole.status() != Termination.NUMERICAL_FAILURE;
                    case UNBOUNDED -> whole.status() == Termination.UNBOUNDED;
                    case NUMERICAL_FAILURE -> true;
                    case INFEASIBLE, TIME_LIMIT, ITERATION_LIMIT, CANCELLED -> false;
                };
        if (stands) {
            return null;
        }
        choice = attempts.choice();
        symptoms = attempts.symptoms();
        return found;
    }

    /** A ray shows only that the dual is infeasible. The model may be infeasible as well, and then that is the answer. */
    private Finding confirmFeasible(Model model, Lowering lowering, Finding ray) {
        effort.log("The objective improves along a ray. Checking that a feasible point exists.");
        effort.deadline.enter(Deadline.Stage.SOLVING);
        ConicProgram program = lowering.program().withoutObjective();
        Pipeline pipeline = new Descent(model, program, controls, analyses, effort.stopwatch, null).pipeline();
        pipeline.requireFit();
        Finding found = new Attempts(effort, pipeline, new Verifier(lowering, program, effort.workers)).finish();
        Verifier.Checked point = found.point();
        if (found.status() == Termination.INFEASIBLE) {
            return found;
        }
        if (point.assessment().primalViolation().share() <= controls.tolerance()) {
            return ray;
        }
        effort.warn("the objective improves without end along a ray, but no feasible point was found;"
                + " solve the model without its objective to see why");
        return new Finding(
                found.status() == Termination.NEAR_OPTIMAL ? Termination.NUMERICAL_FAILURE : found.status(),
                new Verifier.Checked(point.x(), point.z(), point.factors(), Assessment.unmeasured(Double.NaN)),
                found.restored(),
                found.ownError());
    }
}
