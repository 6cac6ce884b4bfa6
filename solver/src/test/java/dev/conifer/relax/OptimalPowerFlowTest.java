package dev.conifer.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.network.PowerNetwork;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OptimalPowerFlowTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Two buses and a line; the first is held at 1 per unit and 10 degrees, and the second has the load. */
    private static PowerNetwork.Builder line(double load, double r, double rating, double angle) {
        return PowerNetwork.builder(100)
                .addBus(1, 3, 0, 0, 0, 0, 1, 1, 10, 230, 1, 1, 1)
                .addBus(2, 1, load, 0, 0, 0, 1, 1, 0, 230, 1, 1.1, 0.8)
                .addBranch(1, 2, r, 0.1, 0, rating, 0, 0, 0, 0, 1, -angle, angle)
                .addGenerator(1, 0, 0, INFINITY, -INFINITY, 1, 100, 1, 500, 0);
    }

    private static Dispatch solve(PowerNetwork.Builder network) {
        OptimalPowerFlow relaxation = OptimalPowerFlow.of(network.build());
        Solution solution = Stops.optimal(relaxation.model());
        Stops.assertTight(solution, 1e-5);
        return relaxation.dispatch(solution);
    }

    /** With unit power factor, {@code u = |V2|^2} is the larger root of {@code u^2 + (2rP - 1) u + |z|^2 P^2}. */
    private static double squaredVoltage(double load, double r) {
        double b = 1 - 2 * r * load;
        return (b + Math.sqrt(b * b - 4 * (r * r + 0.01) * load * load)) / 2;
    }

    private static double supply(double load, double r) {
        return load + r * load * load / squaredVoltage(load, r);
    }

    @Test
    void oneLineInClosedForm() {
        Dispatch dispatch = solve(line(100, 0.02, 0, 0).addCost(2, 0, 0, 3, 0.1, 20, 7));
        double output = 100 * supply(1, 0.02);
        double marginalSupply = (supply(1.0001, 0.02) - supply(0.9999, 0.02)) / 2e-4;
        assertThat(dispatch.bound().orElseThrow()).isCloseTo(0.1 * output * output + 20 * output + 7, within(1e-3));
        assertThat(dispatch.activePower()[0]).isCloseTo(output, within(1e-4));
        double price = 20 + 0.2 * output;
        assertThat(dispatch.activePrices()).containsExactly(new double[] {price, price * marginalSupply}, within(1e-2));
        assertThat(dispatch.distanceFromRankOne()).isLessThan(1e-6);
        assertThat(dispatch.isGloballyOptimal()).isTrue();
        OperatingPoint point = dispatch.operatingPoint().orElseThrow();
        double u = squaredVoltage(1, 0.02);
        assertThat(point.voltageMagnitudes()).containsExactly(new double[] {1, Math.sqrt(u)}, within(1e-5));
        assertThat(point.voltageAngles())
                .containsExactly(new double[] {10, 10 - Math.toDegrees(Math.atan2(0.1, u + 0.02))}, within(1e-3));
    }

    @Test
    void ratingLimitsTheCheapGenerator() {
        Dispatch dispatch = solve(withDearGenerator(line(100, 0, 60, 0)));
        // Each end supplies half of the line's reactive loss x S^2.
        double carried = 100 * Math.sqrt(0.6 * 0.6 - 0.018 * 0.018);
        assertThat(dispatch.activePower()).containsExactly(new double[] {carried, 100 - carried}, within(1e-3));
        assertThat(dispatch.activePrices()).containsExactly(new double[] {10, 30}, within(1e-2));
    }

    @Test
    void angleLimitsTheCheapGenerator() {
        Dispatch dispatch = solve(withDearGenerator(line(100, 0, 0, 2)));
        assertThat(dispatch.activePower()[0]).isCloseTo(1100 * Math.sin(Math.toRadians(2)), within(1e-3));
    }

    private static PowerNetwork.Builder withDearGenerator(PowerNetwork.Builder network) {
        return network.addGenerator(2, 0, 0, 500, -500, 1, 100, 1, 500, 0)
                .addCost(2, 0, 0, 2, 10, 0)
                .addCost(2, 0, 0, 2, 30, 0);
    }

    @Test
    void piecewiseLinearAndReactiveCosts() {
        Dispatch dispatch = solve(
                line(100, 0, 0, 0).addCost(1, 0, 0, 3, 0, 5, 50, 505, 80, 1105).addCost(2, 0, 0, 2, 3, 0));
        double reactive = 100 * 0.1 / squaredVoltage(1, 0);
        assertThat(dispatch.bound().orElseThrow()).isCloseTo(1505 + 3 * reactive, within(1e-3));
        assertThat(dispatch.reactivePower()[0]).isCloseTo(reactive, within(1e-3));
        assertThat(dispatch.reactivePrices()[0]).isCloseTo(3, within(1e-3));
    }

    @Test
    void islandsAndElementsOutOfService() {
        Dispatch dispatch = solve(line(100, 0.02, 0, 0)
                .addBus(7, 4, 999, 0, 0, 0, 1, 1, 0, 230, 1, 1.1, 0.9)
                .addBus(8, 3, 30, 0, 10, 0, 1, 1, -5, 230, 1, 1.1, 0.9)
                .addBranch(1, 8, 0, 0.1, 0, 0, 0, 0, 0, 0, 0)
                .addGenerator(2, 0, 0, 9, -9, 1, 100, 0, 500, 0)
                .addGenerator(8, 0, 0, 9, -9, 1, 100, 1, 500, 0)
                .addCost(2, 0, 0, 2, 1, 0)
                .addCost(2, 0, 0, 4, 1, 0, 0, 1000)
                .addCost(2, 0, 0, 2, 1, 0));
        assertThat(dispatch.activePower()).containsExactly(new double[] {100 * supply(1, 0.02), 0, 38.1}, within(1e-3));
        assertThat(dispatch.isGloballyOptimal()).isTrue();
        assertThat(dispatch.operatingPoint().orElseThrow().voltageAngles()[3]).isCloseTo(-5, within(1e-9));
    }

    /** A generator must make more than the load and the line can take; the relaxation burns the rest. */
    private static PowerNetwork.Builder overSupplied() {
        return line(100, 0.02, 0, 0)
                .addGenerator(1, 0, 0, 0, 0, 1, 100, 1, 500, 110)
                .addCost(2, 0, 0, 2, 1, 0)
                .addCost(2, 0, 0, 2, 1, 0);
    }

    @Test
    void anInexactRelaxationIsOnlyABound() {
        Dispatch dispatch = solve(overSupplied());
        assertThat(dispatch.bound().orElseThrow()).isCloseTo(110, within(1e-4));
        assertThat(dispatch.distanceFromRankOne()).isGreaterThan(1e-3);
        assertThat(dispatch.operatingPoint()).isEmpty();
        assertThat(dispatch.isGloballyOptimal()).isFalse();
    }

    /** A lossless line with free reactive power has optima of every rank, and the solver returns the highest. */
    @Test
    void recoversAnOptimumOfRankOneFromOneOfRankTwo() {
        OptimalPowerFlow relaxation =
                OptimalPowerFlow.of(line(100, 0, 0, 0).addCost(2, 0, 0, 2, 1, 0).build());
        Solution solution = Stops.optimal(relaxation.model());
        assertThat(relaxation.dispatch(solution).operatingPoint()).isEmpty();
        Dispatch dispatch = relaxation.recover(solution, new Solver());
        assertThat(dispatch.isGloballyOptimal()).isTrue();
        assertThat(dispatch.operatingPoint().orElseThrow().voltageMagnitudes()[1])
                .isCloseTo(Math.sqrt(squaredVoltage(1, 0)), within(1e-5));
    }

    @Property(tries = 10, seed = "5")
    void theSearchBeatsAPlantedPoint(@ForAll long seed) {
        PlantedNetwork planted = new PlantedNetwork(new Random(seed));
        OptimalPowerFlow relaxation = OptimalPowerFlow.of(planted.network());
        Dispatch dispatch = relaxation.recover(Stops.optimal(relaxation.model()), new Solver());
        assertThat(dispatch.operatingPoint().orElseThrow().cost())
                .isBetween(dispatch.bound().orElseThrow() - 0.1, planted.cost());
    }

    @Test
    void aCancelledSearchFindsNothing() {
        OptimalPowerFlow relaxation =
                OptimalPowerFlow.of(line(100, 0, 0, 0).addCost(2, 0, 0, 2, 1, 0).build());
        Solver cancelled = new Solver(Settings.defaults().withCancellation(() -> true));
        assertThat(relaxation
                        .recover(Stops.optimal(relaxation.model()), cancelled)
                        .operatingPoint())
                .isEmpty();
    }

    @Test
    void recoversNothingWhereNoOperatingPointExists() {
        OptimalPowerFlow relaxation = OptimalPowerFlow.of(overSupplied().build());
        assertThat(relaxation
                        .recover(Stops.optimal(relaxation.model()), new Solver())
                        .operatingPoint())
                .isEmpty();
    }

    @Test
    void tooMuchLoadIsInfeasible() {
        OptimalPowerFlow relaxation = OptimalPowerFlow.of(
                line(600, 0.02, 0, 0).addCost(2, 0, 0, 2, 1, 0).build());
        Solution solution = new Solver().solve(relaxation.model());
        assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
        assertThatThrownBy(() -> relaxation.dispatch(solution)).hasMessageContaining("infeasible");
    }

    @Test
    void simplifiedModelShedsLoadAndRaisesVoltage() {
        OptimalPowerFlow relaxation =
                OptimalPowerFlow.zhangLavaei(line(100, 0.02, 10, 1).build());
        Dispatch dispatch = relaxation.dispatch(Stops.optimal(relaxation.model()));
        double square = 1.05 * 1.05;
        assertThat(dispatch.bound().orElseThrow()).isCloseTo(100 * square * supply(0.95 / square, 0.02), within(1e-4));
        assertThat(dispatch.isGloballyOptimal()).isTrue();
    }

    @Property(tries = 10, seed = "4")
    void boundNeverCutsOffAnOperatingPoint(@ForAll long seed) {
        PlantedNetwork planted = new PlantedNetwork(new Random(seed));
        Model model = OptimalPowerFlow.of(planted.network()).model();
        for (Solution solution : Stops.of(model)) {
            assertThat(solution.certifiedBound().orElseThrow()).isLessThanOrEqualTo(planted.cost());
        }
        Stops.assertTight(Stops.optimal(model), 1e-5);
    }

    @Test
    void boundNeverCutsOffTheOptimumOfOneLine() {
        Model model = OptimalPowerFlow.of(
                        line(100, 0.02, 0, 0).addCost(2, 0, 0, 2, 1, 0).build())
                .model();
        for (Solution solution : Stops.of(model)) {
            assertThat(solution.certifiedBound().orElseThrow()).isLessThanOrEqualTo(100 * supply(1, 0.02));
        }
    }

    @Test
    void refusesWhatWouldMakeTheBoundWrong() {
        assertRefused(line(1, 0, 0, 0), "mpc.gencost");
        assertRefused(line(1, 0, 0, 0).addCost(2, 0, 0, 4, 1, 0, 0, 0), "degree 3");
        assertRefused(line(1, 0, 0, 0).addCost(2, 0, 0, 3, -1, 0, 0), "concave");
        assertRefused(line(1, 0, 0, 0).addCost(1, 0, 0, 3, 0, 0, 1, 5, 2, 6), "not convex");
        assertRefused(line(1, 0, 0, 0).addCost(2, 0, 0, 1, 0).addDcLine(1, 2, 1), "DC line");
        assertRefused(line(1, 0, 0, 0).addCost(2, 0, 0, 1, 0).addOtherField("N"), "mpc.N");
        assertRefused(line(1, 0, -5, 0).addCost(2, 0, 0, 1, 0), "RATE_A");
    }

    private static void assertRefused(PowerNetwork.Builder network, String cause) {
        assertThatThrownBy(() -> OptimalPowerFlow.of(network.build()))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void warnsOfLimitsLeftOutAndThenClaimsNoOptimum() {
        PowerNetwork.Builder network = line(100, 0.02, 0, 120)
                .addGenerator(2, 0, 0, 0, -1, 1, 100, 1, 0, -5, -5, 0, 0, 1, 0, 1)
                .addCost(2, 0, 0, 2, 1, 0)
                .addCost(2, 0, 0, 2, 0, 0)
                .addDcLine(1, 2, 0)
                .addOtherField("bus_name")
                .addOtherField("reserves");
        assertThat(OptimalPowerFlow.of(network.build()).warnings())
                .hasSize(4)
                .asString()
                .contains("mpc.reserves", "capability", "dispatchable", "angle limits");
        Dispatch dispatch = solve(network);
        assertThat(dispatch.operatingPoint()).isPresent();
        assertThat(dispatch.isGloballyOptimal()).isFalse();
    }
}
