package dev.conifer.cli;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.diagnose.Conflict;
import dev.conifer.network.PowerNetwork;
import dev.conifer.relax.Dispatch;
import dev.conifer.relax.OptimalPowerFlow;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** {@code conifer opf}: bounds the cost of running a power network, and dispatches it. */
final class OpfCommand implements Command {
    private static final Option MODEL = new Option(
            "--model",
            "NAME",
            "full, the default, or zhang-lavaei: unit costs, 5% bands on voltages and loads, no line limits.");

    private static final Option RECOVER = Option.flag(
            "--recover", "Search on for a local AC optimum, even if that takes longer than the relaxation.");

    private static final Option NO_DC_LINES = Option.flag("--no-dc-lines", "Ignore the case's DC lines.");

    /** A conflict is made irreducible up to this many members, each of which takes about two small solves. */
    private static final int SMALL_CONFLICT = 100;

    /** So many steps of the search take about as long as an iteration on the relaxation. */
    private static final long STEPS_AN_ITERATION = 3;

    /** A step takes some 20 microseconds for each bus. */
    private static final long BUS_STEPS_A_SECOND = 50_000;

    private enum Variant {
        FULL,
        ZHANG_LAVAEI
    }

    @Override
    public Syntax syntax() {
        return Syntax.ofFile(
                "opf",
                "Bound the cost of AC optimal power flow, with dispatch and prices.",
                "MATPOWER (.m or .mat)",
                SolveSession.options(MODEL, RECOVER, NO_DC_LINES));
    }

    @Override
    public int run(ParsedArguments arguments, Terminal terminal) throws IOException {
        Variant variant = arguments.choice(MODEL, Variant.values(), Variant.FULL);
        try (SolveSession run = new SolveSession(arguments, terminal)) {
            PowerNetwork network = run.input().readNetwork();
            network = arguments.has(NO_DC_LINES) ? network.withoutDcLines() : network;
            OptimalPowerFlow relaxation =
                    variant == Variant.FULL ? OptimalPowerFlow.of(network) : OptimalPowerFlow.zhangLavaei(network);
            for (String warning : relaxation.warnings()) {
                terminal.warn(warning);
            }
            if (run.exportIfAsked(relaxation.model())) {
                return ExitCode.DONE;
            }
            Solution solution = run.solver().solve(relaxation.model());
            List<String> warnings = Stream.concat(relaxation.warnings().stream(), solution.warnings().stream())
                    .toList();
            Summary summary = Summary.of(solution).putTexts("warnings", warnings);
            if (solution.status() != Status.OPTIMAL && solution.status() != Status.NEAR_OPTIMAL) {
                DispatchReport.addNone(summary, verdictWithoutDispatch(solution.status()));
                if (solution.status() == Status.INFEASIBLE) {
                    addConflict(relaxation, solution, run.settings(), summary);
                }
                return run.finish(relaxation.model(), solution, summary);
            }
            Settings search = arguments.has(RECOVER) ? run.settings() : unasked(run.settings(), network, solution);
            Dispatch dispatch = relaxation.recover(solution, new Solver(search));
            DispatchReport report = new DispatchReport(network, dispatch);
            int code = run.finish(relaxation.model(), solution, report.addTo(summary, arguments.has(RECOVER)));
            if (!arguments.has(SolveSession.JSON)) {
                terminal.out().print(report.tables());
            }
            return code;
        }
    }

    /** Gives the search the work of the relaxation or of a second, as a count of steps so that results repeat. */
    private static Settings unasked(Settings settings, PowerNetwork network, Solution solution) {
        long steps = Math.max(
                STEPS_AN_ITERATION * solution.iterations(),
                BUS_STEPS_A_SECOND / network.buses().size());
        return settings.withIterationLimit((int) Math.min(steps, settings.iterationLimit()));
    }

    private static void addConflict(
            OptimalPowerFlow relaxation, Solution solution, Settings settings, Summary summary) {
        Conflict conflict = Conflict.of(relaxation.model(), solution, settings);
        conflict = conflict.names().size() <= SMALL_CONFLICT ? conflict.irreducible() : conflict;
        summary.putNames("conflict", relaxation.describe(conflict)).put("irreducible", conflict.isIrreducible());
    }

    private static String verdictWithoutDispatch(Status status) {
        if (status == Status.INFEASIBLE) {
            return "no operating point meets the limits";
        }
        return status == Status.UNBOUNDED
                ? "the relaxation gives no bound"
                : "only a bound: stopped before any dispatch";
    }
}
