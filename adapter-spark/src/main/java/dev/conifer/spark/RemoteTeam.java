package dev.conifer.spark;

import dev.conifer.admm.Piece;
import dev.conifer.admm.Request;
import dev.conifer.admm.Team;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** The driver's side of the {@link PartHolder}s. Each has a run of parts, and so a few subtrees of cliques. */
final class RemoteTeam implements Team, AutoCloseable {
    private final int parts;
    private final int tasks;
    private final List<Broadcast<Parcel<Piece[]>>> broadcasts = new ArrayList<>();
    private final Map<Integer, Link> links = new TreeMap<>();
    private @Nullable Future<Void> job;

    RemoteTeam(int parts, int tasks) {
        this.parts = parts;
        this.tasks = tasks;
    }

    private int firstPart(int task) {
        return (int) ((long) parts * task / tasks);
    }

    /** Starts the tasks and waits until all have called. The port is open only meanwhile. */
    void start(JavaSparkContext context, List<Piece> pieces) {
        SparkConf conf = context.getConf();
        String host = conf.get("spark.driver.host");
        Duration patience = Duration.ofSeconds(conf.getTimeAsSeconds("spark.conifer.startTimeout", "120s"));
        try (ServerSocket server = new ServerSocket(
                conf.getInt("spark.conifer.port", 0),
                tasks + 1,
                InetAddress.getByName(conf.get("spark.driver.bindAddress", host)))) {
            Reception reception = new Reception(server, this::checkJob);
            List<Parcel<PartHolder>> holders = new ArrayList<>();
            for (int task = 0; task < tasks; task++) {
                Piece[] held =
                        pieces.subList(firstPart(task), firstPart(task + 1)).toArray(new Piece[0]);
                broadcasts.add(context.broadcast(new Parcel<>(held)));
                holders.add(new Parcel<>(
                        new PartHolder(task, broadcasts.get(task), host, server.getLocalPort(), reception.secret())));
            }
            job = context.parallelize(holders, tasks)
                    .foreachAsync(holder -> holder.open().serve());
            reception.admit(tasks, patience, links);
        } catch (IOException failure) {
            throw new UncheckedIOException("the distributed solve could not start: " + failure.getMessage(), failure);
        }
    }

    /** A task that replaces a lost one finds the port closed, so any loss soon ends the job. */
    private void checkJob() throws IOException {
        if (job == null || !job.isDone()) {
            return;
        }
        try {
            job.get();
        } catch (ExecutionException failure) {
            throw new IOException("its Spark job failed", failure.getCause());
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        }
        throw new IOException("its Spark job has ended");
    }

    @Override
    public double[][] ask(Request request, double[][] messages) {
        double[][] replies = new double[parts][];
        try {
            for (Map.Entry<Integer, Link> holder : links.entrySet()) {
                Link link = holder.getValue();
                link.out.write(PartHolder.REQUESTS.indexOf(request));
                for (int part = firstPart(holder.getKey()); part < firstPart(holder.getKey() + 1); part++) {
                    link.write(messages[part]);
                }
                link.out.flush();
            }
            for (Map.Entry<Integer, Link> holder : links.entrySet()) {
                for (int part = firstPart(holder.getKey()); part < firstPart(holder.getKey() + 1); part++) {
                    replies[part] = holder.getValue().read();
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("the distributed solve lost a task, and its iterates with it", failure);
        }
        return replies;
    }

    /** Hanging up ends the tasks that have called; the others are cancelled. */
    @Override
    public void close() {
        try {
            for (Link link : links.values()) {
                link.close();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            if (job != null && links.size() < tasks) {
                job.cancel(true);
            }
            broadcasts.forEach(Broadcast::unpersist);
        }
    }
}
