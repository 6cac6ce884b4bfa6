package dev.conifer.io;

import dev.conifer.io.cbf.CbfWriter;
import dev.conifer.io.lp.LpWriter;
import dev.conifer.io.lp.MpsWriter;
import dev.conifer.model.Model;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/**
 * The target that {@code .ci/fuzz} gives to Jazzer. Any bytes are either read or refused with an {@link
 * InvalidFileException}, and a model that was read can be written and read again.
 */
public final class ReaderFuzzer {
    private static final long HEAP = 1 << 19;
    private static final Set<FileFormat> OTHER_MODELS =
            Set.of(FileFormat.SDPA_DENSE, FileFormat.QUBO, FileFormat.ORLIB_QUBO);

    private ReaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] content) {
        accepts(content);
    }

    static boolean accepts(byte[] content) {
        try (InputFile file = InputFile.open("file", new ByteArrayInputStream(content), null, HEAP)) {
            if (file.format() == FileFormat.SDPA || file.format() == FileFormat.CBF) {
                checkRoundTrip(file.readModel());
            } else if (OTHER_MODELS.contains(file.format())) {
                file.readModel();
            } else if (file.format() == FileFormat.MAT) {
                readEitherKind(file, content);
            } else if (file.format() == FileFormat.MPS || file.format() == FileFormat.LP) {
                checkRowFormats(file.readModel());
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

    private static void readEitherKind(InputFile file, byte[] content) throws IOException {
        try {
            file.readModel();
        } catch (InvalidFileException noSedumiProblem) {
            InputFile.open("file", new ByteArrayInputStream(content), null, HEAP)
                    .readGraph();
        }
    }

    private static void checkRowFormats(Model model) {
        List<OutputFile.Content> writers;
        try {
            writers = List.of(new MpsWriter(model)::writeTo, new LpWriter(model)::writeTo);
        } catch (IllegalArgumentException refused) {
            if (String.valueOf(refused.getMessage()).contains("cannot hold")) {
                return;
            }
            throw refused;
        }
        for (OutputFile.Content writer : writers) {
            ByteArrayOutputStream written = new ByteArrayOutputStream();
            try {
                writer.writeTo(written);
                Model again = Samples.open(written.toByteArray()).readModel();
                if (again.variables().size() < model.variables().size() || again.sense() != model.sense()) {
                    throw new AssertionError("the model changed");
                }
            } catch (IOException fault) {
                // Half of a split quadratic row may be a double cone, and a doubled coefficient may overflow.
                if (model.objective().products().isEmpty()
                        && model.cones().isEmpty()
                        && model.rows().stream()
                                .allMatch(row -> row.expression().products().isEmpty())) {
                    throw new AssertionError(fault);
                }
            }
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
