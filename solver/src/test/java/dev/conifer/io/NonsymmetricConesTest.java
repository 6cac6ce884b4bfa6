package dev.conifer.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Form;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Exponential and power cones keep their meaning through files and converted forms. */
class NonsymmetricConesTest {
    private static final Expression ONE = Expression.of(1);

    @TempDir
    Path folder;

    private static Model sample() throws IOException {
        try (InputFile file = Samples.open(Samples.text("nonsymmetric.cbf"))) {
            return file.readModel();
        }
    }

    private Model throughCbf(Model model) throws IOException {
        OutputFile.write(folder.resolve("a.cbf"), model);
        try (InputFile file = InputFile.open(folder.resolve("a.cbf"))) {
            return file.readModel();
        }
    }

    @Test
    void eachConeOfCbfBoundsItsVariable() throws IOException {
        assertThat(new Solver().solve(sample()).values())
                .containsExactly(new double[] {Math.exp(2), 1, 2, 8, 1, 2, 2 * Math.E, 625.0 / 256, 27}, within(1e-5));
    }

    @Test
    void conesReadBackToTheSameBits() throws IOException {
        assertThat(Samples.describe(throughCbf(sample()))).isEqualTo(Samples.describe(sample()));
        assertThat(Files.readString(folder.resolve("a.cbf")))
                .startsWith("VER\n3\n\nPOWCONES\n2 5\n")
                .contains("POW*CONES\n1 3\n3\n0.25\n0.25\n0.5\n\nOBJSENSE");
    }

    @Test
    void sdpaRefusesThemByName() throws IOException {
        Path path = folder.resolve("a.dat-s");
        Model exponential = sample();
        Model power = new Model();
        power.add(PowerCone.of(0.3, power.psdMatrix("X", 2).entry(0, 0), ONE, ONE));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> OutputFile.write(path, exponential))
                .withMessageContaining("no exponential cones");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OutputFile.write(path, power))
                .withMessageContaining("no power cones");
        assertThat(path).doesNotExist();
    }

    /** With a unit diagonal, each entry beside it is free in [-1, 1]. The best are -1 for exp(x), and 1/2 for 4 |x|^3 - 3 x. */
    private static double overMatrix(Model model) {
        MatrixVariable x = model.psdMatrix("X", 5);
        Expression sum = Expression.of(0);
        for (int i = 0; i < 5; i++) {
            model.add(x.entry(i, i).equalTo(1));
        }
        for (int i = 0; i < 4; i++) {
            Variable t = model.variable();
            Variable entry = x.entry(i, i + 1);
            model.add(i < 2 ? ExponentialCone.of(t, ONE, entry) : PowerCone.of(1 / 3.0, t, ONE, entry));
            sum = sum.plus(i < 2 ? t : t.times(4).minus(entry.times(3)));
        }
        model.minimize(sum);
        return 2 / Math.E - 2;
    }

    /** The path on three vertices has the largest eigenvalue sqrt 2. */
    private static double overLmi(Model model) {
        Variable x = model.variable();
        Variable t = model.variable();
        Variable u = model.variable();
        model.add(Lmi.builder(3)
                .add(0, 0, x)
                .add(1, 1, x)
                .add(2, 2, x)
                .add(0, 1, 1)
                .add(1, 2, 1)
                .build());
        model.add(ExponentialCone.dualOf(t, x.times(-1), Expression.of(-1)));
        model.add(PowerCone.dualOf(new double[] {1, 1, 2}, List.of(u, ONE, Expression.of(2)), List.of(x.times(4))));
        model.minimize(t.plus(u));
        return Math.exp(Math.sqrt(2) - 1) + 4;
    }

    @ParameterizedTest
    @EnumSource(Form.class)
    void everyFormKeepsThem(Form form) throws IOException {
        for (boolean lmi : List.of(false, true)) {
            Model model = new Model();
            double optimum = lmi ? overLmi(model) : overMatrix(model);
            Solution solution = new Solver().solve(throughCbf(new Solver().convert(model, form)));

            assertThat(solution.status()).as("LMI: %s", lmi).isEqualTo(Status.OPTIMAL);
            assertThat(solution.objective()).as("LMI: %s", lmi).isCloseTo(optimum, within(1e-6));
        }
    }
}
