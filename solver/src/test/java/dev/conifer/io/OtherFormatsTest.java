package dev.conifer.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Settings;
import dev.conifer.Solver;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.relax.OptimalPowerFlow;
import dev.conifer.search.BranchAndBound;
import dev.conifer.search.BranchAndCut;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB files, dense SDPA and QUBO. SciPy wrote the two samples in MATLAB's format. */
class OtherFormatsTest {
    private static byte[] sample(String name) throws IOException {
        try (InputStream stream = OtherFormatsTest.class.getResourceAsStream("samples/" + name)) {
            return stream.readAllBytes();
        }
    }

    private static InputFile open(String name, byte[] bytes) throws IOException {
        return InputFile.open(name, new ByteArrayInputStream(bytes));
    }

    private static double optimum(InputFile file) throws IOException {
        return new Solver().solve(file.readModel()).objective();
    }

    private static Matrix row(double... entries) {
        Matrix matrix = Mat5.newMatrix(1, entries.length);
        for (int k = 0; k < entries.length; k++) {
            matrix.setDouble(k, entries[k]);
        }
        return matrix;
    }

    private static InputFile saved(MatFile file) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 14);
        file.writeTo(Sinks.wrap(buffer));
        return open("saved.mat", Arrays.copyOf(buffer.array(), buffer.position()));
    }

    /** The least eigenvalue of [1 2; 2 1], with its off-diagonal cost given on one side. */
    private static Struct leastEigenvalue(Struct cones) {
        return Mat5.newStruct()
                .set("A", row(1, 0, 0, 1))
                .set("b", row(1))
                .set("C", row(1, 4, 0, 1))
                .set("K", cones);
    }

    /** Its parts are a free variable at -2, the norm of (3, 4), 36 / 2, and the least entry beside 1 and 4. */
    @Test
    void sedumiHasEveryCone() throws IOException {
        assertThat(optimum(open("cones", sample("cones.mat")))).isCloseTo(-2 + 5 + 18 - 2, within(1e-6));
    }

    @Test
    void sedumiMayBeInAStructureWithEmptyCones() throws IOException {
        Struct cones = Mat5.newStruct().set("l", row(0)).set("q", row()).set("s", row(2));
        assertThat(optimum(saved(Mat5.newMatFile().addArray("model", leastEigenvalue(cones)))))
                .isCloseTo(-1, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "s, 3, K describes 9 variables",
        "s, 1.5, K.s must hold whole numbers",
        "scomplex, 1, K.scomplex is not supported",
        "ep, 1, K.ep is not supported",
        "S, 2, K describes no variables",
        "l, 1e9, does not fit in the Java heap"
    })
    void sedumiRefusesWhatDoesNotFit(String field, double size, String message) throws IOException {
        InputFile file = saved(Mat5.newMatFile()
                .addArray("model", leastEigenvalue(Mat5.newStruct().set(field, row(size)))));
        assertThatThrownBy(file::readModel)
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining(message);
    }

    private static InputFile saved(Struct problem) throws IOException {
        return saved(Mat5.newMatFile().addArray("model", problem));
    }

    /** Each of these would otherwise be solved as a linear program in nonnegative variables. */
    @Test
    void whatOnlyLooksLikeSedumiIsRefused() throws IOException {
        Struct inCell = Mat5.newStruct().set("s", Mat5.newCell(1, 1).set(0, row(2)));
        assertThatThrownBy(saved(leastEigenvalue(inCell))::readModel).hasMessageContaining("K.s must be a matrix");
        Struct program = Mat5.newStruct().set("A", row(1, 1));
        assertThatThrownBy(saved(program)::readModel).hasMessageContaining("no b, c or K");
        program.set("b", row(1)).set("c", row(2, 3));
        assertThat(optimum(saved(program))).isCloseTo(2, within(1e-7));
        assertThatThrownBy(saved(program.set("lb", row(-1, -1)))::readModel).hasMessageContaining("'lb' but no K");
    }

    @Test
    void anUnsignedNumberKeepsItsSign() throws IOException {
        Matrix cost = Mat5.newMatrix(1, 1, MatlabType.UInt64);
        cost.setLong(0, Long.MIN_VALUE);
        Model model = saved(Mat5.newStruct().set("A", row(1)).set("c", cost)).readModel();
        assertThat(model.objective().evaluate(new double[] {1})).isEqualTo(0x1p63);
    }

    @Test
    void aCopyWithinTheProblemIsPassedOver() throws IOException {
        Struct problem = leastEigenvalue(Mat5.newStruct().set("s", row(2)))
                .set("internal", Mat5.newStruct().set("A", row(7)));
        assertThat(optimum(saved(problem))).isCloseTo(-1, within(1e-7));
    }

    /** A line without resistance carries 50 MW at 20 a unit. */
    @Test
    void matpowerCase() throws IOException {
        Model model = OptimalPowerFlow.of(open("line", sample("line.mat")).readNetwork())
                .model();
        assertThat(new Solver().solve(model).objective()).isCloseTo(1000, within(1e-4));
        assertThat(open("line", sample("line.mat")).readGraph().edgeCount()).isEqualTo(1);
        assertThatThrownBy(open("line", sample("line.mat"))::readModel).hasMessageContaining("opf");
        assertThatThrownBy(open("cones", sample("cones.mat"))::readNetwork).hasMessageContaining("solve");
    }

    @Test
    void aDamagedMatlabFileIsReadOrRefused() throws IOException {
        byte[] whole = sample("cones.mat");
        assertThatThrownBy(open("cut", Arrays.copyOf(whole, whole.length - 30))::readModel)
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining("cut short");
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = whole.clone();
            bytes[128 + random.nextInt(bytes.length - 128)] = (byte) random.nextInt(40);
            try {
                InputFile.open("damaged", new ByteArrayInputStream(bytes), FileFormat.MAT, 1 << 26)
                        .readModel();
            } catch (InvalidFileException expected) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void denseSdpaIsToldFromSparse() throws IOException {
        byte[] dense = sample("two-blocks.dat");
        assertThat(optimum(open("two-blocks.dat", dense))).isCloseTo(2.5, within(1e-7));
        assertThat(open("sparse.dat", sample("blocks.dat-s")).format()).isEqualTo(FileFormat.SDPA);
        byte[] lopsided = new String(dense, StandardCharsets.UTF_8)
                .replace("{0, -1}", "{0, 1}")
                .getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(open("a.dat", lopsided)::readModel).hasMessageContaining("block 1 of F0 is not symmetric");
    }

    /** All are {@code min 3 x} with {@code x >= 2.5}. A slash ends a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 1 1 1 2.5#a/1 1 1 1 1%b/|SDPA|7.5
            = 1/= 2/= 3/0 1 1 1 2.5/1 1 1 1 1/|SDPA|7.5
            0\u00a01 1 1 25D-1/1 1\u00a01 1 1d0|SDPA|7.5
            {{25D-1}} {{1}}|SDPA_DENSE|7.5
            {{2.5}}/{{1}}/*INTEGER/*1/|SDPA_DENSE|9
            """)
    void bracesLeaveTheFormatToTheMatrices(String matrices, FileFormat format, double optimum) throws IOException {
        InputFile file = open("a", Samples.utf8(("1/1/1/{3}/" + matrices).replace('/', '\n')));
        assertThat(file.format()).isEqualTo(format);
        assertThat(new BranchAndBound(Settings.defaults())
                        .solve(file.readModel())
                        .objective())
                .isCloseTo(optimum, within(1e-6));
    }

    @Test
    void aCutEntryDoesNotMakeAFileDense() throws IOException {
        assertThat(open("a.dat", Samples.utf8("1\n1\n1\n3\n0 1 1")).format()).isEqualTo(FileFormat.SDPA);
    }

    @Test
    void aQuboFileIsReadWhole() throws IOException {
        String wordy = "c a comment\n".repeat(10_000) + "p qubo 0 1 1 0\n0 0 -1\n";
        assertThat(open("a.qubo", Samples.utf8(wordy)).readModel().variables()).hasSize(1);
        assertThatThrownBy(open("a.qubo", Samples.utf8("0 0 1\n0 1 2\n"))::readModel)
                .hasMessageContaining("p qubo");
        assertThatThrownBy(open("a", Samples.utf8("2\n2 1\n1 1 3\n1 2 4\n1 1\n1 1 5\n"))::readModel)
                .hasMessageContaining("more than the 1 entries");
    }

    @ParameterizedTest
    @CsvSource({"three-nodes.qubo, -4, 0 2 7", "three-variables.bqp, 7, 1 2 3"})
    void qubo(String name, double optimum, String names) throws IOException {
        Model model = open(name, sample(name)).readModel();
        assertThat(model.variables()).map(Variable::name).containsExactly(names.split(" "));
        assertThat(new BranchAndCut(Settings.defaults()).solve(model).objective())
                .isEqualTo(optimum);
        byte[] whole = sample(name);
        assertThatThrownBy(open(name, Arrays.copyOf(whole, whole.length - 6))::readModel)
                .isInstanceOf(InvalidFileException.class);
    }
}
