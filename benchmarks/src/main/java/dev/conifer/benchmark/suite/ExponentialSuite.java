package dev.conifer.benchmark.suite;

import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.ListedProblem;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import dev.conifer.conformance.backend.PythonBackend;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** CBLIB's problems with exponential and power cones, against Clarabel and SCS. */
final class ExponentialSuite {
    /** Below this a JVM's warming up outweighs the solve. */
    private static final double LONG_SECONDS = 0.3;

    private ExponentialSuite() {}

    static void run(Bench bench, Section section) throws IOException {
        if (PythonBackend.CLARABEL.whyUnavailable().isPresent()) {
            section.text("Clarabel is missing: "
                    + PythonBackend.CLARABEL.whyUnavailable().get() + ".");
            return;
        }
        section.text("""
                Seconds of set-up and solve, without starting the process or reading the file. Each of Conifer's solves has
                a fresh JVM. Clarabel runs at its defaults, and SCS is asked for 1e-7. A rival succeeds if its status is
                conclusive and right, and its objective is within 1e-5.""");
        section.table(
                "Problem",
                "Conifer iterations",
                "Conifer s",
                "Clarabel iterations",
                "Clarabel s",
                "SCS iterations",
                "SCS s");
        List<Double> iterationRatios = new ArrayList<>();
        List<Double> speedUps = new ArrayList<>();
        List<Double> speedUpsWithFailures = new ArrayList<>();
        for (ListedProblem problem : bench.problems("exponential", ".*")) {
            TimedRun ours = bench.conifer(problem);
            TimedRun clarabel = bench.rival(PythonBackend.CLARABEL, problem);
            TimedRun scs = bench.rival(PythonBackend.SCS, problem);
            section.row(
                    problem.name(),
                    ours.text("iterations"),
                    ours.solved() ? ours.number("seconds") : ours,
                    clarabel.text("iterations"),
                    clarabel.solved() ? clarabel : clarabel + " after " + Figures.format(clarabel.seconds()),
                    scs.text("iterations"),
                    scs);
            if (clarabel.solved()) {
                iterationRatios.add(ours.number("iterations") / clarabel.number("iterations"));
            }
            if (clarabel.time() > LONG_SECONDS) {
                speedUps.add(clarabel.time() / ours.number("seconds"));
            }
            if (clarabel.seconds() > LONG_SECONDS) {
                speedUpsWithFailures.add(clarabel.seconds() / ours.number("seconds"));
            }
        }
        section.table("Ratio", "Files", "Geometric mean");
        mean(section, "Conifer's iterations over Clarabel's, where Clarabel succeeds", iterationRatios);
        mean(
                section,
                "Clarabel's time over Conifer's, where Clarabel succeeds in over " + LONG_SECONDS + " s",
                speedUps);
        mean(section, "The same with the files on which Clarabel takes that long to fail", speedUpsWithFailures);
    }

    private static void mean(Section section, String label, List<Double> ratios) throws IOException {
        section.row(label, ratios.size(), Figures.geometricMean(ratios));
    }
}
