package dev.conifer.program;

import java.util.List;

/**
 * How large the numbers of a point are. A member of a cone counts as large as the cone lets it be, so an entry of a
 * matrix X has the magnitude {@code sqrt(Xii Xjj)} even where it happens to vanish.
 *
 * @param z zero in the rows of matrix variables, whose z is what the dual equation leaves and no term of it
 */
public record Magnitudes(double[] x, double[] z) {
    /** The magnitudes of a point, given for each matrix cone the diagonal of its completable side. */
    public static Magnitudes of(Cones cones, Axes axes, double[] x, double[] z, List<double[]> diagonals) {
        double[] primal = new double[axes.count()];
        double[] dual = axes.leading(z);
        for (int cone = 0; cone < diagonals.size(); cone++) {
            double[] diagonal = diagonals.get(cone);
            boolean isVariable = cones.patterned(cone).completable();
            for (int vertex = 0; vertex < diagonal.length; vertex++) {
                primal[axes.ofVertex(cone, vertex)] = isVariable ? Math.abs(diagonal[vertex]) : 0;
                dual[axes.ofVertex(cone, vertex)] = isVariable ? 0 : Math.abs(diagonal[vertex]);
            }
        }
        double[] ofEntries = axes.spread(primal);
        double[] values = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            values[j] = axes.entryRow(j) < 0 ? Math.abs(x[j]) : ofEntries[axes.entryRow(j)];
        }
        return new Magnitudes(values, axes.spread(dual));
    }
}
