package dev.conifer;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.plan.Analyses;
import dev.conifer.plan.Candidate;
import dev.conifer.plan.Cost;
import dev.conifer.plan.FirstOrder;
import dev.conifer.plan.Planner;
import dev.conifer.plan.Problem;
import dev.conifer.plan.Route;
import dev.conifer.presolve.CertificateProgram;
import dev.conifer.presolve.Presolve;
import dev.conifer.presolve.Rotation;
import dev.conifer.presolve.ZeroDiagonals;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Stopwatch;
import dev.conifer.scale.Cleaning;
import dev.conifer.scale.Scaling;
import dev.conifer.scale.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The way of one program from presolve to a prepared method, and the way of a point back. */
final class Pipeline {
    /** The share of the heap that an estimate may take; the rest is for the model and the collector. */
    private static final double USABLE_HEAP = 0.9;

    private static final double MEGABYTE = 1 << 20;

    private final Presolved presolved;
    private final @Nullable CertificateProgram part;
    private final Scaling scaling;
    private final Rotation rotation;
    private final Planner planner;
    private final Candidate choice;

    /**
     * What all attempts on a program share.
     *
     * @param trees for each matrix cone
     */
    record Presolved(ZeroDiagonals face, Presolve presolve, List<CliqueTree> trees, Analyses analyses, int threads) {
        static Presolved of(ConicProgram program, Settings settings, Analyses analyses, Stopwatch stopwatch) {
            ZeroDiagonals face = new ZeroDiagonals(program, settings.tolerance());
            Presolve presolve = new Presolve(face.program());
            stopwatch.lap("presolve");
            List<CliqueTree> trees = analyses.trees(program);
            stopwatch.lap("ordering");
            return new Presolved(face, presolve, trees, analyses, settings.threads());
        }

        ConicProgram program() {
            return presolve.program();
        }

        PrimalDual restore(PrimalDual point) {
            return face.restore(presolve.restore(point));
        }
    }

    /** Scales the presolved program, and prepares the given route, or else the fastest. */
    Pipeline(Presolved presolved, Units units, @Nullable Route route) {
        this(presolved, null, units, route);
    }

    private Pipeline(Presolved presolved, @Nullable CertificateProgram part, Units units, @Nullable Route route) {
        this.presolved = presolved;
        this.part = part;
        scaling = new Scaling(part == null ? presolved.program() : part.program(), units);
        rotation = new Rotation(scaling.program());
        planner = new Planner(problem(), route);
        choice = planner.choose(heap());
    }

    private Pipeline(Pipeline scaled, Planner planner, Candidate choice) {
        presolved = scaled.presolved;
        part = scaled.part;
        scaling = scaled.scaling;
        rotation = scaled.rotation;
        this.planner = planner;
        this.choice = choice;
    }

    static @Nullable Route route(Method method) {
        return method == Method.AUTO ? null : Route.valueOf(method.name());
    }

    private static double heap() {
        return USABLE_HEAP * (double) Runtime.getRuntime().maxMemory();
    }

    private Problem problem() {
        return new Problem(rotation.program(), presolved.trees, presolved.analyses, presolved.threads);
    }

    /** The same with the fastest method on none of the given routes, if one fits and takes at most so many seconds. */
    @Nullable
    Pipeline withOtherMethod(Set<Route> spent, double seconds) {
        Planner others = new Planner(problem(), null);
        Optional<Candidate> next = others.chooseOther(spent, heap(), seconds);
        return next.isPresent() ? new Pipeline(this, others, next.get()) : null;
    }

    /** The same method in other units. */
    Pipeline withUnits(Units units) {
        return new Pipeline(presolved, units, choice.route());
    }

    /** A search for one kind of certificate alone, by the given route, or else the fastest. */
    Pipeline forCertificate(Ending kind, @Nullable Route route) {
        CertificateProgram alone = new CertificateProgram(presolved.program(), kind);
        return new Pipeline(presolved, alone, Units.ofData(alone.program()), route);
    }

    Presolved presolved() {
        return presolved;
    }

    Units units() {
        return scaling.units();
    }

    Candidate choice() {
        return choice;
    }

    boolean fits() {
        return choice.cost().bytes() <= heap();
    }

    /** Throws a {@link ProblemTooLargeException} unless the method fits. */
    void requireFit() {
        if (!fits()) {
            throw new ProblemTooLargeException(String.format(
                    Locale.ROOT,
                    "the problem needs about %,.0f MB with the method %s, but the heap holds %,.0f MB; raise -Xmx",
                    choice.cost().bytes() / MEGABYTE / USABLE_HEAP,
                    estimate(choice).method().label(),
                    heap() / MEGABYTE / USABLE_HEAP));
        }
    }

    /** Makes the method start where an earlier solve stopped; false if it cannot. */
    boolean resume(Resumption earlier) {
        return choice instanceof FirstOrder admm && admm.resume(earlier.state());
    }

    /** Once the method has stopped, what a later solve could start from. */
    @Nullable
    Resumption suspend() {
        return choice instanceof FirstOrder admm
                ? admm.suspend().map(state -> new Resumption(units(), state)).orElse(null)
                : null;
    }

    Plan plan() {
        List<Plan.Estimate> estimates = new ArrayList<>();
        for (Candidate candidate : planner.candidates()) {
            estimates.add(estimate(candidate));
        }
        int matrixVariables = 0;
        for (int cone = 0; cone < presolved.trees.size(); cone++) {
            matrixVariables += presolved.program().cones().patterned(cone).completable() ? 1 : 0;
        }
        return new Plan(estimate(choice), estimates, presolved.trees, matrixVariables);
    }

    private static Plan.Estimate estimate(Candidate candidate) {
        Cost cost = candidate.cost();
        return new Plan.Estimate(
                Method.valueOf(candidate.route().name()), candidate.dualized(), cost.seconds(), (long) cost.bytes());
    }

    /** A point of the method's program as one of the scaled program. */
    PrimalDual scaled(PrimalDual found) {
        PrimalDual point = found;
        for (int k = choice.rewrites().size() - 1; k >= 0; k--) {
            point = choice.rewrites().get(k).restore(point);
        }
        return rotation.restore(point);
    }

    /** A certificate of the scaled program, {@linkplain Cleaning cleaned}. */
    PrimalDual cleaned(PrimalDual scaled, double share) {
        return Cleaning.of(scaled, scaling.program().cones(), units().axes(), share);
    }

    /** A point of the scaled program as one of the presolved program. */
    PrimalDual unscaled(PrimalDual scaled) {
        return part == null ? scaling.restore(scaled) : part.restore(scaling.restore(scaled));
    }
}
