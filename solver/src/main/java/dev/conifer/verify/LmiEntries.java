package dev.conifer.verify;

import dev.conifer.model.Expression.Term;
import dev.conifer.model.Lmi;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An LMI's terms by entry. Those off the diagonal are most of them, and are gathered only when one is asked for. */
final class LmiEntries {
    /** The largest coefficient or constant. */
    final double size;

    private final Lmi lmi;
    private final Map<Long, Entry> entries = new HashMap<>();
    private boolean complete;

    /** The real or imaginary part of an entry. */
    static final class Entry {
        final List<Term> terms = new ArrayList<>();
        double constant;
    }

    LmiEntries(Lmi lmi) {
        this.lmi = lmi;
        double largest = 0;
        for (Lmi.Term term : lmi.terms()) {
            largest = Math.max(largest, Math.abs(term.coefficient()));
            if (term.row() == term.column()) {
                gather(term);
            }
        }
        size = largest;
    }

    Entry at(int row, int column, boolean imaginary) {
        if (row != column && !complete) {
            complete = true;
            lmi.terms().stream().filter(term -> term.row() != term.column()).forEach(this::gather);
        }
        return entries.computeIfAbsent(key(row, column, imaginary), key -> new Entry());
    }

    private void gather(Lmi.Term term) {
        Entry entry = entries.computeIfAbsent(key(term.row(), term.column(), term.imaginary()), key -> new Entry());
        Variable variable = term.variable();
        if (variable == null) {
            entry.constant = term.coefficient();
        } else {
            entry.terms.add(new Term(variable, term.coefficient()));
        }
    }

    private long key(int row, int column, boolean imaginary) {
        return ((long) row * lmi.order() + column) * 2 + (imaginary ? 1 : 0);
    }
}
