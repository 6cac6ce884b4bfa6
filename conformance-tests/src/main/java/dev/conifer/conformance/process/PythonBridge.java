package dev.conifer.conformance.process;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A Python process that runs {@code bridge.py} for one solver, and answers each line with a line. It starts at the first use
 * and again after a failure, and ends when this JVM closes its input by exiting.
 */
public final class PythonBridge {
    private static final String VARIABLE = "CONIFER_PYTHON";
    private static final String SCRIPT = "bridge.py";
    private static final Duration TO_START = Duration.ofMinutes(1);

    private final String module;
    private @Nullable Process process;
    private @Nullable String whyUnavailable;

    /** A bridge to {@code clarabel} or {@code scs}, installed or not. */
    public PythonBridge(String module) {
        this.module = module;
    }

    /** Why Python or the solver cannot be started; empty if they can. */
    public synchronized Optional<String> whyUnavailable() {
        if (whyUnavailable == null) {
            try {
                running();
            } catch (IOException fault) {
                whyUnavailable = fault.getMessage() + "; set " + VARIABLE + " to a Python with scipy and " + module;
            }
        }
        return Optional.ofNullable(whyUnavailable);
    }

    /** Sends a request and returns the reply. A process that gives none in time is stopped. */
    public synchronized String ask(String request, Duration limit) throws IOException {
        Process python = running();
        return reply(python, limit, () -> {
            BufferedWriter input = python.outputWriter(StandardCharsets.UTF_8);
            input.append(request).append('\n').flush();
            return nextLine(python);
        });
    }

    private Process running() throws IOException {
        if (process != null && process.isAlive()) {
            return process;
        }
        try (Scratch scratch = new Scratch();
                InputStream script = Objects.requireNonNull(PythonBridge.class.getResourceAsStream(SCRIPT), SCRIPT)) {
            Files.copy(script, scratch.file(SCRIPT));
            Process python = new ProcessBuilder(
                            interpreter(), scratch.file(SCRIPT).toString(), module)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String greeting = reply(python, TO_START, () -> nextLine(python));
            if (!greeting.equals("ready")) {
                Subprocess.stop(python);
                throw new IOException(greeting);
            }
            process = python;
            return python;
        }
    }

    private static String interpreter() throws IOException {
        String named = System.getenv().getOrDefault(VARIABLE, "");
        return !named.isEmpty()
                ? named
                : Subprocess.onPath("python3")
                        .or(() -> Subprocess.onPath("python"))
                        .map(Path::toString)
                        .orElseThrow(() -> new IOException("python3 is not on the PATH"));
    }

    private static String nextLine(Process python) throws IOException {
        BufferedReader output = python.inputReader(StandardCharsets.UTF_8);
        return Optional.ofNullable(output.readLine()).orElseThrow(() -> new IOException("its output ended"));
    }

    /** A pipe has no time limit, so another thread waits on it. */
    private static String reply(Process python, Duration limit, Callable<String> exchange) throws IOException {
        FutureTask<String> task = new FutureTask<>(exchange);
        new Thread(task, "python-bridge").start();
        try {
            return task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException fault) {
            Subprocess.stop(python);
            throw new IOException(
                    fault instanceof TimeoutException ? "Python did not reply in time" : "Python ended without a reply",
                    fault);
        } catch (InterruptedException interruption) {
            Subprocess.stop(python);
            Thread.currentThread().interrupt();
            throw (IOException) new InterruptedIOException("interrupted").initCause(interruption);
        }
    }
}
