package dev.conifer.grouping;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Reads one solution through a {@link Description} into a {@link CutProblem}, and maps answers back. */
final class CutEncoding<E, G, C> {
    private final Scores<C> scores;
    private final List<E> entities;
    private final List<G> groups;
    /** The groups on offer come first. The others hold only pinned entities, and have no limits. */
    private final int offered;

    private final IdentityHashMap<E, Integer> vertices = new IdentityHashMap<>();
    private final List<BitSet> allowed = new ArrayList<>();
    private final List<List<Level.Edge>> edges = new ArrayList<>();
    private final List<BigDecimal> constants;
    private final List<LoadLimit> limits = new ArrayList<>();

    private CutEncoding(Scores<C> scores, Collection<? extends E> entities, Collection<G> groups, int offered) {
        this.scores = scores;
        this.offered = offered;
        this.entities = List.copyOf(entities);
        this.groups = List.copyOf(groups);
        this.constants = new ArrayList<>(scores.levels(scores.zero()));
        constants.forEach(level -> edges.add(new ArrayList<>()));
        for (int group = 0; group < groups.size(); group++) {
            allowed.add(new BitSet());
            allowed.get(group).set(group);
        }
    }

    static <S, E, G, C> CutEncoding<E, G, C> read(
            Description<S, E, G, C> description,
            S solution,
            Predicate<? super E> pinned,
            BiPredicate<? super E, ? super G> inRange) {
        Collection<? extends E> entities = description.entities.apply(solution);
        Set<G> groups = new LinkedHashSet<>(description.groups.apply(solution));
        List<G> open = List.copyOf(groups);
        IdentityHashMap<E, G> pins = new IdentityHashMap<>();
        for (E entity : entities) {
            if (pinned.test(entity)) {
                G group = description.variable().getter().apply(entity);
                if (group == null) {
                    throw new IllegalArgumentException("entity " + entity + " is pinned but has no value");
                }
                pins.put(entity, group);
                // A host lets a pinned entity keep a value that is no longer on offer.
                groups.add(group);
            }
        }
        CutEncoding<E, G, C> instance = new CutEncoding<>(description.scores, entities, groups, open.size());
        for (E entity : entities) {
            BitSet choices = new BitSet();
            if (pins.containsKey(entity)) {
                choices.set(instance.groups.indexOf(pins.get(entity)));
            } else {
                IntStream.range(0, open.size())
                        .filter(g -> inRange.test(entity, open.get(g)))
                        .forEach(choices::set);
            }
            instance.addEntity(entity, choices);
        }
        description.terms.forEach(term -> term.accept(solution, instance));
        return instance;
    }

    private void addEntity(E entity, BitSet choices) {
        if (choices.isEmpty()) {
            throw new IllegalArgumentException("entity " + entity + " has no group that it may join");
        }
        boolean fixed = choices.cardinality() == 1;
        if (vertices.put(entity, fixed ? choices.nextSetBit(0) : allowed.size()) != null) {
            throw new IllegalArgumentException("entity " + entity + " is listed twice");
        }
        if (!fixed) {
            allowed.add(choices);
        }
    }

    void addConstant(C impact) {
        add(0, 0, impact, impact);
    }

    void addPair(E first, E second, C together, C apart) {
        add(vertex(first), vertex(second), together, apart);
    }

    void addPreferences(BiFunction<? super E, ? super G, C> impact) {
        for (E entity : entities) {
            int vertex = vertex(entity);
            List<List<BigDecimal>> impacts = allowed.get(vertex).stream()
                    .mapToObj(group -> levels(impact.apply(entity, groups.get(group))))
                    .toList();
            int[] choices = allowed.get(vertex).stream().toArray();
            // An entity joins exactly one group. Counting from the best makes each preference a penalty for sharing a
            // group with an anchor, and a relaxation cannot collect more than the best by spreading the entity out.
            for (int level = 0; level < constants.size(); level++) {
                BigDecimal best = impacts.get(0).get(level);
                for (List<BigDecimal> other : impacts) {
                    best = best.max(other.get(level));
                }
                add(level, vertex, vertex, best, best);
                for (int k = 0; k < choices.length; k++) {
                    add(level, vertex, choices[k], impacts.get(k).get(level).subtract(best), BigDecimal.ZERO);
                }
            }
        }
    }

