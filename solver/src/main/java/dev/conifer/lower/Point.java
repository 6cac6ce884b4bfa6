package dev.conifer.lower;

import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.recover.LowRankFactor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A primal-dual point in the model's terms. The duals are those of the minimisation of {@code f = sign * objective}:
 *
 * <pre>
 * grad f = sum rowDuals[i] grad row_i + boundDuals + sum B_k' coneDuals[k] + sum F_k*(lmiDuals[k]) + matrix slacks
 * </pre>
 *
 * A positive row or bound dual belongs to the lower limit and a negative one to the upper. The dual slack of each matrix
 * variable is what this equation leaves on its entries.
 *
 * @param values a number for each variable; for matrix entries, that of the factor
 * @param factors one for each matrix variable
 * @param coneDuals for the second-order cones, and then the nonsymmetric ones
 */
public record Point(
        double[] values,
        List<LowRankFactor> factors,
        double[] rowDuals,
        double[] boundDuals,
        double[][] coneDuals,
        List<LowRankFactor> lmiDuals) {
    /** Zeros throughout. */
    public static Point origin(Model model) {
        List<LowRankFactor> factors = new ArrayList<>();
        for (MatrixVariable matrix : model.matrices()) {
            factors.add(new LowRankFactor(matrix.order(), 0, new double[0], new double[0]));
        }
        List<LowRankFactor> lmiDuals = new ArrayList<>();
        for (Lmi lmi : model.lmis()) {
            lmiDuals.add(new LowRankFactor(lmi.order(), 0, new double[0], new double[0]));
        }
        double[][] coneDuals = Stream.concat(
                        model.cones().stream().map(SecondOrderCone::members),
                        model.nonsymmetricCones().stream().map(NonsymmetricCone::members))
                .map(members -> new double[members.size()])
                .toArray(double[][]::new);
        int variables = model.variables().size();
        return new Point(
                new double[variables],
                factors,
                new double[model.rows().size()],
                new double[variables],
                coneDuals,
                lmiDuals);
    }
}
