package dev.conifer;

import dev.conifer.certify.CertifiedBound;
import dev.conifer.lower.Lowering;
import dev.conifer.lower.Point;
import dev.conifer.model.Model;
import dev.conifer.plan.Analyses;
import dev.conifer.plan.Route;
import dev.conifer.program.ConicProgram;
import dev.conifer.scale.Units;
import dev.conifer.verify.Assessment;
import dev.conifer.verify.Verifier;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One solve, from the model to the solution. */
final class Run {
    private final Effort effort;
    private final Settings settings;
    private final Analyses analyses;
    private @Nullable Plan plan;
    private @Nullable Resumption resumption;

    Run(Effort effort, Analyses analyses) {
        this.effort = effort;
        this.analyses = analyses;
        settings = effort.settings;
    }

    Solution solve(Model model, @Nullable Solution start) {
        Status status;
        Point point = null;
        Assessment assessment = Assessment.unmeasured(Double.NaN);
        List<String> warnings = List.of();
        try {
            effort.deadline.run();
            Lowering lowering = new Lowering(model, effort.workers);
            warnings = lowering.warnings();
            for (String warning : warnings) {
                settings.listener().onMessage("Warning: " + warning + ".");
            }
            Outcome outcome = optimise(lowering, start);
            if (outcome.status() == Status.UNBOUNDED) {
                outcome = confirmFeasible(lowering, outcome);
            }
            status = outcome.status();
            point = lowering.raise(
                    outcome.point().x(), outcome.point().z(), outcome.point().factors());
            assessment = outcome.point().assessment();
        } catch (Deadline.Reached reached) {
            status = reached.status;
        }
        point = point == null ? Point.origin(model) : point;
        effort.deadline.lift();
        OptionalDouble bound = status == Status.INFEASIBLE || status == Status.UNBOUNDED
                ? OptionalDouble.empty()
                : CertifiedBound.of(model, point, analyses::tree);
        effort.stopwatch.lap("certified bound");
        Plan chosen = plan != null
                ? plan
                : new Plan(new Plan.Estimate(settings.method(), false, 0, 0), List.of(), List.of(), 0);
        Solution.Account account = new Solution.Account(
                chosen,
                effort.iterations,
                effort.stopwatch.seconds(),
                effort.stopwatch.phases(),
                List.copyOf(warnings),
                resumption);
        return new Solution(status, model, point, assessment, bound, account);
    }

    private Outcome optimise(Lowering lowering, @Nullable Solution start) {
        Pipeline.Presolved presolved = presolve(lowering.program());
        Resumption earlier = start == null ? null : start.resumption();
        earlier = earlier != null && earlier.units().suit(presolved.program()) ? earlier : null;
        Pipeline first = prepare(presolved, earlier == null ? Units.ofData(presolved.program()) : earlier.units());
        plan = first.plan();
        if (settings.method() == Method.AUTO && first.choice().route() == Route.ADMM) {
            settings.listener()
                    .onMessage("No interior-point method fits in the heap, so ADMM runs instead."
                            + " It suits a tolerance near 1e-4; for more digits raise -Xmx.");
        }
        if (start != null && !(earlier != null && first.resume(earlier))) {
            settings.listener()
                    .onMessage("The warm start is ignored: it needs ADMM in both solves, and models of one shape.");
        }
        Verifier verifier = new Verifier(lowering, lowering.program(), presolved.trees(), effort.workers);
        Attempts attempts = new Attempts(effort, first, verifier);
        // The iterates of a program without a solution run off, and are no place to start from.
        if (attempts.best().status() != Status.INFEASIBLE && attempts.best().status() != Status.UNBOUNDED) {
            effort.deadline.lift();
            resumption = first.suspend();
        }
        Outcome outcome = attempts.finish();
        plan = attempts.plan();
        return outcome;
    }

    private Pipeline.Presolved presolve(ConicProgram program) {
        return Pipeline.Presolved.of(program, settings, analyses, effort.stopwatch);
    }

    private Pipeline prepare(Pipeline.Presolved presolved, Units units) {
        effort.stopwatch.lap("presolve");
        Pipeline pipeline = new Pipeline(presolved, units, Pipeline.route(settings.method()));
        effort.stopwatch.lap("planning");
        pipeline.requireFit();
        return pipeline;
    }

    /** A ray shows only that the dual is infeasible. The model may be infeasible as well, and then that is the answer. */
    private Outcome confirmFeasible(Lowering lowering, Outcome ray) {
        settings.listener().onMessage("The objective improves along a ray. Checking that a feasible point exists.");
        effort.deadline.restore();
        ConicProgram program = lowering.program().withoutObjective();
        Pipeline.Presolved presolved = presolve(program);
        Verifier verifier = new Verifier(lowering, program, presolved.trees(), effort.workers);
        Outcome found = new Attempts(effort, prepare(presolved, Units.ofData(presolved.program())), verifier).finish();
        Verifier.Checked point = found.point();
        if (found.status() == Status.INFEASIBLE) {
            return found;
        }
        if (point.assessment().primalViolation().share() <= settings.tolerance()) {
            return ray;
        }
        Status status = found.status() == Status.NEAR_OPTIMAL ? Status.NUMERICAL_FAILURE : found.status();
        Assessment unknown = Assessment.unmeasured(Double.NaN);
        return new Outcome(
                status,
                new Verifier.Checked(point.x(), point.z(), point.factors(), unknown),
                found.presolved(),
                found.ownError());
    }
}
