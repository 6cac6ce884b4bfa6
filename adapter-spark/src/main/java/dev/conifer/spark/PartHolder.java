package dev.conifer.spark;

import dev.conifer.admm.Part;
import dev.conifer.admm.Piece;
import dev.conifer.admm.Request;
import java.io.IOException;
import java.io.Serializable;
import java.net.Socket;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * The task that holds a run of parts for a whole solve. It calls the driver and answers requests until the driver hangs
 * up. A Spark job for each iteration would cost a hundred times the exchange itself.
 *
 * @param secret shows the driver that the caller got this task through Spark
 */
record PartHolder(int number, Broadcast<Parcel<Piece[]>> pieces, String host, int port, byte[] secret)
        implements Serializable {
    /** On the wire a request is its place in this list. */
    static final List<Request> REQUESTS = List.of(Request.values());

    void serve() throws IOException {
        List<Part> parts = Stream.of(pieces.value().open()).map(Part::of).toList();

        double[][] messages = new double[parts.size()][];
        TaskContext task = TaskContext.get();
        try (Socket socket = new Socket(host, port);
                Link link = new Link(socket, task::killTaskIfInterrupted)) {
            link.out.write(secret);
            link.out.writeInt(number);
            link.out.flush();
            for (int request = link.in.read(); request >= 0; request = link.in.read()) {
                // The driver writes to all holders before it reads, so replying any earlier could block both.
                for (int part = 0; part < messages.length; part++) {
                    messages[part] = link.read();
                }
                for (int part = 0; part < messages.length; part++) {
                    link.write(parts.get(part).answer(REQUESTS.get(request), messages[part]));
                }
                link.out.flush();
            }
        }
    }
}
