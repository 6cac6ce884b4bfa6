package dev.conifer.conformance.process;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a process to its end or to a time limit. */
public final class Subprocess {
    private Subprocess() {}

    /**
     * How a process ended.
     *
     * @param exitCode empty if it was stopped at the time limit
     */
    public record Ended(OptionalInt exitCode, String output, String errors, double seconds) {}

    /** The first executable of that name on the PATH. */
    public static Optional<Path> onPath(String name) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .flatMap(folder -> Stream.of(Path.of(folder, name), Path.of(folder, name + ".exe")))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .map(Path::toAbsolutePath)
                .findFirst();
    }

    /** Runs a process without input. Neither it nor its children outlive a time limit or an interruption. */
    public static Ended run(ProcessBuilder builder, Duration limit) throws IOException {
        try (Scratch scratch = new Scratch()) {
            Path output = scratch.file("output");
            Path errors = scratch.file("errors");
            builder.redirectOutput(output.toFile()).redirectError(errors.toFile());
            long start = System.nanoTime();
            Process process = builder.start();
            boolean ended;
            double seconds;
            try {
                process.getOutputStream().close();
                ended = process.waitFor(limit.toNanos(), TimeUnit.NANOSECONDS);
                seconds = (System.nanoTime() - start) / 1e9;
            } catch (InterruptedException interruption) {
                Thread.currentThread().interrupt();
                throw (IOException) new InterruptedIOException("interrupted").initCause(interruption);
            } finally {
                stop(process);
            }
            return new Ended(
                    ended ? OptionalInt.of(process.exitValue()) : OptionalInt.empty(),
                    text(output),
                    text(errors),
                    seconds);
        }
    }

    static void stop(Process process) {
        if (process.isAlive()) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }
}
