package dev.conifer.cli;

import dev.conifer.io.FileFormat;
import dev.conifer.io.InputFile;
import dev.conifer.io.InvalidFileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/** The target that {@code .ci/fuzz} gives to Jazzer for MPS, LP and solution files: any bytes are read or refused. */
public final class TextFuzzer {
    private TextFuzzer() {}

    public static void fuzzerTestOneInput(byte[] content) throws IOException {
        try (InputFile file = InputFile.open("file", new ByteArrayInputStream(content))) {
            if (file.format() == FileFormat.JSON) {
                SolutionReader.read(file);
            } else if (file.format() == FileFormat.MPS || file.format() == FileFormat.LP) {
                file.readModel();
            }
        } catch (InvalidFileException refused) {
            if (!refused.getMessage().startsWith("file")) {
                throw refused;
            }
        }
    }
}
