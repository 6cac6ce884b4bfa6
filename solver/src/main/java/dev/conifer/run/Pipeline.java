package dev.conifer.run;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.plan.Candidate;
import dev.conifer.plan.Extended;
import dev.conifer.plan.Groundwork;
import dev.conifer.plan.Planner;
import dev.conifer.plan.Route;
import dev.conifer.presolve.CertificateProgram;
import dev.conifer.presolve.PowerTrees;
import dev.conifer.presolve.Rotation;
import dev.conifer.program.Ending;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.scale.Cleaning;
import dev.conifer.scale.Scaling;
import dev.conifer.scale.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The way of one program from presolve to a prepared method, and the way of a point back. */
final class Pipeline implements Way {
    /** The share of the heap that an estimate may take; the rest is for the model and the collector. */
    static final double USABLE_HEAP = 0.9;

    private final Presolved presolved;
    private final @Nullable CertificateProgram part;
    private final Scaling scaling;
    /** To the cones that the methods know. */
    private final Rewrite simplification;

    private final List<Candidate> considered;
    private final Candidate choice;

    /** Scales the presolved program, and prepares the given route, or else the fastest. */
    Pipeline(Presolved presolved, Units units, @Nullable Route route) {
        this(presolved, null, units, route);
    }

    private Pipeline(Presolved presolved, @Nullable CertificateProgram part, Units units, @Nullable Route route) {
        this.presolved = presolved;
        this.part = part;
        scaling = new Scaling(part == null ? presolved.program() : part.program(), units);
        Rotation rotation = new Rotation(scaling.program());
        simplification = Rewrite.chain(List.of(rotation, new PowerTrees(rotation.program())));
        Planner planner = new Planner(problem(), route);
        choice = planner.choose(heap());
        considered = planner.candidates();
    }

    private Pipeline(Pipeline scaled, Planner planner, Candidate choice) {
        presolved = scaled.presolved;
        part = scaled.part;
        scaling = scaled.scaling;
        simplification = scaled.simplification;
        considered = planner.candidates();
        this.choice = choice;
    }

    /** Rotating a cone would round the data, and extended precision does not need it. */
    private Pipeline(Presolved presolved, Units units, double seconds) {
        this.presolved = presolved;
        part = null;
        scaling = new Scaling(presolved.program(), units);
        simplification = Rewrite.none(scaling.program());
        choice = new Extended(problem());
        considered = List.of(choice);
        if (takesAtMost(seconds)) {
            choice.prepare();
        }
    }

    /** Extended precision for a program with symmetric cones. It is prepared only if it {@link #takesAtMost} so many seconds. */
    static Pipeline extended(Presolved presolved, Units units, double seconds) {
        return new Pipeline(presolved, units, seconds);
    }

    /** Whether the method fits in the heap, and is forecast to need no more time. */
    boolean takesAtMost(double seconds) {
        return fits() && choice.forecast().seconds() <= seconds;
    }

    Presolved presolved() {
        return presolved;
    }

    /** The bytes that a method may take. */
    static double heap() {
        return USABLE_HEAP * (double) Runtime.getRuntime().maxMemory();
    }

    private Groundwork problem() {
        return new Groundwork(simplification.program(), presolved.trees(), presolved.analyses(), presolved.threads());
    }

    /** The same with the fastest method on none of the given routes, if one fits and takes at most so many seconds. */
    @Nullable
    Pipeline withOtherMethod(Set<Route> spent, double seconds) {
        Planner others = new Planner(problem(), null);
        Optional<Candidate> next = others.chooseOther(spent, heap(), seconds);
        return next.isPresent() ? new Pipeline(this, others, next.get()) : null;
    }

    /** The same method in the units that suit a restored point. */
    Pipeline withUnitsOf(PrimalDual point) {
        return withUnits(Units.ofPoint(presolved.program(), presolved.rewrite().forward(point)));
    }

    /** The same method in other units. */
    Pipeline withUnits(Units units) {
        return new Pipeline(presolved, units, choice.route());
    }

    /** A search for one kind of certificate alone. */
    Pipeline forCertificate(Ending kind) {
        // The completion method cannot hold the equalities that this may add.
        Route route = choice.route() == Route.COMPLETION ? Route.STANDARD : choice.route();
        CertificateProgram alone = new CertificateProgram(presolved.program(), kind);
        return new Pipeline(presolved, alone, Units.ofData(alone.program()), route);
    }

    @Override
    public List<CliqueTree> trees() {
        return presolved.trees();
    }

    @Override
    public boolean hasVectorCones() {
        return !presolved.program().cones().vectors().isEmpty();
    }

    Units units() {
        return scaling.units();
    }

    @Override
    public Candidate method() {
        return choice;
    }

    @Override
    public Choice describe() {
        List<Choice.Option> options = new ArrayList<>();
        for (Candidate candidate : considered) {
            options.add(Choice.Option.of(candidate));
        }
        return new Choice(Choice.Option.of(choice), options, presolved.trees());
    }

    @Override
    public PrimalDual restored(PrimalDual found) {
        return fromScaled(scaled(found));
    }

    /** It is {@linkplain Cleaning cleaned} in the scaled program, where its numbers can be compared. */
    @Override
    public PrimalDual restoredWithout(PrimalDual certificate, double noiseShare) {
        return fromScaled(Cleaning.of(scaled(certificate), scaling.program().cones(), units().axes(), noiseShare));
    }

    private PrimalDual scaled(PrimalDual found) {
        return simplification.restore(choice.rewrite().restore(found));
    }

    private PrimalDual fromScaled(PrimalDual scaled) {
        PrimalDual unscaled = scaling.restore(scaled);
        return presolved.rewrite().restore(part == null ? unscaled : part.restore(unscaled));
    }
}
