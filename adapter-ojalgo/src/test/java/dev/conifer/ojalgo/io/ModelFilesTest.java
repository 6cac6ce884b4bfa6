package dev.conifer.ojalgo.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.io.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ModelFilesTest {
    @Test
    @SuppressWarnings("deprecation")
    void readsWhatTheSolverReads() throws IOException {
        byte[] text = "Minimize\n 2 x\nEnd\n".getBytes(StandardCharsets.UTF_8);
        try (InputFile file = InputFile.open("a.lp", new ByteArrayInputStream(text))) {
            assertThat(ModelFiles.read(file).objective()).hasToString("2.0 x");
        }
    }
}
