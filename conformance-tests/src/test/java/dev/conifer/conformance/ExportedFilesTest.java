package dev.conifer.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.conifer.Method;
import dev.conifer.Settings;
import dev.conifer.Status;
import dev.conifer.conformance.backend.ConiferBackend;
import dev.conifer.conformance.catalogue.Catalogue;
import dev.conifer.conformance.process.Subprocess;
import dev.conifer.io.InputFile;
import dev.conifer.io.OutputFile;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A model that is written to a file has its known optimum when Conifer reads it back, and when HiGHS reads it. */
class ExportedFilesTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Duration LIMIT = Duration.ofMinutes(2);
    private static final Pattern SDPA_HEADER =
            Pattern.compile("\\* objective = (-?1) \\* \\(SDPA objective\\) \\+ (\\S+)");
    private static final Set<Capability> BEYOND_ROWS = EnumSet.of(
            Capability.MATRIX_VARIABLES, Capability.LMIS, Capability.EXPONENTIAL_CONES, Capability.POWER_CONES);

    private static final String HIGHS = """
            import sys, highspy
            for path in sys.argv[1:]:
                highs = highspy.Highs()
                highs.setOptionValue('output_flag', False)
                highs.readModel(path)
                highs.run()
                solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
                print(highs.getObjectiveValue() if solved else 'NaN')
            """;

    private static final List<Case> CASES = Stream.concat(
                    Stream.of(awkwardNames(), limits(), products(), cones()), Catalogue.cases().stream())
            .filter(problem ->
                    problem.expected().regular() && problem.expected().status().equals(Optional.of(Status.OPTIMAL)))
            .toList();

    @TempDir
    Path folder;

    /** The k-th variable, of cost 1, is kept at k or above by a row of the same name. */
    private static Case awkwardNames() {
        List<String> names = new ArrayList<>(List.of("", "a b", "a\nb", "y".repeat(300), "y".repeat(301)));
        names.addAll(
                List.of(("a_b x x x_2 x[1,2] a-b a:b a\\b z, 7 1e5 .5 e1 inflow NaN free End st bin max integer obj "
                                + "NAME objsense QSECTION RHS RNG BND MARKER 'MARKER' $a *a \u00e9 \u00e8 x\u2212y")
                        .split(" ", -1)));
        Model model = new Model();
        Expression.Builder cost = Expression.builder();
        for (int k = 0; k < names.size(); k++) {
            Variable x = model.variable(names.get(k), -1, 100).setInteger(k % 2 == 0);
            model.add(names.get(k), x.between(k, 200));
            cost.add(1, x);
        }
        model.minimize(cost.build());
        return new Case("awkward names", model, Expected.optimum(names.size() * (names.size() - 1) / 2.0));
    }

    private static Case limits() {
        Model model = new Model();
        Variable count = model.variable("count", 0, INFINITY).setInteger(true);
        Variable whole = model.variable("whole").setInteger(true);
        Variable debt = model.variable("debt", -INFINITY, -2.5).setInteger(true);
        Variable above = model.variable("above", -4, INFINITY).setInteger(true);
        Variable fixed = model.variable("fixed", 5, 5);
        Variable free = model.variable("free");
        model.variable("unused", 0, INFINITY);
        model.add(count.times(2).plus(1).between(-30, 16));
        model.add(whole.between(-2.5, 40));
        model.add(above.atMost(6.5));
        model.add(free.plus(fixed).between(0.1, 1e17));
        model.add(free.minus(count).between(-INFINITY, INFINITY));
        model.add(Expression.of(1).atLeast(0));
        model.maximize(count.minus(whole).plus(debt).plus(above).minus(free).plus(0.25));
        return new Case("limits", model, Expected.optimum(7 + 2 - 3 + 6 + 4.9 + 0.25));
    }

    /** The gradient vanishes at x = y = 1. */
    private static Case products() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.add(x.plus(y).atMost(10));
        model.maximize(x.plus(y)
                .times(3)
                .minus(x.times(x).plus(x.times(y)).plus(y.times(y)))
                .plus(4));
        return new Case("products", model, Expected.optimum(7));
    }

    /** A head without a sign, a fixed head and a repeated member all need variables of their own. */
    private static Case cones() {
        Model model = new Model();
        Variable t = model.variable("t");
        Variable u = model.variable("u", 0, INFINITY);
        Variable two = model.variable("two", 2, 2);
        Variable x = model.variable("x", 3, 9);
        model.add(SecondOrderCone.of(t, List.of(x, x, x, x)));
        model.add(SecondOrderCone.rotated(u, two, List.of(x.plus(3))));
        model.minimize(t.plus(u));
        return new Case("cones", model, Expected.optimum(6 + 9));
    }

    static Stream<Arguments> files() {
        return CASES.stream()
                .flatMap(problem -> Stream.of("mps", "lp", "cbf", "dat-s")
                        .filter(extension -> holds(extension, Capability.neededBy(problem.model())))
                        .map(extension -> Arguments.of(problem.name(), extension, problem)));
    }

    private static boolean holds(String extension, Set<Capability> needed) {
        return switch (extension) {
            case "cbf" -> true;
            case "dat-s" ->
                Collections.disjoint(needed, Set.of(Capability.EXPONENTIAL_CONES, Capability.POWER_CONES))
                        && !needed.containsAll(Set.of(Capability.INTEGERS, Capability.MATRIX_VARIABLES));
            default -> Collections.disjoint(needed, BEYOND_ROWS);
        };
    }

    private static void assertOptimum(Case problem, Path path, double found, double allowance) {
        double optimum = problem.expected().objective();
        assertThat(found)
                .as("%s as %s", problem.name(), path.getFileName())
                .isCloseTo(optimum, within(1e-6 * Math.max(1, Math.abs(optimum)) + allowance));
    }

    @ParameterizedTest(name = "{0} as {1}")
    @MethodSource("files")
    void readsBackWithTheSameOptimum(String name, String extension, Case problem) throws IOException {
        Path path = folder.resolve("model." + extension);
        OutputFile.write(path, problem.model());
        try (InputFile file = InputFile.open(path)) {
            double found = ConiferBackend.of(Method.AUTO)
                    .solve(file.readModel(), LIMIT)
                    .objective();
            Matcher header = SDPA_HEADER.matcher(Files.readString(path));
            if (header.lookingAt()) {
                // The solver's tolerance is relative to the file's objective, which lacks the constant.
                double constant = Double.parseDouble(header.group(2));
                double allowance = Settings.defaults().tolerance() * Math.abs(constant);
                assertOptimum(problem, path, Integer.parseInt(header.group(1)) * found + constant, allowance);
            } else {
                assertThat(file.warnings()).as(name).isEmpty();
                assertOptimum(problem, path, found, 0);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mps", "lp"})
    void highsFindsTheSameOptimum(String extension) throws IOException {
        String python = System.getenv().getOrDefault("CONIFER_PYTHON", "python3");
        assumeTrue(hasHighs(python), "HiGHS is not installed; set CONIFER_PYTHON to a Python with highspy");
        // HiGHS drops coefficients below 1e-9, and its QP method is upset by huge values. Disguises bring both.
        List<Case> cases = CASES.stream()
                .filter(problem -> !problem.name().startsWith("disguise/"))
                .filter(problem -> Set.of(Capability.INTEGERS, Capability.QUADRATIC_OBJECTIVE)
                        .containsAll(Capability.neededBy(problem.model())))
                .toList();
        List<String> command = new ArrayList<>(List.of(
                python, Files.writeString(folder.resolve("read.py"), HIGHS).toString()));
        List<Path> paths = new ArrayList<>();
        for (Case problem : cases) {
            Path path = folder.resolve(paths.size() + "." + extension);
            OutputFile.write(path, problem.model());
            paths.add(path);
            command.add(path.toString());
        }
        Subprocess.Ended run = Subprocess.run(new ProcessBuilder(command), LIMIT);
        List<String> optima = run.output().lines().toList();
        assertThat(optima).as(run.errors()).hasSameSizeAs(cases);
        for (int k = 0; k < cases.size(); k++) {
            assertOptimum(cases.get(k), paths.get(k), Double.parseDouble(optima.get(k)), 0);
        }
    }

    private static boolean hasHighs(String python) {
        try {
            ProcessBuilder probe = new ProcessBuilder(python, "-c", "import highspy");
            return Subprocess.run(probe, LIMIT).exitCode().orElse(1) == 0;
        } catch (IOException absent) {
            return false;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mps", "lp"})
    void matricesAndNonsymmetricConesAreRefusedByName(String extension) {
        assertThat(CASES.stream().filter(problem -> !holds(extension, Capability.neededBy(problem.model()))))
                .isNotEmpty()
                .allSatisfy(
                        problem -> assertThatThrownBy(
                                        () -> OutputFile.write(folder.resolve("model." + extension), problem.model()))
                                .hasMessageMatching(
                                        ".* cannot hold the (matrix (variable|inequality)|(exponential|power) cone) .+; write .*"));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anAllowedNameStaysAndCommentsListTheOthers() throws IOException {
        Path path = folder.resolve("model.lp");
        OutputFile.write(path, awkwardNames().model());
        assertThat(Files.readAllLines(path))
                .contains("\\ The variable a_b_2 stands for 'a b'", "\\ The variable x_3 stands for 'x'")
                .allMatch(line -> line.length() <= 510);
        try (InputFile file = InputFile.open(path)) {
            assertThat(file.readModel().variables())
                    .extracting(Variable::name)
                    .containsSequence("a_b", "x", "x_3", "x_2", "x_1,2_");
        }
    }
}
