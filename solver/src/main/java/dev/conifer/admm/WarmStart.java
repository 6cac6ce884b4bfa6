package dev.conifer.admm;

import dev.conifer.dense.Vectors;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Iteration;

/**
 * A point of a program and the {@link Metric} that was learnt on the way there.
 *
 * @param spans one for each variable
 * @param factors one for each row; its penalty is that times the level
 * @param age the iterations behind the metric, which set how soon it changes again
 */
public record WarmStart(double[] x, double[] z, double[] spans, double[] factors, double level, int age)
        implements Iteration.State {
    /** The start without any knowledge. */
    public static WarmStart cold(ConicProgram program) {
        int rows = program.constants().length;
        return new WarmStart(
                ColdStart.of(program),
                new double[rows],
                Vectors.filled(program.variables(), 1),
                Vectors.filled(rows, 1),
                Math.max(1, Vectors.largest(program.objective().linear())),
                0);
    }

    public boolean fits(ConicProgram program) {
        return x.length == program.variables() && z.length == program.constants().length;
    }
}
