package dev.conifer.optaplanner;

import dev.conifer.grouping.Director;
import java.util.Iterator;
import org.optaplanner.core.api.domain.valuerange.CountableValueRange;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.domain.entity.descriptor.EntityDescriptor;
import org.optaplanner.core.impl.domain.variable.descriptor.GenuineVariableDescriptor;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;

/** OptaPlanner's score director. Only its internal descriptors know the pins and value ranges. */
record HostDirector<S>(ScoreDirector<S> director) implements Director<S> {
    @Override
    public S workingSolution() {
        return director.getWorkingSolution();
    }

    @Override
    public boolean isMovable(Object entity) {
        return descriptorOf(entity).isMovable(director, entity);
    }

    @Override
    public Iterator<?> range(Object entity, String variable) {
        EntityDescriptor<S> owner = descriptorOf(entity);
        GenuineVariableDescriptor<S> descriptor = owner.getGenuineVariableDescriptor(variable);
        if (descriptor == null) {
            throw new IllegalArgumentException(owner.getEntityClass().getSimpleName() + " has no planning variable "
                    + variable + ", only " + owner.getGenuineVariableNameSet());
        }
        if (descriptor.isNullable() || descriptor.isChained() || descriptor.isListVariable()) {
            throw new IllegalArgumentException(
                    "the planning variable " + variable + " must not be nullable, chained or a list");
        }
        if (descriptor.getValueRangeDescriptor().extractValueRange(workingSolution(), entity)
                instanceof CountableValueRange<?> range) {
            return range.createOriginalIterator();
        }
        throw new IllegalArgumentException("the value range of " + entity + " is not countable");
    }

    @Override
    public void change(Object entity, String variable, Runnable change) {
        director.beforeVariableChanged(entity, variable);
        change.run();
        director.afterVariableChanged(entity, variable);
    }

    @Override
    public void finish() {
        director.triggerVariableListeners();
    }

    private EntityDescriptor<S> descriptorOf(Object entity) {
        return ((InnerScoreDirector<S, ?>) director)
                .getSolutionDescriptor()
                .findEntityDescriptorOrFail(entity.getClass());
    }
}
