package dev.conifer.cones;

import dev.conifer.dense.Algebra;
import dev.conifer.dense.Kernels;
import dev.conifer.program.DenseCone;

/** One worker's scratch matrices of one order. */
public final class Workspace {
    public final Algebra algebra;
    public final double[][] first;
    public final double[][] second;
    final double[] values;

    Workspace(DenseCone shape, Kernels kernels) {
        algebra = Algebra.of(shape.order(), shape.hermitian(), kernels);
        first = algebra.matrix();
        second = algebra.matrix();
        values = new double[shape.order()];
    }
}
