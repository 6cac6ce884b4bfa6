package dev.conifer.node;

import dev.conifer.dense.Kernels;
import dev.conifer.formulate.Slacks;
import dev.conifer.ipm.InteriorPoint;
import dev.conifer.kkt.Layout;
import dev.conifer.kkt.Ordering;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Measures;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Stopwatch;
import org.jspecify.annotations.Nullable;

/** The solver's own interior-point method, on any program with dense cones. A start halves its steps. */
final class ConicSteps implements Steps {
    private final Slacks slacks;
    private final InteriorPoint method;

    ConicSteps(ConicProgram program, @Nullable PrimalDual start, Kernels kernels) {
        slacks = new Slacks(program);
        Layout layout = new Layout(slacks.program(), slacks.coupling());
        // Multipliers on a face are singular, so they would fail the test of their cone.
        method = new InteriorPoint(
                layout,
                Ordering.of(layout, () -> {}),
                /* mayReduce= */ false,
                /* correctors= */ 0,
                kernels,
                new Stopwatch());
        if (start != null) {
            PrimalDual near = slacks.forward(start);
            method.startNear(new InteriorPoint.Start(near.x(), near.z()));
        }
    }

    @Override
    public boolean advance() {
        return method.advance();
    }

    @Override
    public Measures measures() {
        return method.measures();
    }

    @Override
    public PrimalDual point() {
        method.keep();
        return slacks.restore(method.kept());
    }
}
