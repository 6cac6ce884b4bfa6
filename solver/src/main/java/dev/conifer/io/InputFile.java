package dev.conifer.io;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.io.cbf.CbfReader;
import dev.conifer.io.graph.DimacsReader;
import dev.conifer.io.graph.EdgeListReader;
import dev.conifer.io.graph.GraphMlReader;
import dev.conifer.io.graph.MatrixMarketReader;
import dev.conifer.io.graph.MetisReader;
import dev.conifer.io.lp.LpReader;
import dev.conifer.io.lp.MpsReader;
import dev.conifer.io.mat.MatReaders;
import dev.conifer.io.matpower.MatpowerReader;
import dev.conifer.io.qubo.OrLibraryReader;
import dev.conifer.io.qubo.QbsolvReader;
import dev.conifer.io.sdpa.SdpaReader;
import dev.conifer.io.text.Decoding;
import dev.conifer.io.text.Refusal;
import dev.conifer.io.text.Text;
import dev.conifer.model.Model;
import dev.conifer.network.PowerNetwork;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An open problem file, to be read once.
 *
 * <pre>{@code
 * try (InputFile file = InputFile.open(Path.of("theta1.dat-s.gz"))) {
 *     Model model = file.readModel();
 * }
 * }</pre>
 *
 * <p>Compression, encoding and format are told from the content. Whatever is malformed, ambiguous or too large for the
 * heap ends in an {@link InvalidFileException} that names the line and the cause.
 */
public final class InputFile implements Closeable {
    private final String name;
    private final InputStream saved;
    private final InputStream decoded;
    private final Text text;
    private final FileFormat format;
    private final boolean detected;
    private boolean read;

    private InputFile(String name, InputStream saved, @Nullable FileFormat given, long heap) throws IOException {
        this.name = name;
        this.saved = saved;
        // A lambda would cost a cold JVM more than reading a small file does.
        Refusal refusal = new Refusal() {
            @Override
            public IOException at(long line, String cause) {
                return new InvalidFileException(name, line, cause);
            }
        };
        this.decoded = Decoding.decode(refusal, saved);
        this.text = new Text(refusal, decoded, heap);
        this.detected = given == null;
        boolean mat = Detection.isMat(text);
        if (mat && given != null && given != FileFormat.MAT) {
            throw text.error(0, "this is a binary MATLAB file, not one in the " + given.label() + " format");
        }
        if (!mat && text.head().indexOf('\0') >= 0) {
            throw Detection.byExtension(name) == FileFormat.MAT
                    ? otherMat()
                    : text.error(0, "this is not a text file: it holds a NUL byte");
        }
        Optional<FileFormat> found = given != null ? Optional.of(given) : Detection.detect(name, text);
        if (found.isEmpty() || text.peek() == Text.END) {
            text.punctuate("", Detection.COMMENT_MARKS);
            throw text.seek()
                    ? text.error(Text.quote(text.excerpt()) + " does not start a file of any known format: SDPA, CBF,"
                            + " MPS, LP, QUBO, MATLAB, MATPOWER, edge list, DIMACS, METIS, GraphML or Matrix Market")
                    : text.error(0, "the file holds no data");
        }
        this.format = found.get();
        boolean octave =
                Detection.byExtension(name) == FileFormat.MAT && text.head().startsWith("# Created by Octave");
        if (!mat && (format == FileFormat.MAT || octave)) {
            throw otherMat();
        }
    }

    private IOException otherMat() {
        return text.error(0, "this is no MATLAB file of version 5 to 7; save it with the option -v7");
    }

    /** Opens a file and finds its format. */
    public static InputFile open(Path path) throws IOException {
        return open(path.toString(), stream(path));
    }

    /** Opens a file of a known format, whatever its name and content suggest. */
    public static InputFile open(Path path, FileFormat format) throws IOException {
        return open(path.toString(), stream(path), format);
    }

