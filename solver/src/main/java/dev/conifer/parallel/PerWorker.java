package dev.conifer.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Scratch space for each worker, made when that worker first asks for it. */
public final class PerWorker<T> {
    private final Supplier<T> maker;
    private final List<@Nullable T> byWorker;

    public PerWorker(int workers, Supplier<T> maker) {
        this.maker = maker;
        byWorker = new ArrayList<>(Collections.nCopies(workers, null));
    }

    public T of(int worker) {
        T item = byWorker.get(worker);
        if (item == null) {
            item = maker.get();
            byWorker.set(worker, item);
        }
        return item;
    }
}
