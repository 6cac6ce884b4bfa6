package dev.conifer.benchmark.suite;

import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.io.InputFile;
import dev.conifer.ojalgo.ConiferIntegration;
import dev.conifer.ojalgo.ConiferReport;
import dev.conifer.ojalgo.PsdMatrix;
import dev.conifer.relax.MaxCut;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Result;

/** Times one job of {@link OjAlgoSuite} in a fresh JVM, without the reading of its file. */
public final class OjAlgoWorker {
    private static final int PARTS = 3;

    enum Job {
        CUT_DIRECT,
        CUT_HOSTED,
        FILE_CONIFER,
        FILE_BUILT_IN
    }

    private record Answer(String status, double objective, int rank) {
        static Answer of(Result result, double constant, int rank) {
            String state = result.getState().isOptimal()
                    ? "optimal"
                    : result.getState().name().toLowerCase(Locale.ROOT);
            return new Answer(state, constant + result.getValue(), rank);
        }
    }

    private OjAlgoWorker() {}

    /** Takes a job and a file. */
    public static void main(String[] arguments) throws IOException {
        Supplier<Answer> job = prepare(Job.valueOf(arguments[0]), Path.of(arguments[1]));
        long start = System.nanoTime();
        Answer answer = job.get();
        double seconds = (System.nanoTime() - start) / 1e9;
        Worker.print(Map.of(
                "status", answer.status, "objective", answer.objective, "rank", answer.rank, "seconds", seconds));
    }

    private static Supplier<Answer> prepare(Job job, Path path) throws IOException {
        if (job == Job.FILE_CONIFER || job == Job.FILE_BUILT_IN) {
            ExpressionsBasedModel model = ExpressionsBasedModel.parse(path.toFile());
            return () -> Answer.of(
                    job == Job.FILE_CONIFER ? model.minimise(ConiferIntegration.create()) : model.minimise(), 0, 0);
        }
        try (InputFile file = InputFile.open(path)) {
            WeightedGraph graph = file.readGraph();
            return () -> job == Job.CUT_DIRECT ? cutDirectly(graph) : cutInOjAlgo(graph);
        }
    }

    private static Answer cutDirectly(WeightedGraph graph) {
        MaxCut cut = MaxCut.of(graph, PARTS);
        Solution solution = new Solver().solve(cut.model());
        return new Answer(
                solution.status().label(),
                solution.objective(),
                solution.factor(cut.matrix()).rank());
    }

    private static Answer cutInOjAlgo(WeightedGraph graph) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        PsdMatrix x = PsdMatrix.create(model, "X", graph.vertexCount());
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            x.entry(vertex, vertex).level(1);
        }
        double constant = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            double weight = graph.weight(edge) * (PARTS - 1) / PARTS;
            x.entry(graph.from(edge), graph.to(edge)).lower(-1.0 / (PARTS - 1)).weight(-weight);
            constant += weight;
        }
        Result result = model.maximise(ConiferIntegration.create());
        return Answer.of(
                result,
                constant,
                ConiferReport.of(result).orElseThrow().factor(x).getColDim());
    }
}
