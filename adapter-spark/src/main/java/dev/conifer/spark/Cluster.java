package dev.conifer.spark;

import dev.conifer.Progress;
import dev.conifer.ProgressListener;
import dev.conifer.admm.Host;
import dev.conifer.admm.Piece;
import dev.conifer.admm.Team;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Lends a Spark cluster to one solve, which may employ several teams in turn. The public settings cannot name a host, so
 * it reaches the solve as its listener, and passes on what it hears.
 */
final class Cluster implements Host, ProgressListener, AutoCloseable {
    private final JavaSparkContext context;
    private final ProgressListener listener;
    private @Nullable RemoteTeam team;

    Cluster(JavaSparkContext context, ProgressListener listener) {
        this.context = context;
        this.listener = listener;
    }

    @Override
    public void onIteration(Progress progress) {
        listener.onIteration(progress);
    }

    @Override
    public void onMessage(String line) {
        listener.onMessage(line);
    }

    @Override
    public Team employ(List<Piece> pieces) {
        close();
        int slots = Math.max(1, context.defaultParallelism() / context.getConf().getInt("spark.task.cpus", 1));
        int wanted = context.getConf().getInt("spark.conifer.tasks", slots);
        if (wanted < 1) {
            throw new IllegalArgumentException("spark.conifer.tasks must be at least 1, not " + wanted);
        }
        int tasks = Math.min(wanted, pieces.size());
        onMessage("Spark holds " + pieces.size() + " parts in " + tasks + " tasks, which share "
                + pieces.stream().mapToLong(Piece::shared).sum() + " values an iteration.");
        RemoteTeam employed = new RemoteTeam(pieces.size(), tasks);
        team = employed;
        employed.start(context, pieces);
        return employed;
    }

    @Override
    public void close() {
        if (team != null) {
            team.close();
            team = null;
        }
    }
}
