package dev.conifer.search;

import dev.conifer.ProgressListener;
import dev.conifer.search.IntegerSolution.Milestone;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Records how the bound and the best objective approach each other, and tells the listener now and then. */
final class History {
    private static final double SECONDS_A_LINE = 1;

    /** Between better points, a milestone follows each time that the nodes have grown by one in so many. */
    private static final int GROWTH = 10;

    private final ProgressListener listener;
    private final List<Milestone> milestones = new ArrayList<>();
    private long nextNodes;
    private double nextLine = SECONDS_A_LINE;

    History(ProgressListener listener) {
        this.listener = listener;
    }

    /** Whether a milestone is wanted even without a better point. Finding the bound takes a pass over the open nodes. */
    boolean isDue(long nodes, double seconds) {
        return nodes >= nextNodes || seconds >= nextLine;
    }

    void add(Milestone milestone, int open) {
        milestones.add(milestone);
        nextNodes = milestone.nodes() + 1 + milestone.nodes() / GROWTH;
        if (milestone.seconds() >= nextLine) {
            nextLine = milestone.seconds() + SECONDS_A_LINE;
            listener.onMessage(line(milestone, open));
        }
    }

    private static String line(Milestone at, int open) {
        String line = "node " + at.nodes() + ": " + open + " open, bound " + digits(at.bound(), 8);
        if (!Double.isFinite(at.objective())) {
            return line + ", no point yet";
        }
        double gap = Math.abs(at.objective() - at.bound()) / Math.max(1, Math.abs(at.objective()));
        return line + ", objective " + digits(at.objective(), 8) + ", gap " + digits(100 * gap, 3) + "%";
    }

    private static String digits(double number, int count) {
        return Double.isFinite(number)
                ? new BigDecimal(number, new MathContext(count))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(number);
    }

    List<Milestone> milestones() {
        return List.copyOf(milestones);
    }
}
