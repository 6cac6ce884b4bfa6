package dev.conifer.ldl;

import dev.conifer.dense.RoundingError;
import dev.conifer.dense.Twofolds;
import java.util.Arrays;

/** The upper triangle of a front of a {@link TwofoldLdl}. */
public final class TwofoldFront {
    private final Twofolds[] columns;

    /** By slot, the sum of the sizes of the diagonal's terms. */
    private final double[] mass;

    TwofoldFront(int size) {
        columns = new Twofolds[size];
        Arrays.setAll(columns, slot -> new Twofolds(slot + 1));
        mass = new double[size];
    }

    /** Adds {@code a b (c + cLow)} to the entry between two slots. */
    public void addProduct(int one, int other, double a, double b, double c, double cLow) {
        double left = a * b;
        columns[Math.max(one, other)].addProduct(
                Math.min(one, other), left, RoundingError.ofProduct(a, b, left), c, cLow);
        if (one == other) {
            mass[one] += Math.abs(left * c);
        }
    }

    /** Eliminates the last of the slots that remain, and returns its column of L, followed by the pivot. */
    Twofolds eliminate(int slot, int unknown, PivotRule rule) {
        Twofolds column = columns[slot];
        for (int i = 0; i <= slot; i++) {
            column.normalise(i);
        }
        // The low part stays, as to round the pivot would perturb the matrix as much as doubles do.
        double pivotLow = column.low(slot);
        column.set(slot, rule.pivot(unknown, column.high(slot), mass[slot]));
        column.add(slot, pivotLow, 0);
        for (int j = slot - 1; j >= 0; j--) {
            double entry = column.high(j);
            double entryLow = column.low(j);
            column.divide(j, column.high(slot), column.low(slot));
            columns[j].addMultiple(-column.high(j), -column.low(j), column, j);
            columns[j].addProduct(j, -column.high(j), -column.low(j), entry, entryLow);
            mass[j] += Math.abs(column.high(j) * entry);
        }
        return column;
    }

    /** Adds the leading block to another front, at the given slots, which ascend. */
    void passTo(TwofoldFront parent, int[] slots) {
        for (int j = 0; j < slots.length; j++) {
            Twofolds into = parent.columns[slots[j]];
            for (int i = 0; i <= j; i++) {
                into.add(slots[i], columns[j].high(i), columns[j].low(i));
            }
            parent.mass[slots[j]] += mass[j];
        }
    }
}
