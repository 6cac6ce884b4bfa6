package dev.conifer.grouping;

import dev.conifer.Settings;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The immutable content of an adapter's {@code Grouping}, which documents the methods.
 *
 * @param <S> the planning solution
 * @param <E> the planning entity
 * @param <G> the planning value that stands for a group
 * @param <C> the score
 */
public final class Description<S, E, G, C> {
    final Function<S, ? extends Collection<? extends E>> entities;
    final Function<S, ? extends Collection<? extends G>> groups;
    final Scores<C> scores;
    final List<BiConsumer<S, CutEncoding<E, G, C>>> terms;
    final Choices<E, G> choices;
    final boolean cuts;

    record Accessors<E, G>(
            String name, Function<? super E, ? extends @Nullable G> getter, BiConsumer<? super E, ? super G> setter) {}

    /** What the entities may do. */
    record Choices<E, G>(
            Predicate<? super E> pinned,
            BiPredicate<? super E, ? super G> allowed,
            @Nullable Accessors<E, G> variable) {}

    private Description(
            Function<S, ? extends Collection<? extends E>> entities,
            Function<S, ? extends Collection<? extends G>> groups,
            Scores<C> scores,
            List<BiConsumer<S, CutEncoding<E, G, C>>> terms,
            Choices<E, G> choices,
            boolean cuts) {
        this.entities = Objects.requireNonNull(entities);
        this.groups = Objects.requireNonNull(groups);
        this.scores = scores;
        this.terms = terms;
        this.choices = choices;
        this.cuts = cuts;
    }

    public static <S, E, G, C> Description<S, E, G, C> of(
            Function<S, ? extends Collection<E>> entities,
            Function<S, ? extends Collection<G>> groups,
            C zero,
            Function<C, Number[]> levelNumbers) {
        Choices<E, G> free = new Choices<>(entity -> false, (entity, group) -> true, null);
        return new Description<>(entities, groups, new Scores<>(zero, levelNumbers), List.of(), free, false);
    }

    public Description<S, E, G, C> withVariable(
            String name, Function<? super E, ? extends @Nullable G> getter, BiConsumer<? super E, ? super G> setter) {
        Accessors<E, G> accessors = new Accessors<>(
                Objects.requireNonNull(name), Objects.requireNonNull(getter), Objects.requireNonNull(setter));
        return with(new Choices<>(choices.pinned, choices.allowed, accessors));
    }

    public <P> Description<S, E, G, C> withPairsTogether(
            Function<S, ? extends Collection<P>> pairs,
            Function<? super P, ? extends E> first,
            Function<? super P, ? extends E> second,
            Function<? super P, C> impact) {
        return withTerm((solution, instance) -> pairs.apply(solution)
                .forEach(pair ->
                        instance.addPair(first.apply(pair), second.apply(pair), impact.apply(pair), scores.zero())));
    }

    public <P> Description<S, E, G, C> withPairsApart(
            Function<S, ? extends Collection<P>> pairs,
            Function<? super P, ? extends E> first,
            Function<? super P, ? extends E> second,
            Function<? super P, C> impact) {
        return withTerm((solution, instance) -> pairs.apply(solution)
                .forEach(pair ->
                        instance.addPair(first.apply(pair), second.apply(pair), scores.zero(), impact.apply(pair))));
    }

    public Description<S, E, G, C> withPreferences(BiFunction<? super E, ? super G, C> impact) {
        return withTerm((solution, instance) -> instance.addPreferences(impact));
    }

    public Description<S, E, G, C> withConstant(Function<S, C> constant) {
        return withTerm((solution, instance) -> instance.addConstant(constant.apply(solution)));
    }

    public Description<S, E, G, C> withCapacities(
            ToIntFunction<? super E> size, ToIntFunction<? super G> capacity, C breach) {
        requirePenalty(breach);
        return withTerm((solution, instance) -> instance.addCapacities(size, capacity, breach));
    }

    public Description<S, E, G, C> withBalance(ToIntFunction<? super E> size, int tolerance, C breach) {
        requirePenalty(breach);
        if (tolerance < 0) {
            throw new IllegalArgumentException("the tolerance of a balance must not be negative, but is " + tolerance);
        }
        return withTerm((solution, instance) -> instance.addBalance(size, tolerance, breach));
    }

    public Description<S, E, G, C> withPinned(Predicate<? super E> isPinned) {
        return with(new Choices<>(Objects.requireNonNull(isPinned), choices.allowed, choices.variable));
    }

    public Description<S, E, G, C> withValueRange(BiPredicate<? super E, ? super G> isAllowed) {
        return with(new Choices<>(choices.pinned, Objects.requireNonNull(isAllowed), choices.variable));
    }

    public Description<S, E, G, C> withCuts() {
        return new Description<>(entities, groups, scores, terms, choices, true);
    }

    public C bound(S problem, Settings settings) {
        CutEncoding<E, G, C> instance = CutEncoding.read(this, problem, choices.pinned, choices.allowed);
        return scores.of(new Relaxation(instance.problem(), settings, cuts).bound());
    }

    /** What a phase does. */
    public Seeding<S, E, G, C> seeding(Settings settings) {
        return new Seeding<>(this, variable(), Objects.requireNonNull(settings), 0);
    }

    Accessors<E, G> variable() {
        if (choices.variable == null) {
            throw new IllegalStateException("a phase or a pin needs the planning variable: call withVariable");
        }
        return choices.variable;
    }

    private void requirePenalty(C breach) {
        if (scores.levels(breach).stream().anyMatch(level -> level.signum() > 0)) {
            throw new IllegalArgumentException("the impact of a breach must not be positive, but is " + breach);
        }
    }

    private Description<S, E, G, C> with(Choices<E, G> other) {
        return new Description<>(entities, groups, scores, terms, other, cuts);
    }

    private Description<S, E, G, C> withTerm(BiConsumer<S, CutEncoding<E, G, C>> term) {
        List<BiConsumer<S, CutEncoding<E, G, C>>> more =
                Stream.concat(terms.stream(), Stream.of(term)).toList();
        return new Description<>(entities, groups, scores, more, choices, cuts);
    }
}
