package dev.conifer.timefold;

import ai.timefold.solver.core.impl.domain.entity.descriptor.EntityDescriptor;
import ai.timefold.solver.core.impl.domain.variable.descriptor.BasicVariableDescriptor;
import ai.timefold.solver.core.impl.domain.variable.descriptor.GenuineVariableDescriptor;
import ai.timefold.solver.core.impl.score.director.InnerScoreDirector;
import ai.timefold.solver.core.impl.score.director.ValueRangeManager;
import dev.conifer.grouping.Director;
import java.util.Iterator;

/** Timefold's score director. Only its internal descriptors know the pins and value ranges. */
record HostDirector<S>(InnerScoreDirector<S, ?> director) implements Director<S> {
    @Override
    public S workingSolution() {
        return director.getWorkingSolution();
    }

    @Override
    public boolean isMovable(Object entity) {
        return descriptorOf(entity).isMovable(workingSolution(), entity);
    }

    @Override
    public Iterator<?> range(Object entity, String variable) {
        EntityDescriptor<S> owner = descriptorOf(entity);
        GenuineVariableDescriptor<S> descriptor = owner.getGenuineVariableDescriptor(variable);
        if (descriptor == null) {
            throw new IllegalArgumentException(owner.getEntityClass().getSimpleName() + " has no planning variable "
                    + variable + ", only " + owner.getGenuineVariableNameSet());
        }
        if (!(descriptor instanceof BasicVariableDescriptor<S> basic)
                || basic.allowsUnassigned()
                || basic.isChained()) {
            throw new IllegalArgumentException("the planning variable " + variable
                    + " must not allow unassigned entities, be chained or be a list");
        }
        ValueRangeManager<S> ranges = director.getValueRangeManager();
        return descriptor.canExtractValueRangeFromSolution()
                ? ranges.getFromSolution(descriptor.getValueRangeDescriptor()).createOriginalIterator()
                : ranges.getFromEntity(descriptor.getValueRangeDescriptor(), entity)
                        .createOriginalIterator();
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
        return director.getSolutionDescriptor().findEntityDescriptorOrFail(entity.getClass());
    }
}