    private static InputStream stream(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new InvalidFileException(path.toString(), 0, "this is a folder, not a file");
        }
        return Files.newInputStream(path);
    }

    /** Takes over a stream and finds its format. The name appears in messages. */
    public static InputFile open(String name, InputStream stream) throws IOException {
        return open(name, stream, null, Runtime.getRuntime().maxMemory());
    }

    /** Takes over a stream of a known format. The name appears in messages. */
    public static InputFile open(String name, InputStream stream, FileFormat format) throws IOException {
        return open(name, stream, format, Runtime.getRuntime().maxMemory());
    }

    static InputFile open(String name, InputStream stream, @Nullable FileFormat format, long heap) throws IOException {
        try {
            return new InputFile(name, stream, format, heap);
        } catch (IOException fault) {
            stream.close();
            throw fault;
        }
    }

    /** The name that messages use. */
    public String name() {
        return name;
    }

    /**
     * The format that was given, or else the one that the content shows. A list that starts with two whole numbers shows as
     * an {@link FileFormat#EDGE_LIST}, even if reading it all finds that they are an edge.
     */
    public FileFormat format() {
        return format;
    }

    /**
     * Reads an SDPA, CBF, MPS, QPS, SIF, LP, QUBO or SeDuMi file, with its integer markers. An SDPA file gives {@code min c'x}
     * over free variables with one LMI a block, so that the LMIs' duals are the blocks of Y. In MPS and LP files,
     * variables and rows keep their order, but a quadratic row that describes a second-order cone becomes a cone.
     */
    public Model readModel() throws IOException {
        begin();
        return switch (format) {
            case SDPA -> SdpaReader.read(text);
            case CBF -> CbfReader.read(text);
            case MPS -> MpsReader.read(text);
            case LP -> LpReader.read(text);
            case SDPA_DENSE -> SdpaReader.readDense(text);
            case MAT -> MatReaders.model(text);
            case QUBO -> QbsolvReader.read(text);
            case ORLIB_QUBO -> OrLibraryReader.read(text);
            default -> throw wrongKind("an SDPA, CBF, MPS, LP, QUBO or SeDuMi problem");
        };
    }

    /**
     * Reads a list or table of edges, a DIMACS, METIS or GraphML graph, a Matrix Market matrix, or the admittance graph of a
     * MATPOWER case.
     */
    public WeightedGraph readGraph() throws IOException {
        begin();
        try {
            return switch (format) {
                case EDGE_LIST ->
                    detected
                            ? EdgeListReader.countedOrPlain(
                                    text, Detection.byExtension(name) == FileFormat.PLAIN_EDGE_LIST)
                            : EdgeListReader.counted(text);
                case PLAIN_EDGE_LIST -> EdgeListReader.plain(text);
                case EDGE_TABLE -> EdgeListReader.table(text);
                case METIS -> MetisReader.read(text);
                case GRAPHML -> GraphMlReader.read(text);
                case MAT -> MatReaders.network(text).graph();
                case DIMACS -> DimacsReader.read(text);
                case MATRIX_MARKET -> MatrixMarketReader.read(text);
                case MATPOWER -> MatpowerReader.read(text).graph();
                default -> throw wrongKind("a graph: an edge list, DIMACS, METIS, GraphML, Matrix Market or MATPOWER");
            };
        } catch (IllegalArgumentException overflow) {
            throw text.error(0, String.valueOf(overflow.getMessage()));
        }
    }

    /** Reads a MATPOWER case, and applies the statements that follow its tables. */
    public PowerNetwork readNetwork() throws IOException {
        begin();
        return switch (format) {
            case MATPOWER -> MatpowerReader.read(text);
            case MAT -> MatReaders.network(text);
            default -> throw wrongKind("a MATPOWER case");
        };
    }

    /**
     * The whole text, unpacked and decoded, for a parser of the caller's. Bytes that are not UTF-8 are
     * taken for Latin-1. A text too large to be parsed within the heap ends in an {@link InvalidFileException}.
     */
    public BufferedReader readText() {
        begin();
        return text.rest();
    }

    /** What was odd about the file but did not stop it from being read. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (String warning : text.warnings()) {
            warnings.add(name + ": " + warning);
        }
        return List.copyOf(warnings);
    }

    private void begin() {
        if (read) {
            throw new IllegalStateException(name + " was already read");
        }
        read = true;
    }

    private IOException wrongKind(String expected) {
        String command =
                switch (format) {
                    case SDPA, SDPA_DENSE, CBF, MPS, LP, QUBO, ORLIB_QUBO -> "for such a problem use the command solve";
                    case EDGE_LIST, PLAIN_EDGE_LIST, EDGE_TABLE, DIMACS, METIS, GRAPHML, MATRIX_MARKET ->
                        "for a graph use the command maxcut or theta";
                    case MATPOWER -> "for a power network use the command opf";
                    case MAT -> "use the command solve or opf";
                    case JSON -> "a solution file goes after its problem in the command verify";
                };
        if (detected && format != FileFormat.QUBO && Detection.byExtension(name) == FileFormat.QUBO) {
            command += "; a QUBO file needs qbsolv's line 'p qubo topology maxNodes nNodes nCouplers'";
        }
        return text.error(
                0, "expected " + expected + ", but the content is in the " + format.label() + " format; " + command);
    }

    @Override
    public void close() throws IOException {
        try (saved) {
            decoded.close();
        }
    }
}
