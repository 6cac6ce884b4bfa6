package dev.conifer.benchmark.suite;

import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.ListedProblem;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import java.io.IOException;

/** Proofs of the heaviest cut on the graphs of the Biq Mac library. */
final class ExactSuite {
    private ExactSuite() {}

    static void run(Bench bench, Section section) throws IOException {
        section.text("`maxcut --exact`, in seconds of the whole process.");
        section.table("Problem", "Nodes", "Peak resident MB", "Conifer s");
        for (ListedProblem problem : bench.problems("exact", ".*")) {
            TimedRun run = bench.conifer(problem);
            section.row(problem.file().getFileName(), run.text("nodes"), run.megabytes(), run);
        }
    }
}
