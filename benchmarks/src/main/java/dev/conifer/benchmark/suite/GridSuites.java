package dev.conifer.benchmark.suite;

import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.ListedProblem;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import dev.conifer.conformance.process.ReferenceSolver;
import dev.conifer.conformance.process.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Relaxations on the graphs of large power grids. */
final class GridSuites {
    private static final String FROM_6000_BUSES = "(maxcut -k 3|theta) case([6-9]\\d{3}|\\d{5,})\\D*";
    private static final Pattern OBJECTIVE_RELATION =
            Pattern.compile("objective = (\\S+) \\* \\(SDPA objective\\) \\+ (\\S+)");

    private GridSuites() {}

    static void againstSdpa(Bench bench, Section section) throws IOException {
        if (!ReferenceSolver.SDPA.isInstalled()) {
            return;
        }
        section.text("""
                Conifer reads the case and solves it in a heap of 512 MB. SDPA is handed the converted problem
                (`--export F --form dual-ctc`), and the export is not timed. Its thread count is the better one on the
                first grid of each problem, or on every grid with `--full`. Memory is the peak resident set.""");
        section.table("Problem", "Iterations", "Conifer s", "MB", "Rival", "Rival s", "MB", "Speed-up");
        Map<String, List<Rivals.Entrant>> entrants = new HashMap<>();
        for (ListedProblem problem : bench.problems("grids", FROM_6000_BUSES)) {
            TimedRun ours = bench.coniferInHeap(problem, "512m");
            Rivals.Winner sdpa = converted(
                    bench,
                    problem,
                    entrants.getOrDefault(problem.command(), Rivals.entrants(bench, ReferenceSolver.SDPA)));
            if (sdpa.run().solved() && !bench.options().full()) {
                entrants.put(problem.command(), List.of(sdpa.entrant()));
            }
            TimedRun rival = sdpa.run();
            section.row(
                    problem.name(),
                    ours.text("iterations"),
                    ours,
                    ours.megabytes(),
                    rival.text("solver"),
                    rival,
                    rival.megabytes(),
                    Figures.speedUp(ours, rival));
        }
    }

    private static Rivals.Winner converted(Bench bench, ListedProblem problem, List<Rivals.Entrant> entrants)
            throws IOException {
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.file("converted.dat-s");
            List<String> export =
                    new ArrayList<>(List.of(bench.options().launcher().toString()));
            export.addAll(problem.arguments());
            export.addAll(List.of("--export", file.toString(), "--form", "dual-ctc"));
            if (Double.isNaN(bench.seconds(new ProcessBuilder(export)))) {
                throw new IOException("the export failed: " + String.join(" ", export));
            }
            ListedProblem exported =
                    ListedProblem.unlisted(file, optimumOf(file, problem.optimum()), problem.tolerance());
            return Rivals.race(bench, entrants, exported, Double.NaN, 0);
        }
    }

    /** An exported file's first line relates its objective to the model's. */
    private static double optimumOf(Path file, double ofModel) throws IOException {
        try (Stream<String> lines = Files.lines(file)) {
            Matcher relation = OBJECTIVE_RELATION.matcher(lines.findFirst().orElse(""));
            if (!relation.find()) {
                throw new IOException("the exported file does not say how its objective relates to the model's");
            }
            return (ofModel - Double.parseDouble(relation.group(2))) / Double.parseDouble(relation.group(1));
        }
    }

    static void optimalPowerFlow(Bench bench, Section section) throws IOException {
        section.text("The AC-OPF relaxation in a heap of 2 GB, beside MAX 3-CUT on the same grid in 512 MB.");
        section.table("Grid", "Iterations", "OPF s", "Peak resident MB", "MAX 3-CUT s", "Ratio");
        for (ListedProblem opf : bench.problems("opf", "opf case(1354|13659)pegase")) {
            for (ListedProblem cut : bench.problems("grids", "maxcut -k 3 " + opf.stem())) {
                TimedRun ofOpf = bench.coniferInHeap(opf, "2g");
                TimedRun ofCut = bench.coniferInHeap(cut, "512m");
                section.row(
                        opf.stem(),
                        ofOpf.text("iterations"),
                        ofOpf,
                        ofOpf.megabytes(),
                        ofCut,
                        ofOpf.time() / ofCut.time());
            }
        }
    }
}
