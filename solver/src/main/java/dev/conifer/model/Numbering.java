package dev.conifer.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Gives a model's variables their indices, in order of creation.
 *
 * <p>A <em>late</em> entry of a matrix, one first asked for after a solve, may be wanted only for its value, so it joins
 * the model when it is used. Use need not follow the order of creation. So once there are late entries, whatever joins
 * waits for its index until one is needed. An index never changes.
 */
final class Numbering {
    private final List<Variable> numbered = new ArrayList<>();
    private final List<Variable> waiting = new ArrayList<>();
    private final AtomicLong created = new AtomicLong();
    private volatile boolean hasWaiting;
    private volatile boolean hasLateEntries;

    long nextSerial() {
        return created.getAndIncrement();
    }

    void noteLateEntry() {
        hasLateEntries = true;
    }

    boolean hasLateEntries() {
        return hasLateEntries;
    }

    /** Takes a variable that has just become used. */
    void join(Variable variable) {
        if (hasLateEntries) {
            waiting.add(variable);
            hasWaiting = true;
        } else {
            number(variable);
        }
    }

    List<Variable> variables() {
        settle();
        return Collections.unmodifiableList(numbered);
    }

    /** Numbers the variables that wait. Solves that share the model may get here at once. */
    void settle() {
        if (hasWaiting) {
            synchronized (this) {
                waiting.sort(Comparator.comparingLong(Variable::rank));
                waiting.forEach(this::number);
                waiting.clear();
                hasWaiting = false;
            }
        }
    }

    private void number(Variable variable) {
        variable.assignIndex(numbered.size());
        numbered.add(variable);
        if (variable instanceof MatrixEntry entry) {
            entry.matrix().list(entry);
        }
    }
}
