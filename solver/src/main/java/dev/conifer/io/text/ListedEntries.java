package dev.conifer.io.text;

import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import java.io.IOException;
import java.util.List;

/**
 * The entries of sparse data as a file lists them, each at a place of four indices. An entry that comes again with the
 * same value counts once, which lets a file give both triangles of a symmetric matrix. With another value it is refused,
 * since some programs add such entries up and others keep the last.
 */
public final class ListedEntries {
    /** The item that holds the constants. */
    public static final int CONSTANT = -1;

    private static final int INDICES = 4;

    private final Text text;
    private final IntList places = new IntList();
    private final IntList lines = new IntList();
    private final DoubleList values = new DoubleList();

    private final Oddities repeats = new Oddities();

    /** Open addressing, at most half full; a slot holds an entry's number plus 1. */
    private int[] slots = new int[64];

    public ListedEntries(Text text) {
        this.text = text;
    }

    /** Adds an entry of a symmetric matrix, from either triangle, and tells whether it is new. */
    public boolean add(int block, int item, int row, int column, double value) throws IOException {
        text.reserveItems(1);
        int high = Math.max(row, column);
        int low = Math.min(row, column);
        int slot = find(block, item, high, low);
        if (slots[slot] != 0) {
            int earlier = slots[slot] - 1;
            if (values.get(earlier) != value) {
                throw text.error("this entry is " + value + " here but " + values.get(earlier) + " on line "
                        + lines.get(earlier) + (high == low ? "" : " (the two triangles are one matrix)")
                        + "; give it once");
            }
            if (value != 0) {
                repeats.note(text.line(), "the entry of line " + lines.get(earlier), "is given again, and counts once");
            }
            return false;
        }
        places.add(block);
        places.add(item);
        places.add(high);
        places.add(low);
        lines.add((int) Math.min(text.line(), Integer.MAX_VALUE));
        values.add(value);
        slots[slot] = size();
        if (size() > slots.length / 2) {
            slots = new int[2 * slots.length];
            for (int entry = 0; entry < size(); entry++) {
                slots[find(block(entry), item(entry), row(entry), column(entry))] = entry + 1;
            }
        }
        return true;
    }

    /** Warns of the entries that came again, which another program might add up. */
    public void warnOfRepeats() {
        repeats.reportTo(text);
    }

    private int find(int block, int item, int row, int column) {
        long hash = mix(mix(((long) block << 32) + item) + ((long) row << 32) + column);
        int slot = (int) hash & (slots.length - 1);
        for (int entry = slots[slot] - 1; entry >= 0; entry = slots[slot] - 1) {
            if (row(entry) == row && column(entry) == column && item(entry) == item && block(entry) == block) {
                break;
            }
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private static long mix(long bits) {
        long product = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
        return product ^ (product >>> 32);
    }

    public int size() {
        return values.size();
    }

    public int block(int entry) {
        return places.get(INDICES * entry);
    }

    public int item(int entry) {
        return places.get(INDICES * entry + 1);
    }

    /** Never less than the column. */
    public int row(int entry) {
        return places.get(INDICES * entry + 2);
    }

    public int column(int entry) {
        return places.get(INDICES * entry + 3);
    }

    public double value(int entry) {
        return values.get(entry);
    }

    /** Adds an LMI for each block, taking the items for the model's variables. The sign of an order is ignored. */
    public void addLmis(Model model, IntList orders, int constantSign) {
        List<Variable> x = model.variables();
        Lmi.Builder[] blocks = new Lmi.Builder[orders.size()];
        for (int block = 0; block < blocks.length; block++) {
            blocks[block] = Lmi.builder(Math.abs(orders.get(block)));
        }
        for (int entry = 0; entry < size(); entry++) {
            if (item(entry) == CONSTANT) {
                blocks[block(entry)].add(row(entry), column(entry), constantSign * value(entry));
            } else {
                blocks[block(entry)].add(row(entry), column(entry), value(entry), x.get(item(entry)));
            }
        }
        for (Lmi.Builder block : blocks) {
            model.add(block.build());
        }
    }
}
