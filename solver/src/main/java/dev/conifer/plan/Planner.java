package dev.conifer.plan;

import dev.conifer.chordal.CliqueTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A best-first search over the candidates. The one with the least estimate is prepared, which usually raises it, until
 * the least is a prepared one. So a method that is plainly too slow or too large costs nothing to rule out.
 */
public final class Planner {
    private static final int NARROW_CLIQUE = 16;

    private final List<Candidate> candidates = new ArrayList<>();
    private final List<Candidate> prepared = new ArrayList<>();
    private final Groundwork problem;
    private final boolean mayUseAdmm;

    /** Considers the given route, or all if there is none. */
    public Planner(Groundwork problem, @Nullable Route forced) {
        this.problem = problem;
        mayUseAdmm = forced == null || forced == Route.ADMM;
        if (forced == Route.ADMM) {
            return;
        }
        if (forced != null) {
            candidates.add(forced == Route.COMPLETION ? Completion.forced(problem) : new Formulation(problem, forced));
            return;
        }
        candidates.add(new Formulation(problem, Route.STANDARD));
        if (!problem.trees().isEmpty()) {
            Formulation converted = new Formulation(problem, Route.DUAL_CTC);
            candidates.add(converted);
            if (converted.hasOverlaps()) {
                Completion.ifSuitable(problem).ifPresent(candidates::add);
                considerCtc();
            }
        }
    }

    /** On narrow cliques it costs about as much as dual-ctc, whose blocks agree exactly where they overlap. */
    private void considerCtc() {
        int widest = 0;
        for (CliqueTree tree : problem.trees()) {
            widest = Math.max(widest, tree.maxClique());
        }
        if (widest > NARROW_CLIQUE) {
            Formulation split = new Formulation(problem, Route.CTC);
            if (split.hasOverlaps()) {
                candidates.add(split);
            }
        }
    }

    public List<Candidate> candidates() {
        return candidates;
    }

    /**
     * The fastest candidate that fits in the given heap, prepared; if none does, the smallest. ADMM reaches fewer digits,
     * so it is a candidate only when asked for or when no other fits.
     */
    public Candidate choose(double bytes) {
        Candidate best = candidates.isEmpty() ? null : search(bytes);
        if (best != null && (best.forecast().bytes() <= bytes || !mayUseAdmm)) {
            return best;
        }
        candidates.add(new FirstOrder(problem, bytes));
        return search(bytes);
    }

    /** The fastest candidate on none of the given routes, prepared, if it fits and takes at most so many seconds. */
    public Optional<Candidate> chooseOther(Set<Route> spent, double bytes, double seconds) {
        candidates.removeIf(candidate ->
                spent.contains(candidate.route()) || candidate.forecast().seconds() > seconds);
        if (candidates.isEmpty()) {
            return Optional.empty();
        }
        Candidate next = search(bytes);
        return next.forecast().bytes() <= bytes && next.forecast().seconds() <= seconds
                ? Optional.of(next)
                : Optional.empty();
    }

    private Candidate search(double bytes) {
        while (true) {
            Candidate best = candidates.get(0);
            for (Candidate other : candidates) {
                best = isBetter(other.forecast(), best.forecast(), bytes) ? other : best;
            }
            if (prepared.contains(best) || best.forecast().bytes() > bytes) {
                return best;
            }
            best.prepare();
            prepared.add(best);
        }
    }

    private static boolean isBetter(Forecast one, Forecast other, double bytes) {
        return Math.max(one.bytes(), other.bytes()) > bytes
                ? one.bytes() < other.bytes()
                : one.seconds() < other.seconds();
    }
}
