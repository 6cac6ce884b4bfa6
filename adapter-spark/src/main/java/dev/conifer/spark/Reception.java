package dev.conifer.spark;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;

/** Admits the calls of the {@link PartHolder}s, and hangs up on any caller that does not know the secret. */
final class Reception {
    private static final int SECRET_BYTES = 32;
    private static final int GREETING_MILLISECONDS = 10_000;

    private final ServerSocket server;
    private final Link.Watch watch;
    private final byte[] secret = new byte[SECRET_BYTES];

    Reception(ServerSocket server, Link.Watch watch) {
        this.server = server;
        this.watch = watch;
        new SecureRandom().nextBytes(secret);
    }

    byte[] secret() {
        return secret;
    }

    /** Adds a link for each task, by its number. The caller closes them, whether or not all arrive. */
    void admit(int tasks, Duration patience, Map<Integer, Link> links) throws IOException {
        server.setSoTimeout(Link.POLL_MILLISECONDS);
        long start = System.nanoTime();
        while (links.size() < tasks) {
            watch.check();
            if (System.nanoTime() - start > patience.toNanos()) {
                throw new IOException("only " + links.size() + " of " + tasks + " tasks ran at once within "
                        + patience.toSeconds() + " s; lower spark.conifer.tasks or raise spark.conifer.startTimeout");
            }
            Socket socket;
            try {
                socket = server.accept();
            } catch (SocketTimeoutException noCall) {
                continue;
            }
            int number = identify(socket);
            if (number < 0 || number >= tasks) {
                socket.close();
                continue;
            }
            // A second call with one number comes from the task that replaces a lost one.
            Link lost = links.put(number, new Link(socket, watch));
            if (lost != null) {
                lost.close();
            }
        }
    }

    /** The number of the task that calls, or -1 for a stranger. */
    private int identify(Socket socket) {
        try {
            socket.setSoTimeout(GREETING_MILLISECONDS);
            byte[] greeting = socket.getInputStream().readNBytes(SECRET_BYTES + Integer.BYTES);
            boolean known = greeting.length == SECRET_BYTES + Integer.BYTES
                    && MessageDigest.isEqual(secret, Arrays.copyOf(greeting, SECRET_BYTES));
            return known ? ByteBuffer.wrap(greeting).getInt(SECRET_BYTES) : -1;
        } catch (IOException silent) {
            return -1;
        }
    }
}
