package dev.conifer.optaplanner;

import dev.conifer.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.Score;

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
    final Function<S, ? extends Collection<? extends E>> entities;
    final Function<S, ? extends Collection<? extends G>> groups;
    final C zero;
    final List<BiConsumer<S, CutEncoding<E, G, C>>> terms;
    final Predicate<? super E> pinned;
    final BiPredicate<? super E, ? super G> allowed;
    private final @Nullable Accessors<E, G> variable;

    record Accessors<E, G>(
            String name, Function<? super E, ? extends @Nullable G> getter, BiConsumer<? super E, ? super G> setter) {}

    private Grouping(
            Function<S, ? extends Collection<? extends E>> entities,
            Function<S, ? extends Collection<? extends G>> groups,
            C zero,
            List<BiConsumer<S, CutEncoding<E, G, C>>> terms,
            Predicate<? super E> pinned,
            BiPredicate<? super E, ? super G> allowed,
            @Nullable Accessors<E, G> variable) {
        this.entities = Objects.requireNonNull(entities);
        this.groups = Objects.requireNonNull(groups);
        this.zero = zero;
        this.terms = terms;
        this.pinned = Objects.requireNonNull(pinned);
        this.allowed = Objects.requireNonNull(allowed);
        this.variable = variable;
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
        return new Grouping<>(entities, groups, zero.zero(), List.of(), entity -> false, (entity, group) -> true, null);
    }

    /** Names the planning variable and its accessors. The phase and pins need them. */
    public Grouping<S, E, G, C> withVariable(
            String name, Function<? super E, ? extends @Nullable G> getter, BiConsumer<? super E, ? super G> setter) {
        Accessors<E, G> accessors = new Accessors<>(
                Objects.requireNonNull(name), Objects.requireNonNull(getter), Objects.requireNonNull(setter));
        return new Grouping<>(entities, groups, zero, terms, pinned, allowed, accessors);
    }

    /** Adds pairs whose impact counts when both entities share a group: negative for a penalty. */
    public <P> Grouping<S, E, G, C> withPairsTogether(
            Function<S, ? extends Collection<P>> pairs,
            Function<? super P, ? extends E> first,
            Function<? super P, ? extends E> second,
            Function<? super P, C> impact) {
        return withTerm((solution, instance) -> pairs.apply(solution)
                .forEach(pair -> instance.addPair(first.apply(pair), second.apply(pair), impact.apply(pair), zero)));
    }

    /** Adds pairs whose impact counts when the entities are in different groups: negative for a penalty. */
    public <P> Grouping<S, E, G, C> withPairsApart(
            Function<S, ? extends Collection<P>> pairs,
            Function<? super P, ? extends E> first,
            Function<? super P, ? extends E> second,
            Function<? super P, C> impact) {
        return withTerm((solution, instance) -> pairs.apply(solution)
                .forEach(pair -> instance.addPair(first.apply(pair), second.apply(pair), zero, impact.apply(pair))));
    }

    /** Adds an impact that counts when an entity is in a given group, such as a preference. */
    public Grouping<S, E, G, C> withPreferences(BiFunction<? super E, ? super G, C> impact) {
        return withTerm((solution, instance) -> instance.addPreferences(impact));
    }

    /** Adds a part of the score that is the same for all solutions, or the most that other rewards can bring. */
    public Grouping<S, E, G, C> withConstant(Function<S, C> constant) {
        return withTerm((solution, instance) -> instance.addConstant(constant.apply(solution)));
    }

    /** Tells which entities keep their value. The phase also obeys OptaPlanner's own pins without being told. */
    public Grouping<S, E, G, C> withPinned(Predicate<? super E> isPinned) {
        return new Grouping<>(entities, groups, zero, terms, isPinned, allowed, variable);
    }

    /** Tells which groups an entity may join. The phase also obeys OptaPlanner's own ranges without being told. */
    public Grouping<S, E, G, C> withValueRange(BiPredicate<? super E, ? super G> isAllowed) {
        return new Grouping<>(entities, groups, zero, terms, pinned, isAllowed, variable);
    }

    /**
     * The bound on the score of a problem, which is only read. It holds even if the settings stop the solve early.
     *
     * @throws IllegalArgumentException if the description does not fit the problem
     * @throws dev.conifer.ProblemTooLargeException if the relaxation does not fit in the heap
     */
    public ScoreBound<C> bound(S problem, Settings settings) {
        CutEncoding<E, G, C> instance = CutEncoding.read(this, problem, pinned, allowed);
        return new ScoreBound<>(instance.score(new LevelBounds(instance.problem(), settings).bound()));
    }

    /** A custom phase that starts the search from the rounded relaxation, solved with the given settings. */
    public SdpPhase<S, C> phase(Settings settings) {
        return new SdpPhase<>(new Seeding<>(this, variable()), settings, 0);
    }

    Accessors<E, G> variable() {
        if (variable == null) {
            throw new IllegalStateException("a phase or a pin needs the planning variable: call withVariable");
        }
        return variable;
    }

    private Grouping<S, E, G, C> withTerm(BiConsumer<S, CutEncoding<E, G, C>> term) {
        List<BiConsumer<S, CutEncoding<E, G, C>>> more = new ArrayList<>(terms);
        more.add(term);
        return new Grouping<>(entities, groups, zero, more, pinned, allowed, variable);
    }
}
