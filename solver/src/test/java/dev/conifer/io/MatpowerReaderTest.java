package dev.conifer.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.network.Bus;
import dev.conifer.network.PowerNetwork;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatpowerReaderTest {
    private static final String FEEDER = Samples.text("feeder.m");

    private static PowerNetwork read(String text) throws IOException {
        return Samples.open(text).readNetwork();
    }

    @Test
    void unitStatementsAreApplied() throws IOException {
        PowerNetwork network = read(FEEDER);
        assertThat(network.baseMva()).isEqualTo(10);
        assertThat(network.buses()).extracting(Bus::activeLoad).containsExactly(0.0, 0.25, 0.5);
        assertThat(network.buses()).extracting(Bus::reactiveLoad).containsExactly(0.0, -0.1, 0.1255);
        assertThat(network.generators().get(0).minReactivePower()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(network.otherFields()).containsExactly("bus_name");
        // The base impedance is 20 kV squared over 10 MVA, or 40 ohms, and the lines have 20 and 10 ohms.
        WeightedGraph graph = Samples.open(FEEDER).readGraph();
        assertThat(graph.weight(0)).isCloseTo(2, within(1e-14));
        assertThat(graph.weight(1)).isCloseTo(4, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "x = -2^2;|-4",
                "x = 2^-1^2;|0.25",
                "x = 1 - 2 * 3 / 4;|-0.5",
                "v = [1 -2]; x = v(1, end);|-2",
                "v = [1 - 2]; x = v(1, end);|-1",
                "v = [1-2 (3) 4]; x = v(1, 2);|3",
                "v = [2 3 ^ 2, 4]; x = v(1, 2);|9",
                "v = [2; 3] .^ 2; x = v(2, 1);|9",
                "x = 5 * sin(acos(0.6));|4",
                "v = [1 2]; w = v; w(1, 1) = 7; x = v(1, 1);|1",
                "[~, ~, ~, ~, ~, ~, x] = idx_bus;|3",
                "v = [4 5]; x = v(1, true + true);|5",
                "x = ANGMIN + MU_PMAX;|34",
                "x = 1;\\n%{\\nx = 2;\\n%}|1",
                "if 0, x = 1; elseif 1, x = 2; else, x = 3; end|2",
                "if 1, x = 1; elseif 1, x = 2; else, x = 3; end|1",
                "x = 1; if 0\\n for i = 1:2\\n x(end) = 2;\\n end\\n x = 3;\\nend|1",
                "y = foo([1 2]', 'a]'); x = 6;|6",
                "disp('x = 1'); x = 2;|2"
            })
    void statementsMeanWhatTheyDoInMatlab(String statements, double x) throws IOException {
        PowerNetwork network = read(FEEDER + statements.translateEscapes() + "\nmpc.bus(1, PD) = x;");
        assertThat(network.buses().get(0).activeLoad()).isCloseTo(x, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mpc = scale_load(2, mpc);",
                "mpc.bus(:, PD) = round(mpc.bus(:, PD));",
                "mpc.branch(2, :) = [];",
                "mpc.bus(4, PD) = 1;",
                "for i = 1:3",
                "change_the_case",
                "[mpc, ok] = adjust(mpc);",
                "mpc.gen = mpc.gen';",
                "mpc.bus(:, PD) = mpc.bus(:, PD) * mpc.bus(:, QD);",
                "if Vbase > 1",
                "mpc.baseMVA = 2i;",
                "mpc.baseMVA += 1;"
            })
    void whatMayChangeDataAndIsNotUnderstoodIsRefusedByName(String statement) {
        assertThatThrownBy(() -> read(FEEDER + statement + "\n"))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageStartingWith("file:28: cannot apply the statement '"
                        + statement.substring(0, Math.min(30, statement.length())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Vbase = mystery(1);", "Vbase(2) = 1;", "[Vbase, k] = size(mpc.bus);"})
    void aVariableThatWasNotUnderstoodCannotBeUsed(String statement) {
        assertThatThrownBy(() -> read(FEEDER + statement + "\nmpc.baseMVA = Vbase;"))
                .hasMessageContaining("'Vbase' is not known");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mpc.bus(mpc.bus(:, PD) > 0, PD) = 1;",
                "k = mpc.bus(:, BUS_TYPE) == 1; mpc.bus(k, PD) = 1;",
                "k = find(mpc.bus(:, PD)); j = k; mpc.bus(j, PD) = 1;",
                "mpc.bus(~mpc.bus(:, PD), PD) = 1;",
                "mpc.bus([true true true], PD) = 1;",
                "k = [true; false; true]; k(2, 1) = true; mpc.bus(k, PD) = 1;"
            })
    void aLogicalMaskIsCalledThat(String statements) {
        assertThatThrownBy(() -> read(FEEDER + statements + "\n")).hasMessageContaining("a logical mask");
    }

    @Test
    void otherLayoutsOfACaseAreRead() throws IOException {
        String expected = Samples.describe(FEEDER);
        assertThat(Samples.describe(FEEDER.replace("mpc", "grid"))).isEqualTo(expected);
        assertThat(Samples.describe(FEEDER.replace("function mpc = feeder", "mpc = struct();")))
                .isEqualTo(expected);
        assertThat(Samples.describe(FEEDER + "mpc.A = [];\nreturn;\nmpc.baseMVA = 1;"))
                .isEqualTo(expected);
        String version1 = FEEDER.replace("mpc = feeder", "[baseMVA, bus, gen, branch, areas, gencost] = feeder")
                .replace("mpc.", "");
        assertThat(Samples.describe(version1)).isEqualTo(expected.replace("bus_name", ""));
    }
}
