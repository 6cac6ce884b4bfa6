package dev.conifer.io;

import dev.conifer.io.cbf.CbfWriter;
import dev.conifer.model.Model;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/**
 * The target that {@code .ci/fuzz} gives to Jazzer. Any bytes are either read or refused with an {@link
 * InvalidFileException}, and a model that was read can be written and read again.
 */
public final class ReaderFuzzer {
    private static final long HEAP = 1 << 19;

    private ReaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] content) {
        accepts(content);
    }

    static boolean accepts(byte[] content) {
        try (InputFile file = InputFile.open("file", new ByteArrayInputStream(content), null, HEAP)) {
            if (file.format() == FileFormat.SDPA || file.format() == FileFormat.CBF) {
                checkRoundTrip(file.readModel());
            } else {
                file.readGraph();
            }
            return true;
        } catch (InvalidFileException refused) {
            return false;
        } catch (IOException other) {
            throw new AssertionError(other);
        }
    }

    private static void checkRoundTrip(Model model) {
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        try {
            new CbfWriter(RealConicForm.of(model)).writeTo(written);
            Model again = Samples.open(written.toByteArray()).readModel();
            if (again.variables().size() > model.variables().size()
                    || again.nonsymmetricCones().size()
                            != model.nonsymmetricCones().size()
                    || again.lmis().size() != model.lmis().size()) {
                throw new AssertionError("the model changed");
            }
        } catch (IOException fault) {
            throw new AssertionError(fault);
        }
    }
}
