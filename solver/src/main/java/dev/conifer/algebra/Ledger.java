package dev.conifer.algebra;

import dev.conifer.access.ModelAccess;
import dev.conifer.model.Constraint;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Knows which constraints each function has written, so that it is written once and goes when nothing uses it. Left behind, it
 * would keep its argument in its domain.
 */
final class Ledger {
    private final Problem problem;
    private final IdentityHashMap<Atom, Entry> entries = new IdentityHashMap<>();
    private final Set<Entry> ofConditions = new HashSet<>();
    private Set<Entry> ofObjective = Set.of();

    /** The functions that what is being written uses directly. */
    private List<Entry> used = new ArrayList<>();

    private String owner = "";

    private static final class Entry {
        final Table standIn;
        final List<Constraint> constraints;
        final List<Entry> arguments;

        Entry(Table standIn, List<Constraint> constraints, List<Entry> arguments) {
            this.standIn = standIn;
            this.constraints = constraints;
            this.arguments = arguments;
        }
    }

    Ledger(Problem problem) {
        this.problem = problem;
    }

    /** Writes a condition, or the objective in place of the last. If that fails, none of its functions stay. */
    void write(String name, boolean isObjective, Runnable writing) {
        owner = name;
        used = new ArrayList<>();
        int before = entries.size();
        boolean written = false;
        try {
            writing.run();
            written = true;
            Set<Entry> reached = isObjective ? new HashSet<>() : ofConditions;
            used.forEach(entry -> reach(entry, reached));
            ofObjective = isObjective ? reached : ofObjective;
        } finally {
            if (isObjective || (!written && entries.size() > before)) {
                removeUnused();
            }
        }
    }

    private static void reach(Entry entry, Set<Entry> reached) {
        if (reached.add(entry)) {
            entry.arguments.forEach(argument -> reach(argument, reached));
        }
    }

    private void removeUnused() {
        Predicate<Entry> unused = entry -> !ofConditions.contains(entry) && !ofObjective.contains(entry);
        remove(entries.values().stream()
                .filter(unused)
                .flatMap(entry -> entry.constraints.stream())
                .toList());
        entries.values().removeIf(unused);
    }

    private void remove(List<Constraint> constraints) {
        ModelAccess.<Model, Variable>get().remove(problem.model(), Set.copyOf(constraints));
    }

    Table standIn(Atom atom) {
        List<Entry> outer = used;
        Entry entry = entries.get(atom);
        if (entry == null) {
            Writer writer = new Writer(problem, atom.name() + " first used in " + owner, new ArrayList<>());
            used = new ArrayList<>();
            try {
                entry = new Entry(atom.writing().apply(writer), writer.written(), used);
            } catch (InvalidModelException fault) {
                remove(writer.written());
                throw fault;
            }
            entries.put(atom, entry);
        }
        used = outer;
        used.add(entry);
        return entry.standIn;
    }
}
