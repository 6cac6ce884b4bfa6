package dev.conifer.grouping;

import dev.conifer.Settings;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * Writes the rounded relaxation into a working solution. A host accepts whatever a custom phase does, even to pinned
 * entities or outside a value range, so both are looked up here.
 *
 * @param <S> the planning solution
 * @param <E> the planning entity
 * @param <G> the planning value that stands for a group
 * @param <C> the score
 */
public final class Seeding<S, E, G, C> {
    private final Description<S, E, G, C> description;
    private final Description.Accessors<E, G> variable;
    private final Settings settings;
    private final long seed;

    Seeding(Description<S, E, G, C> description, Description.Accessors<E, G> variable, Settings settings, long seed) {
        this.description = description;
        this.variable = variable;
        this.settings = settings;
        this.seed = seed;
    }

    public Seeding<S, E, G, C> withSeed(long other) {
        return new Seeding<>(description, variable, settings, other);
    }

    /** Assigns every movable entity, and returns the bound. The host's termination ends the relaxation. */
    public C apply(Director<S> director, BooleanSupplier terminated) {
        IdentityHashMap<E, Set<Object>> ranges = rangesOfMovableEntities(director);
        Predicate<E> pinned = entity -> !ranges.containsKey(entity);
        BiPredicate<E, G> allowed =
                (entity, group) -> ranges.getOrDefault(entity, Set.of()).contains(group)
                        && description.choices.allowed().test(entity, group);
        CutEncoding<E, G, C> instance = CutEncoding.read(description, director.workingSolution(), pinned, allowed);
        Relaxation relaxation = new Relaxation(instance.problem(), until(terminated), description.cuts);
        int[] assignment = relaxation.round(seed);
        for (E entity : instance.entities()) {
            G group = instance.group(entity, assignment);
            if (!pinned.test(entity) && !group.equals(variable.getter().apply(entity))) {
                director.change(entity, variable.name(), () -> variable.setter().accept(entity, group));
            }
        }
        director.finish();
        return description.scores.of(relaxation.bound());
    }

    /** Terminations are not thread-safe, so Conifer's workers see only the solver thread's last answer. */
    private Settings until(BooleanSupplier terminated) {
        Thread owner = Thread.currentThread();
        AtomicBoolean due = new AtomicBoolean();
        return settings.withCancellation(() -> {
            if (Thread.currentThread().equals(owner) && terminated.getAsBoolean()) {
                due.set(true);
            }
            return due.get() || settings.cancellation().getAsBoolean();
        });
    }

    private IdentityHashMap<E, Set<Object>> rangesOfMovableEntities(Director<S> director) {
        S solution = director.workingSolution();
        Set<G> groups = new HashSet<>(description.groups.apply(solution));
        IdentityHashMap<E, Set<Object>> ranges = new IdentityHashMap<>();
        for (E entity : description.entities.apply(solution)) {
            if (director.isMovable(entity) && !description.choices.pinned().test(entity)) {
                ranges.put(entity, values(director, groups, entity));
            }
        }
        return ranges;
    }

    /** A value beyond the groups would let the solver avoid penalties that the bound takes for unavoidable. */
    private Set<Object> values(Director<S> director, Set<G> groups, E entity) {
        Set<Object> values = new HashSet<>();
        director.range(entity, variable.name()).forEachRemaining(value -> {
            if (!groups.contains(value)) {
                throw new IllegalArgumentException(entity + " may take " + value + ", which is not among the groups");
            }
            values.add(value);
        });
        return values;
    }
}
