package dev.conifer.ojalgo.translate;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;

import dev.conifer.Settings;
import dev.conifer.search.BranchAndBound;
import dev.conifer.search.OpenNode;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.NodeKey;
import org.ojalgo.type.context.NumberContext;

/** Writes ojAlgo's options for integer models as a {@link BranchAndBound}. */
public final class SearchOptions {
    /** A context tells its relative error only by the error of a number, here one that dwarfs the absolute error. */
    private static final double HUGE = 0x1p500;

    private static final Comparator<OpenNode> OLDEST = comparingLong(OpenNode::sequence);
    private static final Comparator<OpenNode> SHALLOWEST =
            comparingInt(OpenNode::depth).thenComparing(OLDEST);
    private static final Comparator<OpenNode> NEAREST = comparingDouble(OpenNode::displacement);

    /** Only ojAlgo can make a {@link NodeKey}, so its comparators cannot be called, only recognised. */
    private static final Map<Comparator<NodeKey>, Comparator<OpenNode>> ORDERS = Map.of(
            NodeKey.FIFO_SEQUENCE,
            OLDEST,
            NodeKey.LIFO_SEQUENCE,
            OLDEST.reversed(),
            NodeKey.BREADTH_FIRST_SEARCH,
            SHALLOWEST,
            NodeKey.DEPTH_FIRST_SEARCH,
            SHALLOWEST.reversed(),
            NodeKey.SMALL_DISPLACEMENT,
            NEAREST,
            NodeKey.LARGE_DISPLACEMENT,
            NEAREST.reversed());

    private SearchOptions() {}

    /** As in ojAlgo, the iterations of a search are its nodes, and either order by objective means best bound first. */
    public static BranchAndBound of(Settings settings, Optimisation.Options options) {
        NumberContext gap = options.integer().getGapTolerance();
        BranchAndBound search = new BranchAndBound(settings)
                .withGap(gap.error(HUGE) / HUGE, gap.error(0))
                .withNodeLimit(Math.max(0, options.iterations_abort))
                .withLimitsOnceFeasible(
                        Math.max(0, options.iterations_suffice), Duration.ofMillis(Math.max(0, options.time_suffice)));
        Comparator<NodeKey> priority = options.integer().getWorkerPriorities().get(0);
        Comparator<OpenNode> order = ORDERS.get(priority);
        if (order == null && !priority.equals(NodeKey.MIN_OBJECTIVE) && !priority.equals(NodeKey.MAX_OBJECTIVE)) {
            settings.listener().onMessage("the order of nodes is none of NodeKey's own; the best bound goes first");
        }
        return order == null ? search : search.withNodeOrder(order);
    }
}
