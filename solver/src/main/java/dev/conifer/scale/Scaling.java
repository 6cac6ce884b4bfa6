package dev.conifer.scale;

import dev.conifer.dense.Vectors;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.PartialMatrix;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import java.util.ArrayList;
import java.util.List;

/** The program in other {@link Units}: {@code R A C}, {@code R b}, {@code gamma C c} and {@code gamma C Q C}. */
public final class Scaling implements Rewrite {
    private final Units units;
    private final double[] rowScales;
    private final ConicProgram scaled;

    public Scaling(ConicProgram program, Units units) {
        this.units = units;
        rowScales = units.axes().spread(units.ofAxes());
        scaled = program.scaled(rowScales, units.ofVariables(), units.ofCosts());
    }

    @Override
    public ConicProgram program() {
        return scaled;
    }

    public Units units() {
        return units;
    }

    @Override
    public PrimalDual restore(PrimalDual point) {
        List<PartialMatrix> matrices = new ArrayList<>();
        for (int cone = 0; cone < point.matrices().size(); cone++) {
            PartialMatrix matrix = point.matrices().get(cone);
            boolean isSlack = scaled.cones().patterned(cone).completable();
            double[] scales = matrix.scales().clone();
            for (int vertex = 0; vertex < scales.length; vertex++) {
                double rowScale = units.ofAxes()[units.axes().ofVertex(cone, vertex)];
                scales[vertex] *= Math.sqrt(isSlack ? 1 / rowScale : rowScale / units.ofCosts());
            }
            matrices.add(new PartialMatrix(matrix.pattern(), matrix.values(), scales));
        }
        double[] z = Vectors.times(1 / units.ofCosts(), Vectors.product(rowScales, point.z()));
        return new PrimalDual(point.ending(), Vectors.product(units.ofVariables(), point.x()), z, matrices);
    }
}
