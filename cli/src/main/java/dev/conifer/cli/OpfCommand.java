package dev.conifer.cli;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.network.PowerNetwork;
import dev.conifer.relax.Dispatch;
import dev.conifer.relax.OptimalPowerFlow;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** {@code conifer opf}: bounds the cost of running a power network, and dispatches it where the relaxation is exact. */
final class OpfCommand implements Command {
    private static final Option MODEL = new Option(
            "--model",
            "NAME",
            "full, the default, or zhang-lavaei: unit costs, 5% bands on voltages and loads, no line limits.");

    private static final Option RECOVER = Option.flag(
            "--recover", "Where the relaxation is not of rank one, search nearby for an AC operating point.");

    /** This close to rank one, the voltages fail only because large admittances magnify the solver's errors. */
    private static final double NEARLY_RANK_ONE = 1e-6;

    private enum Variant {
        FULL,
        ZHANG_LAVAEI
    }

    @Override
    public Syntax syntax() {
        return Syntax.ofFile(
                "opf",
                "Bound the cost of AC optimal power flow, with dispatch and prices.",
                "MATPOWER",
                SolveSession.options(MODEL, RECOVER));
    }

    @Override
    public int run(ParsedArguments arguments, Terminal terminal) throws IOException {
        Variant variant = arguments.choice(MODEL, Variant.values(), Variant.FULL);
        try (SolveSession run = new SolveSession(arguments, terminal)) {
            PowerNetwork network = run.input().readNetwork();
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
            if (!Double.isFinite(solution.objective())) {
                summary.put("globally_optimal", false).put("verdict", verdictWithoutDispatch(solution.status()));
                return run.finish(relaxation.model(), solution, summary);
            }
            Dispatch dispatch = relaxation.dispatch(solution);
            if (dispatch.operatingPoint().isEmpty()
                    && (arguments.has(RECOVER) || dispatch.distanceFromRankOne() < NEARLY_RANK_ONE)) {
                dispatch = relaxation.recover(solution, new Solver(forRecovery(run.settings(), solution)));
            }
            DispatchReport report = new DispatchReport(network, dispatch);
            int code = run.finish(relaxation.model(), solution, report.addTo(summary));
            if (!arguments.has(SolveSession.JSON)) {
                terminal.out().print(report.tables());
            }
            return code;
        }
    }

    /** The steps of the search are silent, and share what is left of the time limit. */
    private static Settings forRecovery(Settings settings, Solution solution) {
        double limit =
                settings.timeLimit().isPresent() ? settings.timeLimit().get().toNanos() : Double.POSITIVE_INFINITY;
        double left = limit - solution.seconds() * 1e9;
        long start = System.nanoTime();
        return settings.withListener(progress -> {})
                .withCancellation(() -> System.nanoTime() - start > left
                        || settings.cancellation().getAsBoolean());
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
