package dev.conifer.run;

import dev.conifer.dense.Vectors;
import dev.conifer.model.Model;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.ScaledMatrix;

/**
 * The largest numbers of a restored point, in the model's units.
 *
 * @param variable the name of the variable or matrix that holds the largest value
 */
record Extent(double values, String variable, double duals) {
    static Extent of(PrimalDual point, Model model) {
        double values = 0;
        String variable = "";
        for (int j = 0; j < point.x().length; j++) {
            if (Math.abs(point.x()[j]) > values) {
                values = Math.abs(point.x()[j]);
                variable = model.variables().get(j).toString();
            }
        }
        double duals = Vectors.largest(point.z());
        // The matrix variables come first, and then the duals of the LMIs.
        for (int k = 0; k < point.matrices().size(); k++) {
            double largest = largestEntry(point.matrices().get(k));
            if (k >= model.matrices().size()) {
                duals = Math.max(duals, largest);
            } else if (largest > values) {
                values = largest;
                variable = model.matrices().get(k).toString();
            }
        }
        return new Extent(values, variable, duals);
    }

    /** That of a semidefinite matrix is on its diagonal. */
    private static double largestEntry(ScaledMatrix matrix) {
        double[] scales = matrix.scales();
        double largest = 0;
        for (int v = 0; v < scales.length; v++) {
            largest = Math.max(largest, scales[v] * scales[v] * matrix.entry(v, v, false));
        }
        return largest;
    }
}
