package dev.conifer.lower;

import dev.conifer.model.Lmi;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is zero at every feasible point of a model.
 *
 * @param variables by their indices, matrix entries included
 * @param lmiVertices for each LMI, the rows and columns that vanish; empty for the whole model
 */
public record Face(BitSet variables, List<BitSet> lmiVertices) {
    static Face whole() {
        return new Face(new BitSet(), List.of());
    }

    boolean isZero(@Nullable Variable variable) {
        return variable != null && variables.get(variable.index());
    }

    /** The terms of an LMI on the face, with a 1 on each diagonal that vanishes, so that it can have an interior. */
    List<Lmi.Term> termsWithin(Lmi lmi) {
        if (lmiVertices.isEmpty()) {
            return lmi.terms();
        }
        List<Lmi.Term> terms = new ArrayList<>(lmi.terms());
        terms.removeIf(term -> isZero(term.variable()) || vanishes(lmi, term));
        lmiVertices.get(lmi.index()).stream().forEach(v -> terms.add(new Lmi.Term(v, v, false, null, 1)));
        return terms;
    }

    /** The terms of the entries that vanish, which must add up to zero in each. */
    List<Lmi.Term> termsOutside(Lmi lmi) {
        return lmiVertices.isEmpty()
                ? List.of()
                : lmi.terms().stream()
                        .filter(term -> !isZero(term.variable()) && vanishes(lmi, term))
                        .toList();
    }

    private boolean vanishes(Lmi lmi, Lmi.Term term) {
        BitSet vertices = lmiVertices.get(lmi.index());
        return vertices.get(term.row()) || vertices.get(term.column());
    }
}
