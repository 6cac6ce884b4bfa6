package dev.conifer.conformance.catalogue;

import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.util.List;

/**
 * Problems without a primal-dual solution. The expected optimum is the infimum of the model as written. A solver may stop
 * short on them, but must not claim another value.
 */
final class IllPosed {
    private IllPosed() {}

    static List<Case> all() {
        return List.of(gapInLmi(), gapInMatrix(), unattainedInLmi(), unattainedInMatrix());
    }

    /** In {@code [0 x 0; x y 0; 0 0 x + 1]} the zero forces x = 0, so the least x is 0. The dual's optimum is -1. */
    private static Case gapInLmi() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.add(Lmi.builder(3).add(1, 0, x).add(1, 1, y).add(2, 2, x.plus(1)).build());
        model.minimize(x);
        return of("duality-gap-lmi", model, 0);
    }

    /** The dual of that problem, with the sign turned. X11 = 0 forces X10 = 0, so X22 is 1. Its own dual's optimum is 0. */
    private static Case gapInMatrix() {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 3);
        model.add(x.entry(1, 1).equalTo(0));
        model.add(x.entry(1, 0).times(2).plus(x.entry(2, 2)).equalTo(1));
        model.minimize(x.entry(2, 2));
        return of("duality-gap-matrix", model, 1);
    }

    /** {@code [x 1; 1 y]} is semidefinite for x = 1 / y, which comes as near to 0 as one likes. */
    private static Case unattainedInLmi() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.add(Lmi.builder(2).add(0, 0, x).add(1, 0, 1).add(1, 1, y).build());
        model.minimize(x);
        return of("unattained-lmi", model, 0);
    }

    private static Case unattainedInMatrix() {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 2);
        model.add(x.entry(1, 0).equalTo(1));
        model.minimize(x.entry(0, 0));
        return of("unattained-matrix", model, 0);
    }

    private static Case of(String name, Model model, double infimum) {
        return new Case("ill-posed/" + name, model, Expected.optimum(infimum).withoutInterior());
    }
}
