package dev.conifer.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.conifer.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("result"), "old");
        assertThatThrownBy(() -> OutputFile.write(file, stream -> {
                    stream.write(new byte[1 << 20]);
                    throw new IOException("disk full");
                }))
                .hasMessage("disk full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("result");
    }

    @Test
    void linksAndPermissionsSurvive() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path file = Files.writeString(folder.resolve("result"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        OutputFile.write(link, stream -> stream.write('n'));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("n");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.dat-s", "a.dat-s.gz", "A.CBF", "a.cbf.GZ"})
    void aModelComesBackAsItWasWritten(String name) throws IOException {
        Model model = Samples.open(Samples.text("blocks.dat-s").replace("0.25", "0.1234567890123456789"))
                .readModel();
        Path path = folder.resolve(name);
        OutputFile.write(path, model);
        assertThat(Files.readAllBytes(path)[0] == 0x1f)
                .isEqualTo(name.toLowerCase(Locale.ROOT).endsWith(".gz"));
        try (InputFile file = InputFile.open(path)) {
            assertThat(Samples.describe(file)).isEqualTo(Samples.describe(model));
        }
    }

    @Test
    void whatAFormatCannotHoldIsRefused() throws IOException {
        Model mixed = Samples.open(Samples.text("mixed.cbf")).readModel();
        assertThatThrownBy(() -> OutputFile.write(folder.resolve("a.dat-s"), mixed))
                .hasMessageContaining("integer markers");
        assertThatThrownBy(() -> OutputFile.write(folder.resolve("a.mps"), mixed))
                .hasMessage("MPS cannot hold the matrix variable X0; write .dat-s or .cbf");
        assertThatThrownBy(() -> OutputFile.write(folder.resolve("a.txt"), mixed))
                .hasMessageContaining(".mps, .lp, .dat-s or .cbf");
        Model saddle = new Model();
        saddle.minimize(saddle.variable().times(saddle.variable()));
        assertThatThrownBy(() -> OutputFile.write(folder.resolve("a.cbf"), saddle))
                .hasMessageContaining("objective is not convex");
        assertThat(folder).isEmptyDirectory();
    }
}
