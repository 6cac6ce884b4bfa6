package dev.conifer.diagnose;

import dev.conifer.Method;
import dev.conifer.Precision;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.model.Constraint;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Constraints and bounds that cannot all hold. Matrix variables stay semidefinite throughout, and integer markers play no part.
 *
 * <pre>{@code
 * if (solution.status() == Status.INFEASIBLE) {
 *     System.out.println(Conflict.of(model, solution).irreducible().names());
 * }
 * }</pre>
 */
public final class Conflict {
    /** So many of a certificate's heaviest members are tried alone, which takes only small solves. */
    private static final int FEW = 64;

    private final List<Member> members;
    private final Settings settings;
    private final boolean irreducible;

    private Conflict(List<Member> members, Settings settings, boolean irreducible) {
        this.members = List.copyOf(members);
        this.settings = settings;
        this.irreducible = irreducible;
    }

    /**
     * The heaviest few members of a solution's certificate, if they conflict alone, and else all of them. The model must be as it was solved.
     *
     * @throws IllegalArgumentException unless the solution's status is {@link Status#INFEASIBLE}
     */
    public static Conflict of(Model model, Solution solution) {
        return of(model, solution, Settings.defaults());
    }

    /** The same under the time limit, cancellation and threads of some settings, which hold for {@link #irreducible} too. */
    public static Conflict of(Model model, Solution solution, Settings settings) {
        if (solution.status() != Status.INFEASIBLE) {
            throw new IllegalArgumentException("a conflict needs an infeasible solution, and this one is "
                    + solution.status().label());
        }
        Settings quiet = settings.withMethod(Method.AUTO).withListener(progress -> {});
        List<Member> all = Certificate.members(model, solution);
        Instant start = Instant.now();
        for (int count = 1; count < Math.min(FEW, all.size()); count += 1 + count / 4) {
            if (solve(all.subList(0, count), quiet, start) == Status.INFEASIBLE) {
                return new Conflict(all.subList(0, count), quiet, false);
            }
        }
        return new Conflict(all, quiet, false);
    }

    /** A trial that stalls only keeps its members, and there are too many trials to give each more digits unasked. */
    private static Status solve(List<Member> members, Settings settings, Instant start) {
        Settings trial = settings.precision() == Precision.AUTO ? settings.withPrecision(Precision.DOUBLE) : settings;
        return new Solver(trial.withTimeSpent(Duration.between(start, Instant.now())))
                .solve(Excerpt.of(members))
                .status();
    }

    /**
     * Drops members until none can go (Chinneck's deletion filter), in ever shorter runs from the lightest on. It takes about two
     * solves for each member that stays, times the logarithm of their number at first.
     */
    public Conflict irreducible() {
        Instant start = Instant.now();
        List<Member> kept = members;
        boolean decided = solve(kept, settings, start) == Status.INFEASIBLE;
        for (int run = Integer.highestOneBit(Math.max(1, kept.size() / 2)); run > 0; run /= 2) {
            for (int end = kept.size(); end > 0; end -= run) {
                List<Member> rest = new ArrayList<>(kept);
                rest.subList(Math.max(0, end - run), end).clear();
                Status status = rest.isEmpty() ? Status.OPTIMAL : solve(rest, settings, start);
                if (status == Status.TIME_LIMIT || status == Status.CANCELLED) {
                    return new Conflict(kept, settings, false);
                }
                kept = status == Status.INFEASIBLE ? rest : kept;
                decided &= run > 1 || status == Status.INFEASIBLE || status == Status.OPTIMAL;
            }
        }
        return new Conflict(kept, settings, decided);
    }

    /** Whether the others were shown to be feasible without any one member. */
    public boolean isIrreducible() {
        return irreducible;
    }

    /** The names of the constraints, and phrases such as {@code lower bound of x}, the heaviest first and each once. */
    public List<String> names() {
        return members.stream().map(Member::name).distinct().toList();
    }

    /** The rows, cones and LMIs. */
    public List<Constraint> constraints() {
        return members.stream()
                .flatMap(member ->
                        member instanceof Member.Stated stated ? Stream.of(stated.constraint()) : Stream.empty())
                .toList();
    }

    /** The variables whose lower bounds take part. */
    public List<Variable> lowerBounds() {
        return bounds(false);
    }

    /** The variables whose upper bounds take part. */
    public List<Variable> upperBounds() {
        return bounds(true);
    }

    private List<Variable> bounds(boolean upper) {
        return members.stream()
                .flatMap(member -> member instanceof Member.Bound bound && bound.upper() == upper
                        ? Stream.of(bound.variable())
                        : Stream.empty())
                .toList();
    }

    @Override
    public String toString() {
        return String.join(", ", names());
    }
}
