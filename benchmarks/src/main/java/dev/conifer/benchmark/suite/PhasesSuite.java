package dev.conifer.benchmark.suite;

import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.ListedProblem;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas_nolapack;

/** The time of each phase, and the factorisation's rate beside that of a dense matrix product. */
public final class PhasesSuite {
    private static final String PHASES = "phases.";
    private static final Pattern FACTORISATION_WORK = Pattern.compile("([0-9.eE+-]+) GFLOP");

    /** Large enough for OpenBLAS to reach its full rate. */
    private static final int DGEMM_ORDER = 2000;

    /** The first product also pays for starting threads and touching memory. */
    private static final int DGEMM_REPEATS = 4;

    private PhasesSuite() {}

    static void run(Bench bench, Section section) throws IOException {
        Map<String, TimedRun> runs = new LinkedHashMap<>();
        for (ListedProblem problem : RuntimeSuites.largeProblems(bench)) {
            runs.put(problem.name(), bench.conifer(problem));
        }
        if (runs.isEmpty()) {
            return;
        }
        double dgemm = dgemmRate(bench, bench.processors());
        section.text("""
                Seconds in each phase of a whole process on all cores, compilation included. OpenBLAS multiplies two matrices
                of order %d at %s GFLOP/s on all cores. The factorisation's rate is the planner's count of its operations,
                once an iteration, over the time of that phase.""".formatted(DGEMM_ORDER, Figures.format(dgemm)));
        section.table(Stream.concat(Stream.of("Phase"), runs.keySet().stream()).toArray(String[]::new));
        row(section, runs, "Method", run -> run.text("method"));
        row(section, runs, "Iterations", run -> run.text("iterations"));
        for (String phase :
                runs.values().stream().flatMap(PhasesSuite::phases).distinct().toList()) {
            row(section, runs, phase.substring(PHASES.length()), run -> run.number(phase));
        }
        row(
                section,
                runs,
                "Start, input and output",
                run -> run.time() - phases(run).mapToDouble(run::number).sum());
        row(section, runs, "Whole process", run -> run);
        row(section, runs, "Factorisation, GFLOP/s", PhasesSuite::rate);
        row(section, runs, "Percentage of the DGEMM rate", run -> 100 * rate(run) / dgemm);
    }

    private static void row(Section section, Map<String, TimedRun> runs, String label, Function<TimedRun, Object> cell)
            throws IOException {
        section.row(Stream.concat(Stream.of(label), runs.values().stream().map(cell))
                .toArray());
    }

    private static Stream<String> phases(TimedRun run) {
        return run.fields().keySet().stream().filter(key -> key.startsWith(PHASES));
    }

    private static double rate(TimedRun run) {
        Matcher work = FACTORISATION_WORK.matcher(run.log());
        double seconds = phases(run)
                .filter(phase -> phase.contains("factor"))
                .mapToDouble(run::number)
                .sum();
        return work.find() ? Double.parseDouble(work.group(1)) * run.number("iterations") / seconds : Double.NaN;
    }

    /** The GFLOP/s of a dense matrix product in OpenBLAS. */
    static double dgemmRate(Bench bench, int threads) throws IOException {
        return bench.worker(PhasesSuite.class, bench.options().timeLimit(), Integer.toString(threads))
                .number("gflops");
    }

    /** Measures the best DGEMM rate of a few on the given number of threads, in a JVM of its own. */
    public static void main(String[] arguments) {
        openblas_nolapack.blas_set_num_threads(Integer.parseInt(arguments[0]));
        int n = DGEMM_ORDER;
        double[] entries = new Random(1).doubles((long) n * n).toArray();
        double best = Double.POSITIVE_INFINITY;
        try (DoublePointer a = new DoublePointer(entries);
                DoublePointer c = new DoublePointer(entries)) {
            for (int k = 0; k < DGEMM_REPEATS; k++) {
                long start = System.nanoTime();
                openblas_nolapack.cblas_dgemm(
                        openblas_nolapack.CblasColMajor,
                        openblas_nolapack.CblasNoTrans,
                        openblas_nolapack.CblasNoTrans,
                        n,
                        n,
                        n,
                        1,
                        a,
                        n,
                        a,
                        n,
                        0,
                        c,
                        n);
                best = Math.min(best, (double) (System.nanoTime() - start));
            }
        }
        Worker.print(Map.of("gflops", 2.0 * n * n * n / best));
    }
}
