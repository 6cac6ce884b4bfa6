package dev.conifer.timefold;

import ai.timefold.solver.core.api.score.Score;
import dev.conifer.Settings;
import dev.conifer.grouping.Description;
import java.util.Collection;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Describes a planning problem in which one variable puts each entity into one of k groups, and pairs of entities change
 * the score by sharing a group or not. It is immutable, and each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Grouping<Plan, Mast, Channel, SimpleScore> grouping =
 *         Grouping.of(Plan::getMasts, Plan::getChannels, SimpleScore.ZERO)
 *                 .withVariable("channel", Mast::getChannel, Mast::setChannel)
 *                 .withPairsTogether(Plan::getLinks, Link::a, Link::b, link -> SimpleScore.of(-link.noise()));
 * }</pre>
 *
 * <p>The bound holds if the real score of a solution never exceeds the described one on any level. So penalties may be
 * left out of the description, but rewards may not. Entities are told apart by identity, and groups by {@code equals}.
 *
 * @param <S> the planning solution
 * @param <E> the planning entity
 * @param <G> the planning value that stands for a group
 * @param <C> the score
 */
public final class Grouping<S, E, G, C extends Score<C>> {
    private final Description<S, E, G, C> description;

    private Grouping(Description<S, E, G, C> description) {
        this.description = description;
    }

    /**
     * Starts a description.
     *
     * @param entities all entities of a solution, the pinned ones too
     * @param groups every value that any entity may take
     * @param zero a score of the problem's type and number of levels
     */
    public static <S, E, G, C extends Score<C>> Grouping<S, E, G, C> of(
            Function<S, ? extends Collection<E>> entities, Function<S, ? extends Collection<G>> groups, C zero) {
        return new Grouping<>(Description.of(entities, groups, zero.zero(), Score::toLevelNumbers));
    }

    /** Names the planning variable and its accessors. The phase and pins need them. */
    public Grouping<S, E, G, C> withVariable(
            String name, Function<? super E, ? extends @Nullable G> getter, BiConsumer<? super E, ? super G> setter) {
        return new Grouping<>(description.withVariable(name, getter, setter));
    }

    /** Adds pairs whose impact counts when both entities share a group: negative for a penalty. */
    public <P> Grouping<S, E, G, C> withPairsTogether(
            Function<S, ? extends Collection<P>> pairs,
            Function<? super P, ? extends E> first,
            Function<? super P, ? extends E> second,
            Function<? super P, C> impact) {
        return new Grouping<>(description.withPairsTogether(pairs, first, second, impact));
    }

    /** Adds pairs whose impact counts when the entities are in different groups: negative for a penalty. */
    public <P> Grouping<S, E, G, C> withPairsApart(
            Function<S, ? extends Collection<P>> pairs,
            Function<? super P, ? extends E> first,
            Function<? super P, ? extends E> second,
            Function<? super P, C> impact) {
        return new Grouping<>(description.withPairsApart(pairs, first, second, impact));
    }

    /** Adds an impact that counts when an entity is in a given group, such as a preference. */
    public Grouping<S, E, G, C> withPreferences(BiFunction<? super E, ? super G, C> impact) {
        return new Grouping<>(description.withPreferences(impact));
    }

    /** Adds a part of the score that is the same for all solutions, or the most that other rewards can bring. */
    public Grouping<S, E, G, C> withConstant(Function<S, C> constant) {
        return new Grouping<>(description.withConstant(constant));
    }

    /**
     * Limits the load of each group, the sum of its entities' sizes. The start keeps the limit, and the bound uses it.
     *
     * @param breach the mildest impact that your constraints give a solution with an overfull group, such as -1hard
     */
    public Grouping<S, E, G, C> withCapacities(
            ToIntFunction<? super E> size, ToIntFunction<? super G> capacity, C breach) {
        return new Grouping<>(description.withCapacities(size, capacity, breach));
    }

    /**
     * Keeps the load of each group from the mean load, rounded down, minus the tolerance, to the mean load, rounded up,
     * plus the tolerance. The start keeps the limit, and the bound uses it.
     *
     * @param breach the mildest impact that your constraints give a solution with a load outside that range
     */
    public Grouping<S, E, G, C> withBalance(ToIntFunction<? super E> size, int tolerance, C breach) {
        return new Grouping<>(description.withBalance(size, tolerance, breach));
    }

    /** Tightens the bound by rounds of cutting planes. They take many times as long, so set a time limit. */
    public Grouping<S, E, G, C> withCuts() {
        return new Grouping<>(description.withCuts());
    }

    /** Tells which entities keep their value. The phase also obeys Timefold's own pins without being told. */
    public Grouping<S, E, G, C> withPinned(Predicate<? super E> isPinned) {
        return new Grouping<>(description.withPinned(isPinned));
    }

    /** Tells which groups an entity may join. The phase also obeys Timefold's own ranges without being told. */
    public Grouping<S, E, G, C> withValueRange(BiPredicate<? super E, ? super G> isAllowed) {
        return new Grouping<>(description.withValueRange(isAllowed));
    }

    /**
     * The bound on the score of a problem, which is only read. It holds even if the settings stop the solve early.
     *
     * @throws IllegalArgumentException if the description does not fit the problem, or its limits cannot be met
     * @throws dev.conifer.ProblemTooLargeException if the relaxation does not fit in the heap
     */
    public ScoreBound<C> bound(S problem, Settings settings) {
        return new ScoreBound<>(description.bound(problem, settings));
    }

    /** A custom phase that starts the search from the rounded relaxation, solved with the given settings. */
    public SdpPhase<S, C> phase(Settings settings) {
        return new SdpPhase<>(description.seeding(settings));
    }
}
