package dev.conifer.ldl;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Twofolds;
import dev.conifer.parallel.Workers;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Ldl} does, in twice the precision and on one thread. It is for a matrix whose condition number is beyond
 * 1e16, of which a factor in doubles has lost the small eigenvalues. Only the solution is rounded.
 */
public final class TwofoldLdl {
    private final FrontTree fronts;
    private final CliqueTree tree;
    private final Workers workers;

    /** By position, a column of L in its front's slots, followed by its pivot. */
    private final Twofolds[] factor;

    /** The numbers in the elements of a {@link Structure}. */
    @FunctionalInterface
    public interface Assembly {
        void add(int element, TwofoldFront front);
    }

    public TwofoldLdl(FrontTree fronts, Workers workers) {
        this.fronts = fronts;
        this.workers = workers;
        tree = fronts.tree;
        factor = new Twofolds[tree.vertices()];
    }

    /** Factors the matrix with the given numbers in its structure's entries and elements. */
    public void factor(double[] entries, Assembly elements, PivotRule rule) {
        @Nullable TwofoldFront[] opened = new TwofoldFront[tree.count()];
        for (int front = 0; front < tree.count(); front++) {
            TwofoldFront dense = open(opened, front);
            opened[front] = null;
            for (int k = fronts.entriesOf.start(front); k < fronts.entriesOf.end(front); k++) {
                int entry = fronts.entriesOf.member(k);
                dense.addProduct(fronts.entryRow[entry], fronts.entryColumn[entry], entries[entry], 1, 1, 0);
            }
            for (int k = fronts.elementsOf.start(front); k < fronts.elementsOf.end(front); k++) {
                elements.add(fronts.elementsOf.member(k), dense);
            }
            int position = tree.firstPosition(front);
            for (int slot = tree.size(front) - 1; slot >= tree.separatorSize(front); slot--, position++) {
                workers.checkpoint();
                factor[position] = dense.eliminate(slot, tree.order()[position], rule);
            }
            if (tree.parent(front) >= 0) {
                dense.passTo(open(opened, tree.parent(front)), slotsInParent(front));
            }
        }
    }

    private TwofoldFront open(@Nullable TwofoldFront[] opened, int front) {
        TwofoldFront dense = Objects.requireNonNullElseGet(opened[front], () -> new TwofoldFront(tree.size(front)));
        opened[front] = dense;
        return dense;
    }

    private int[] slotsInParent(int front) {
        int last = tree.cliques().end(front) - 1;
        int top = tree.size(tree.parent(front)) - 1;
        int[] slots = new int[tree.separatorSize(front)];
        Arrays.setAll(slots, slot -> top - tree.parentSlots()[last - slot]);
        return slots;
    }

    /** Replaces a right-hand side by the solution. */
    public void solve(double[] x) {
        int[] order = tree.order();
        Twofolds y = new Twofolds(order.length);
        for (int position = 0; position < order.length; position++) {
            y.set(position, x[order[position]]);
        }
        workers.checkpoint();
        for (int position = 0; position < order.length; position++) {
            forward(position, y);
        }
        for (int position = order.length - 1; position >= 0; position--) {
            backward(position, y);
            x[order[position]] = y.high(position);
        }
    }

    private void forward(int position, Twofolds y) {
        Twofolds column = factor[position];
        int own = column.length() - 1;
        int last = tree.cliques().end(tree.owner(position)) - 1;
        y.normalise(position);
        for (int slot = 0; slot < own; slot++) {
            int row = tree.cliques().member(last - slot);
            y.addProduct(row, -column.high(slot), -column.low(slot), y.high(position), y.low(position));
        }
        y.divide(position, column.high(own), column.low(own));
    }

    private void backward(int position, Twofolds y) {
        Twofolds column = factor[position];
        int last = tree.cliques().end(tree.owner(position)) - 1;
        for (int slot = 0; slot < column.length() - 1; slot++) {
            int row = tree.cliques().member(last - slot);
            y.addProduct(position, -column.high(slot), -column.low(slot), y.high(row), y.low(row));
        }
        y.normalise(position);
    }
}
