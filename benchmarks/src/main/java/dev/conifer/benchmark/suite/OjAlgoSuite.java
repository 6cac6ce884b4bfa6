package dev.conifer.benchmark.suite;

import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.ListedProblem;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import dev.conifer.benchmark.suite.OjAlgoWorker.Experiment;
import java.io.IOException;
import java.util.List;

/** What stating a problem in ojAlgo costs, and Conifer beside ojAlgo's own solvers. */
final class OjAlgoSuite {

    private OjAlgoSuite() {}

    static void run(Bench bench, Section section) throws IOException {
        overhead(bench, section);
        builtInSolvers(bench, section);
    }

    private static void overhead(Bench bench, Section section) throws IOException {
        List<ListedProblem> problems = bench.problems("grids", "maxcut -k 3 case(1354|13659)pegase");
        if (problems.isEmpty()) {
            return;
        }
        section.text("""
                MAX 3-CUT through Conifer's own API and as an ojAlgo model: seconds from the graph to the factor U, building
                the model included. Each is the fastest of %d runs, made in turn, each in a fresh JVM.""".formatted(Bench.REPEATS));
        section.table("Problem", "Conifer's API", "ojAlgo model", "Ratio");
        for (ListedProblem problem : problems) {
            double direct = Double.POSITIVE_INFINITY;
            double hosted = Double.POSITIVE_INFINITY;
            for (int k = 0; k < Bench.REPEATS; k++) {
                direct = Math.min(
                        direct, conifer(bench, Experiment.CUT_DIRECT, problem).number("seconds"));
                hosted = Math.min(
                        hosted, conifer(bench, Experiment.CUT_HOSTED, problem).number("seconds"));
            }
            section.row(problem.name(), direct, hosted, hosted / direct);
        }
    }

    private static void builtInSolvers(Bench bench, Section section) throws IOException {
        List<ListedProblem> problems = bench.problems("mps", ".*");
        if (problems.isEmpty()) {
            return;
        }
        section.text("""
                Netlib and Maros-Meszaros problems, parsed by ojAlgo: seconds in `minimise`, with ojAlgo's presolve, in a
                fresh JVM. A solver of ojAlgo's counts as right if it reports an optimum within a relative 1e-5.""");
        section.table("Problem", "Conifer", "ojAlgo's own", "Ratio, ojAlgo to Conifer");
        for (ListedProblem problem : problems) {
            TimedRun conifer = conifer(bench, Experiment.FILE_CONIFER, problem);
            TimedRun own = measure(bench, Experiment.FILE_BUILT_IN, problem, Bench.RIVAL_TOLERANCE);
            section.row(
                    problem.name(), seconds(conifer), seconds(own), own.number("seconds") / conifer.number("seconds"));
        }
    }

    private static TimedRun conifer(Bench bench, Experiment job, ListedProblem problem) throws IOException {
        return bench.noted(problem.name() + " " + job, measure(bench, job, problem, problem.tolerance()));
    }

    private static TimedRun measure(Bench bench, Experiment job, ListedProblem problem, double tolerance)
            throws IOException {
        TimedRun run = bench.worker(
                OjAlgoWorker.class,
                bench.options().timeLimit(),
                job.name(),
                problem.file().toString());
        return run.text("status").equals("optimal") ? run.expecting(problem.optimum(), tolerance) : run.unsolved();
    }

    private static String seconds(TimedRun run) {
        return run.solved() ? Figures.format(run.number("seconds")) : run.toString();
    }
}
