package dev.conifer.conformance.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class SubprocessTest {
    @Test
    void returnsBothStreamsAndTheExitCode() throws IOException {
        Subprocess.Ended result = Subprocess.run(
                new ProcessBuilder("sh", "-c", "cat; echo out; echo err >&2; exit 3"), Duration.ofSeconds(30));
        assertThat(result.exitCode()).hasValue(3);
        assertThat(result.output()).isEqualTo("out\n");
        assertThat(result.errors()).isEqualTo("err\n");
    }

    @Test
    void stopsAProcessAtTheTimeLimit() throws IOException {
        Subprocess.Ended result = Subprocess.run(new ProcessBuilder("sleep", "100"), Duration.ofMillis(50));
        assertThat(result.exitCode()).isEmpty();
        assertThat(ProcessHandle.current().children()).isEmpty();
        assertThat(ReferenceSolver.CSDP.report(result).status()).isEqualTo(Status.TIME_LIMIT);
    }

    @Test
    void scratchLeavesNothingBehind() throws IOException {
        Path folder;
        try (Scratch scratch = new Scratch()) {
            folder = scratch.folder();
            Files.writeString(Files.createDirectory(scratch.file("inner")).resolve("litter"), "x");
        }
        assertThat(folder).doesNotExist();
    }
}
