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

    enum Experiment {
        CUT_DIRECT,
        CUT_HOSTED,
        FILE_CONIFER,
        FILE_BUILT_IN
    }

    private record Attained(String status, double objective, int rank) {
        static Attained of(Result result, double constant, int rank) {
            String state = result.getState().isOptimal()
                    ? "optimal"
                    : result.getState().name().toLowerCase(Locale.ROOT);
            return new Attained(state, constant + result.getValue(), rank);
        }
    }

    private OjAlgoWorker() {}

    /** Takes a job and a file. */
    public static void main(String[] arguments) throws IOException {
        Supplier<Attained> job = prepare(Experiment.valueOf(arguments[0]), Path.of(arguments[1]));
        long start = System.nanoTime();
        Attained answer = job.get();
        double seconds = (System.nanoTime() - start) / 1e9;
        Worker.print(Map.of(
                "status", answer.status, "objective", answer.objective, "rank", answer.rank, "seconds", seconds));
    }

    private static Supplier<Attained> prepare(Experiment job, Path path) throws IOException {
        if (job == Experiment.FILE_CONIFER || job == Experiment.FILE_BUILT_IN) {
            ExpressionsBasedModel model = ExpressionsBasedModel.parse(path.toFile());
            return () -> Attained.of(
                    job == Experiment.FILE_CONIFER ? model.minimise(ConiferIntegration.create()) : model.minimise(),
                    0,
                    0);
        }
        try (InputFile file = InputFile.open(path)) {
            WeightedGraph graph = file.readGraph();
            return () -> job == Experiment.CUT_DIRECT ? cutDirectly(graph) : cutInOjAlgo(graph);
        }
    }

    private static Attained cutDirectly(WeightedGraph graph) {
        MaxCut cut = MaxCut.of(graph, PARTS);
        Solution solution = new Solver().solve(cut.model());
        return new Attained(
                solution.status().label(),
                solution.objective(),
                solution.factor(cut.matrix()).rank());
    }

    private static Attained cutInOjAlgo(WeightedGraph graph) {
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
        return Attained.of(
                result,
                constant,
                ConiferReport.of(result).orElseThrow().factor(x).getColDim());
    }
}
