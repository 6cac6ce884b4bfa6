package dev.conifer.benchmark;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.conifer.conformance.process.Scratch;
import dev.conifer.conformance.process.Subprocess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Times whole processes, and reads their peak memory from GNU time where that is installed. */
final class Meter {
    /** Some machines pin OpenBLAS to an older processor's kernels, which would slow whoever uses it. */
    private static final List<String> UNSET = List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE");

    private static final int BAD_INPUT = 2;

    private final Optional<Path> gnuTime;

    record Measured(Subprocess.Ended result, double megabytes) {
        TimedRun asRun(Map<String, String> fields) {
            TimedRun.Fate ending = result.exitCode().isEmpty() ? TimedRun.Fate.CUT_OFF : TimedRun.Fate.SOLVED;
            return new TimedRun(ending, result.seconds(), megabytes, fields, result.errors());
        }

        /** For a process that prints one JSON object, and exits as Conifer does. */
        TimedRun asJsonRun() throws IOException {
            TimedRun run = asRun(flatten(result.output()));
            if (run.solved() && run.fields().isEmpty()) {
                return run.ending(
                        result.exitCode().getAsInt() == BAD_INPUT ? TimedRun.Fate.REFUSED : TimedRun.Fate.FAILED);
            }
            return run;
        }
    }

    Meter() throws IOException {
        Optional<Path> time = Subprocess.onPath("time");
        boolean gnu = time.isPresent()
                && Subprocess.run(new ProcessBuilder(time.get().toString(), "--version"), Duration.ofSeconds(10))
                        .output()
                        .contains("GNU");
        gnuTime = gnu ? time : Optional.empty();
    }

    /** Runs a process with nothing around it. */
    static Subprocess.Ended bare(ProcessBuilder process, Duration limit) throws IOException {
        process.environment().keySet().removeAll(UNSET);
        return Subprocess.run(process, limit);
    }

    Measured measure(ProcessBuilder process, Duration limit) throws IOException {
        if (gnuTime.isEmpty()) {
            return new Measured(bare(process, limit), Double.NaN);
        }
        try (Scratch scratch = new Scratch()) {
            Path memory = scratch.file("kilobytes");
            List<String> command =
                    new ArrayList<>(List.of(gnuTime.get().toString(), "-q", "-f", "%M", "-o", memory.toString()));
            command.addAll(process.command());
            Subprocess.Ended result = bare(process.command(command), limit);
            String kilobytes =
                    result.exitCode().isPresent() ? Files.readString(memory).strip() : "";
            return new Measured(result, kilobytes.matches("\\d+") ? Double.parseDouble(kilobytes) / 1024 : Double.NaN);
        }
    }

    /** The scalar fields of a JSON object, at any depth; none if the text is not one. */
    static Map<String, String> flatten(String json) throws IOException {
        Map<String, String> fields = new LinkedHashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                collect(parser, "", fields);
            }
        } catch (JsonProcessingException notJson) {
            return Map.of();
        }
        return fields;
    }

    private static void collect(JsonParser parser, String prefix, Map<String, String> fields) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = prefix + parser.currentName();
            switch (parser.nextToken()) {
                case START_OBJECT -> collect(parser, key + ".", fields);
                case START_ARRAY -> parser.skipChildren();
                case VALUE_NULL -> {}
                default -> fields.put(key, parser.getText());
            }
        }
    }
}
