package dev.conifer.scale;

import dev.conifer.dense.Vectors;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.program.ScaledMatrix;
import java.util.ArrayList;
import java.util.List;

/** The program in other {@link Units}: {@code R A C}, {@code R b}, {@code gamma C c} and {@code gamma C Q C}. */
public final class Scaling implements Rewrite {
    private final Units units;
    private final double[] rowScales;
    private final ConicProgram scaled;
    private final Shear shear;

    public Scaling(ConicProgram program, Units units) {
        this.units = units;
        rowScales = units.axes().spread(units.ofAxes());
        shear = new Shear(program.scaled(rowScales, units.ofVariables(), units.ofCosts()), rowScales);
        scaled = shear.program();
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
        return map(shear.restore(point), 1);
    }

    @Override
    public PrimalDual forward(PrimalDual point) {
        return shear.forward(map(point, -1));
    }

    /** Multiplies a point by the factors of the way back, or by their inverses. */
    private PrimalDual map(PrimalDual point, int direction) {
        List<ScaledMatrix> matrices = new ArrayList<>();
        for (int cone = 0; cone < point.matrices().size(); cone++) {
            ScaledMatrix matrix = point.matrices().get(cone);
            boolean isSlack = scaled.cones().patterned(cone).completable();
            double[] roots = new double[matrix.scales().length];
            for (int vertex = 0; vertex < roots.length; vertex++) {
                double rowScale = units.ofAxes()[units.axes().ofVertex(cone, vertex)];
                roots[vertex] = Math.sqrt(isSlack ? 1 / rowScale : rowScale / units.ofCosts());
            }
            matrices.add(matrix.withScales(times(matrix.scales(), roots, direction)));
        }
        double[] z = times(point.z(), Vectors.times(1 / units.ofCosts(), rowScales), direction);
        return new PrimalDual(point.ending(), times(point.x(), units.ofVariables(), direction), z, matrices);
    }

    private static double[] times(double[] values, double[] factors, int direction) {
        double[] product = new double[values.length];
        for (int k = 0; k < product.length; k++) {
            product[k] = direction > 0 ? values[k] * factors[k] : values[k] / factors[k];
        }
        return product;
    }
}
