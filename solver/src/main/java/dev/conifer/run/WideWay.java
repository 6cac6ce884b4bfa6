package dev.conifer.run;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.plan.Candidate;
import dev.conifer.plan.LowRank;
import dev.conifer.plan.Route;
import dev.conifer.program.PrimalDual;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way of the low-rank method, which takes the program as it was lowered. It races against the best interior-point method,
 * whose pipeline is built only when the rough estimates no longer rule it out.
 */
final class WideWay implements Way {
    private final LowRank method;
    private final List<CliqueTree> trees;
    private final List<Choice.Option> rivals;
    private final Supplier<Pipeline> pipeline;

    /** The rivals are not prepared, so their forecasts err on the low side. */
    WideWay(LowRank method, List<CliqueTree> trees, List<Candidate> rivals, Supplier<Pipeline> pipeline) {
        this.method = method;
        this.trees = trees;
        this.rivals = rivals.stream().map(Choice.Option::of).toList();
        this.pipeline = pipeline;
        method.raceAgainst(this::rivalTakesLess);
    }

    boolean rivalTakesLess(double seconds) {
        boolean possible = false;
        for (Choice.Option rival : rivals) {
            possible |= rival.forecast().seconds() < seconds && rival.forecast().bytes() <= Pipeline.heap();
        }
        Pipeline best = possible ? successor() : null;
        return best != null && best.method().forecast().seconds() < seconds;
    }

    /** The interior-point method that can take over, if any. */
    @Nullable
    Pipeline successor() {
        Pipeline next = rivals.isEmpty() ? null : pipeline.get();
        return next != null && next.fits() && next.method().route() != Route.ADMM ? next : null;
    }

    @Override
    public Candidate method() {
        return method;
    }

    @Override
    public List<CliqueTree> trees() {
        return trees;
    }

    @Override
    public boolean hasVectorCones() {
        return false;
    }

    @Override
    public PrimalDual restored(PrimalDual found) {
        return method.rewrite().restore(found);
    }

    /** The method's certificates hold with a margin, which noise does not spoil. */
    @Override
    public PrimalDual restoredWithout(PrimalDual certificate, double noiseShare) {
        return restored(certificate);
    }

    @Override
    public Choice describe() {
        return new Choice(Choice.Option.of(method), rivals, trees).alsoConsidering(Choice.Option.of(method));
    }
}
