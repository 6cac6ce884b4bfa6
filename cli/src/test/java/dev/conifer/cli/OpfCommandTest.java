package dev.conifer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpfCommandTest {
    @TempDir
    Path folder;

    private static Path pglib(String name) {
        Path file = Path.of("..", "..", "shared", "data", "pglib", "pglib_opf_" + name + ".m");
        assumeTrue(Files.exists(file), "the benchmark data is absent");
        return file;
    }

    private Cli solve(Path original, String statement, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("case.m"), Files.readString(original) + statement + "\n");
        Object[] words = new Object[2 + options.length];
        words[0] = "opf";
        words[1] = file;
        System.arraycopy(options, 0, words, 2, options.length);
        return Cli.run(words);
    }

    private Cli threeBus(String statement, String... options) throws IOException {
        return solve(Cli.example("three-bus.m"), statement, options);
    }

    /** The costs are PGLib's, from Ipopt. */
    @ParameterizedTest
    @CsvSource({"case5_pjm, 17552", "case118_ieee__sad, 105160", "case179_goc__api, 1883400"})
    void reachesTheLocalOptimumUnasked(String name, double cost) {
        Cli run = Cli.run("opf", pglib(name), "--json");
        assertThat(run.number("cost")).isCloseTo(cost, withinPercentage(0.015));
        assertThat(run.number("ac_violation")).isLessThan(1e-7);
    }

    /** The relaxation is 5% below the cost here, so its own prices would not do. */
    @Test
    void pricesAreDerivativesOfTheCost() throws IOException {
        Path file = pglib("case5_pjm");
        Cli run = solve(file, "", "--json");
        double cost = run.number("cost");
        double loaded =
                solve(file, "mpc.bus(4, 3) = mpc.bus(4, 3) + 0.1;", "--json").number("cost");
        double widened = solve(file, "mpc.branch(6, 6) = 240.1;", "--json").number("cost");
        assertThat(run.number("buses/3/price")).isCloseTo((loaded - cost) / 0.1, within(0.01));
        assertThat(run.number("binding_branches/0/shadow_price")).isCloseTo((cost - widened) / 0.1, within(0.01));
    }

    @Test
    void listsTheBindingBranch() throws IOException {
        Cli run = threeBus("", "--json");
        assertThat(run.json())
                .containsEntry("/binding_branches/0/from", "1")
                .containsEntry("/binding_branches/0/to", "3")
                .doesNotContainKey("/binding_branches/1/from");
        assertThat(run.number("binding_branches/0/limit")).isEqualTo(90);
        assertThat(run.number("binding_branches/0/flow")).isCloseTo(90, within(1e-4));
        double saving = threeBus("mpc.branch(2, 6) = 89.9;", "--json").number("cost")
                - threeBus("mpc.branch(2, 6) = 90.1;", "--json").number("cost");
        assertThat(run.number("binding_branches/0/shadow_price")).isCloseTo(saving / 0.2, within(0.01));
    }

    @Test
    void dcLinesCountUnlessIgnored() throws IOException {
        String line = "mpc.dcline = [1 3 1 0 0 0 0 1 1 -10 10 0 0 0 0 1 0.1]; mpc.dclinecost = [2 0 0 2 1 0];";
        double plain = threeBus("", "--json").number("cost");
        Cli run = threeBus(line, "--json");
        assertThat(run.number("dc_lines/0/pt")).isCloseTo(8, within(1e-4));
        assertThat(run.number("cost")).isLessThan(plain - 50);
        assertThat(threeBus(line, "--json", "--no-dc-lines").number("cost")).isEqualTo(plain);
    }

    /** The two lines to the load carry 210 MVA together. */
    @Test
    void anInfeasibleCaseNamesItsLimits() throws IOException {
        assertThat(threeBus("mpc.bus(3, 3) = 230;").out())
                .contains("RATE_A of the branch from bus 1 to bus 3", "RATE_A of the branch from bus 2 to bus 3")
                .contains("P balance of bus 3")
                .doesNotContain("PMAX");
    }

    @Test
    void anUnfinishedSolveHasNoDispatchAndNoPrices() throws IOException {
        Cli run = threeBus("", "--iteration-limit", "3");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out()).contains("only a bound").doesNotContain("MW");
        assertThat(threeBus("", "--iteration-limit", "3", "--json").json())
                .doesNotContainKeys("/generators/0/pg", "/buses/0/price");
    }

    @Test
    void aCaseWithoutCostsSuggestsTheModelThatNeedsNone() throws IOException {
        assertThat(threeBus("mpc.gencost = [];").err()).contains("--model zhang-lavaei");
        assertThat(threeBus("mpc.gencost = [];", "--model", "zhang-lavaei").exitCode())
                .isZero();
    }
}
