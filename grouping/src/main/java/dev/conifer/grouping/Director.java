package dev.conifer.grouping;

import java.util.Iterator;

/**
 * What a phase needs of a host's score director.
 *
 * @param <S> the planning solution
 */
public interface Director<S> {
    S workingSolution();

    boolean isMovable(Object entity);

    /**
     * The values that a variable of an entity may take.
     *
     * @throws IllegalArgumentException unless that is a plain planning variable with a countable range
     */
    Iterator<?> range(Object entity, String variable);

    /** Runs a change of a variable, and tells the host of it. */
    void change(Object entity, String variable, Runnable change);

    /** Follows the last change. */
    void finish();
}