    void addCapacities(ToIntFunction<? super E> size, ToIntFunction<? super G> capacity, C breach) {
        IntToLongFunction most =
                group -> notNegative(capacity.applyAsInt(groups.get(group)), "capacity", groups.get(group));
        addLimit("capacities", sizes(size), 0, most, breach);
    }

    void addBalance(ToIntFunction<? super E> size, int tolerance, C breach) {
        long[] sizes = sizes(size);
        long shared = Arrays.stream(sizes).sum()
                - Arrays.stream(sizes, offered, groups.size()).sum();
        int shares = Math.max(1, offered);
        long most = (shared + shares - 1) / shares + tolerance;
        addLimit("balance", sizes, Math.max(0, shared / shares - tolerance), group -> most, breach);
    }

    private void addLimit(String name, long[] sizes, long leastLoad, IntToLongFunction mostLoad, C breach) {
        long total = Arrays.stream(sizes).sum();
        long[] least = new long[groups.size()];
        long[] most = new long[groups.size()];
        Arrays.fill(least, 0, offered, leastLoad);
        Arrays.setAll(most, group -> group < offered ? Math.min(total, mostLoad.applyAsLong(group)) : sizes[group]);
        limits.add(new LoadLimit(name, sizes, least, most, levels(breach)));
    }

    private long[] sizes(ToIntFunction<? super E> size) {
        long[] sizes = new long[allowed.size()];
        for (E entity : entities) {
            sizes[vertex(entity)] += notNegative(size.applyAsInt(entity), "size", entity);
        }
        return sizes;
    }

    private static int notNegative(int amount, String name, Object owner) {
        if (amount < 0) {
            throw new IllegalArgumentException(
                    "the " + name + " of " + owner + " must not be negative, but is " + amount);
        }
        return amount;
    }

    private void add(int from, int to, C together, C apart) {
        List<BigDecimal> same = levels(together);
        List<BigDecimal> different = levels(apart);
        for (int level = 0; level < constants.size(); level++) {
            add(level, from, to, same.get(level), different.get(level));
        }
    }

    private void add(int level, int from, int to, BigDecimal together, BigDecimal apart) {
        boolean neverTogether = from != to && !allowed.get(from).intersects(allowed.get(to));
        constants.set(level, constants.get(level).add(neverTogether ? apart : together));
        if (from != to && !neverTogether && apart.compareTo(together) != 0) {
            edges.get(level).add(new Level.Edge(from, to, apart.subtract(together)));
        }
    }

    private List<BigDecimal> levels(C impact) {
        List<BigDecimal> levels = scores.levels(impact);
        if (levels.size() != constants.size()) {
            throw new IllegalArgumentException(
                    "the impact " + impact + " does not have the levels of " + scores.zero());
        }
        return levels;
    }

    private int vertex(E entity) {
        Integer vertex = vertices.get(entity);
        if (vertex == null) {
            throw new IllegalArgumentException("a pair refers to " + entity + ", which is not among the solution's"
                    + " entities; a class that holds entities needs @DeepPlanningClone");
        }
        return vertex;
    }

    CutProblem problem() {
        List<Level> levels = IntStream.range(0, constants.size())
                .mapToObj(level -> Level.of(allowed.size(), constants.get(level), edges.get(level)))
                .toList();
        return new CutProblem(groups, allowed, levels, limits);
    }

    List<E> entities() {
        return entities;
    }

    G group(E entity, int[] assignment) {
        return groups.get(assignment[vertex(entity)]);
    }
}
