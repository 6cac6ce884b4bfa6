package dev.conifer.benchmark.suite;

import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.ListedProblem;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What threads and the launcher's JVM flags are worth, on large problems of each kind. */
final class RuntimeSuites {
    private RuntimeSuites() {}

    static List<ListedProblem> largeProblems(Bench bench) throws IOException {
        List<ListedProblem> problems = new ArrayList<>(bench.problems("grids", "(maxcut -k 3|theta) case13659pegase"));
        problems.addAll(bench.problems("opf", "opf case13659pegase"));
        problems.addAll(bench.problems("sdplib", "maxG32|theta6"));
        return problems;
    }

    static void threads(Bench bench, Section section) throws IOException {
        section.text("""
                Seconds of the whole process. With one thread, the JVM's compiler and collector still use other cores.
                On this machine a second thread makes OpenBLAS's matrix product %s times as fast.""".formatted(Figures.format(PhasesSuite.dgemmRate(bench, 2) / PhasesSuite.dgemmRate(bench, 1))));
        section.table("Problem", "1 thread", "2 threads", "Speed-up");
        for (ListedProblem problem : largeProblems(bench)) {
            TimedRun one = bench.conifer(problem, "--threads", "1");
            TimedRun two = bench.processors() == 2 ? bench.conifer(problem) : bench.conifer(problem, "--threads", "2");
            section.row(problem.name(), one, two, Figures.speedUp(two, one));
        }
    }

    static void library(Bench bench, Section section) throws IOException {
        section.text(
                "Seconds of the whole process, through the launcher and on a JVM given only the class path, as a library's user has it.");
        section.table("Problem", "Launcher", "No flags", "Ratio");
        for (ListedProblem problem : largeProblems(bench)) {
            TimedRun launched = bench.conifer(problem);
            TimedRun plain = bench.coniferWithoutFlags(problem);
            section.row(problem.name(), launched, plain, Figures.speedUp(launched, plain));
        }
    }
}
