package dev.conifer.admm;

import dev.conifer.dense.Kernels;
import dev.conifer.parallel.Workers;
import java.util.ArrayList;
import java.util.List;

/** Where the parts of a program are held. */
@FunctionalInterface
public interface Host {
    /** Sets a {@link Part} to work on each piece. The team is not used once another has been employed. */
    Team employ(List<Piece> pieces);

    /** Holds the parts in this process, on the threads of the kernels. */
    static Host onThreads(Kernels kernels) {
        return pieces -> {
            List<Part> parts = new ArrayList<>();
            for (Piece piece : pieces) {
                kernels.workers().checkpoint();
                parts.add(new Part(piece, kernels));
            }
            return (request, messages) -> {
                double[][] replies = new double[parts.size()][];
                // A cancellation must not leave some parts with a newer kept point than others, nor withhold that
                // point.
                boolean whole = request == Request.KEEP || request == Request.KEPT || request == Request.SUSPEND;
                Workers workers = whole ? Workers.alone() : kernels.workers();
                workers.forEach(replies.length, (part, worker) -> {
                    replies[part] = parts.get(part).answer(request, messages[part]);
                });
                return replies;
            };
        };
    }
}
