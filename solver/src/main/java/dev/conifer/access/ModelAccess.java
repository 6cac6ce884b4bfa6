package dev.conifer.access;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Package-private operations of the model, which {@code Model} installs as it loads, so before any model exists. The
 * types are parameters because naming them would make a cycle of packages.
 *
 * @param <M> always {@code Model}
 * @param <V> always {@code Variable}
 */
public abstract class ModelAccess<M, V> {
    private static volatile @Nullable ModelAccess<?, ?> installed;

    protected ModelAccess() {}

    public static void install(ModelAccess<?, ?> access) {
        installed = access;
    }

    @SuppressWarnings("unchecked")
    public static <M, V> ModelAccess<M, V> get() {
        return (ModelAccess<M, V>) Objects.requireNonNull(installed);
    }

    /** Tells a model that it has a solution, so that a new matrix entry may be wanted only for its value. */
    public abstract void markSolved(M model);

    /** {@code Variable.index()}, but -1 for an entry that is not in the model, which stays out of it. */
    public abstract int indexIfUsed(V variable);

    /** Takes constraints out of a model, and numbers the others anew. */
    public abstract void remove(M model, Set<?> constraints);
}
