package dev.conifer.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.diagnose.Conflict;
import dev.conifer.model.InvalidModelException;
import dev.conifer.network.PowerNetwork;
import org.junit.jupiter.api.Test;

class DcLinesTest {
    /** Two islands of one bus, each with a load of 100 MW and 10 MVAr, and a generator of active power. */
    private static PowerNetwork.Builder islands(double firstPrice, double secondPrice) {
        return PowerNetwork.builder(100)
                .addBus(1, 3, 100, 10, 0, 0, 1, 1, 0, 230, 1, 1.1, 0.9)
                .addBus(2, 3, 100, 10, 0, 0, 1, 1, 0, 230, 1, 1.1, 0.9)
                .addGenerator(1, 0, 0, 4, 4, 1, 100, 1, 500, 0)
                .addGenerator(2, 0, 0, 7, 7, 1, 100, 1, 500, 0)
                .addCost(2, 0, 0, 2, firstPrice, 0)
                .addCost(2, 0, 0, 2, secondPrice, 0);
    }

    /** A line that loses 1 MW and a fraction. */
    private static double[] line(double least, double most, double lossRate) {
        return new double[] {1, 2, 1, 0, 0, 0, 0, 1, 1, least, most, -20, 20, -5, 5, 1, lossRate};
    }

    private static OperatingPoint optimum(PowerNetwork.Builder network) {
        OptimalPowerFlow relaxation = OptimalPowerFlow.of(network.build());
        Dispatch dispatch = relaxation.recover(Stops.optimal(relaxation.model()), new Solver());
        assertThat(dispatch.isGloballyOptimal()).isTrue();
        return dispatch.operatingPoint().orElseThrow();
    }

    private static double[] powers(OperatingPoint point) {
        DcFlow flow = point.dcFlows().get(0);
        return new double[] {flow.sent(), flow.received(), flow.reactiveFrom(), flow.reactiveTo()};
    }

    @Test
    void aPositiveLimitHoldsAtTheFromEnd() {
        OperatingPoint point = optimum(islands(10, 30).addDcLine(line(-40, 40, 0.05)));
        assertThat(powers(point)).containsExactly(new double[] {40, 37, 6, 3}, within(1e-4));
        assertThat(point.cost()).isCloseTo(10 * 140 + 30 * 63, within(1e-3));
    }

    @Test
    void aNegativeLimitHoldsAtTheToEnd() {
        OperatingPoint point = optimum(islands(30, 10).addDcLine(line(-39, 40, 0.05)));
        assertThat(powers(point)).containsExactly(new double[] {-40, -39, 6, 3}, within(1e-4));
    }

    /** A further MW sent earns {@code 0.95 * 30 - 10 = 18.5}, which the marginal cost {@code f / 2} meets at 37 MW. */
    @Test
    void theFlowHasItsOwnCost() {
        OperatingPoint point = optimum(islands(10, 30)
                .addDcLine(1, 2, 0)
                .addDcLineCost(2, 0, 0, 1, 999)
                .addDcLine(line(0, Double.POSITIVE_INFINITY, 0.05))
                .addDcLineCost(2, 0, 0, 3, 0.25, 0, 0));
        assertThat(point.dcFlows()).hasSize(1);
        assertThat(point.cost()).isCloseTo(4030 - 18.5 * 37 + 0.25 * 37 * 37, within(1e-3));
    }

    @Test
    void aConflictNamesTheLimitOfATerminal() {
        OptimalPowerFlow relaxation = OptimalPowerFlow.of(islands(10, 30)
                .addDcLine(1, 2, 1, 0, 0, 0, 0, 1, 1, 0, 40, -20, 20, -2, 2, 0, 0)
                .build());
        Solution solution = new Solver().solve(relaxation.model());
        assertThat(relaxation.describe(Conflict.of(relaxation.model(), solution).irreducible()))
                .containsExactlyInAnyOrder(
                        "QMAXT of the DC line from bus 1 to bus 2",
                        "QMAX of generator 2 at bus 2",
                        "Q balance of bus 2");
    }

    @Test
    void linesThatMakeNoSenseAreRefusedUnlessLeftOut() {
        double[] free = {2, 0, 0, 0};
        assertRefused(islands(1, 1).addDcLine(1, 2, 1), "17 columns");
        assertRefused(islands(1, 1).addDcLine(line(0, 9, 5)), "LOSS1");
        assertRefused(islands(1, 1).addDcLine(line(0, 9, 0)).addDcLineCost(2, 0, 0, 3, -1, 0, 0), "concave");
        assertRefused(islands(1, 1).addDcLine(line(0, 9, 0)).addDcLineCost(free).addDcLineCost(free), "2 rows");
    }

    private static void assertRefused(PowerNetwork.Builder network, String cause) {
        assertThatThrownBy(() -> OptimalPowerFlow.of(network.build()))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContaining(cause);
        assertThat(OptimalPowerFlow.of(network.build().withoutDcLines()).warnings())
                .isEmpty();
    }
}
