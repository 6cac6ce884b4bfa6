package dev.conifer.optaplanner;

import dev.conifer.Settings;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.optaplanner.core.api.domain.valuerange.CountableValueRange;
import org.optaplanner.core.api.domain.valuerange.ValueRange;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.domain.entity.descriptor.EntityDescriptor;
import org.optaplanner.core.impl.domain.variable.descriptor.GenuineVariableDescriptor;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;

/**
 * Writes the rounded relaxation into a working solution. OptaPlanner accepts whatever a custom phase does, even to pinned
 * entities or outside a value range, so both are looked up in its descriptors here.
 */
record Seeding<S, E, G, C extends Score<C>>(Grouping<S, E, G, C> grouping, Grouping.Accessors<E, G> variable) {

    ScoreBound<C> apply(ScoreDirector<S> director, Settings settings, long seed) {
        S solution = director.getWorkingSolution();
        IdentityHashMap<E, Set<Object>> ranges = rangesOfMovableEntities(director);
        Predicate<E> pinned = entity -> !ranges.containsKey(entity);
        BiPredicate<E, G> allowed = (entity, group) ->
                ranges.getOrDefault(entity, Set.of()).contains(group) && grouping.allowed.test(entity, group);
        CutEncoding<E, G, C> instance = CutEncoding.read(grouping, solution, pinned, allowed);
        LevelBounds relaxation = new LevelBounds(instance.problem(), settings);
        int[] assignment = relaxation.round(seed);
        for (E entity : instance.entities()) {
            G group = instance.group(entity, assignment);
            if (!pinned.test(entity) && !group.equals(variable.getter().apply(entity))) {
                director.beforeVariableChanged(entity, variable.name());
                variable.setter().accept(entity, group);
                director.afterVariableChanged(entity, variable.name());
            }
        }
        director.triggerVariableListeners();
        return new ScoreBound<>(instance.score(relaxation.bound()));
    }

    private IdentityHashMap<E, Set<Object>> rangesOfMovableEntities(ScoreDirector<S> director) {
        S solution = director.getWorkingSolution();
        Set<G> groups = new HashSet<>(grouping.groups.apply(solution));
        IdentityHashMap<E, Set<Object>> ranges = new IdentityHashMap<>();
        for (E entity : grouping.entities.apply(solution)) {
            EntityDescriptor<S> descriptor = ((InnerScoreDirector<S, ?>) director)
                    .getSolutionDescriptor()
                    .findEntityDescriptorOrFail(entity.getClass());
            if (descriptor.isMovable(director, entity) && !grouping.pinned.test(entity)) {
                ValueRange<?> range =
                        variableOf(descriptor).getValueRangeDescriptor().extractValueRange(solution, entity);
                ranges.put(entity, values(range, groups, entity));
            }
        }
        return ranges;
    }

    private GenuineVariableDescriptor<S> variableOf(EntityDescriptor<S> entity) {
        GenuineVariableDescriptor<S> descriptor = entity.getGenuineVariableDescriptor(variable.name());
        if (descriptor == null) {
            throw new IllegalArgumentException(entity.getEntityClass().getSimpleName() + " has no planning variable "
                    + variable.name() + ", only " + entity.getGenuineVariableNameSet());
        }
        if (descriptor.isNullable() || descriptor.isChained() || descriptor.isListVariable()) {
            throw new IllegalArgumentException(
                    "the planning variable " + variable.name() + " must not be nullable, chained or a list");
        }
        return descriptor;
    }

    /** A value beyond the groups would let the solver avoid penalties that the bound takes for unavoidable. */
    private Set<Object> values(ValueRange<?> range, Set<G> groups, E entity) {
        if (!(range instanceof CountableValueRange<?> countable)) {
            throw new IllegalArgumentException("the value range of " + entity + " is not countable");
        }
        Set<Object> values = new HashSet<>();
        countable.createOriginalIterator().forEachRemaining(value -> {
            if (!groups.contains(value)) {
                throw new IllegalArgumentException(entity + " may take " + value + ", which is not among the groups");
            }
            values.add(value);
        });
        return values;
    }
}
