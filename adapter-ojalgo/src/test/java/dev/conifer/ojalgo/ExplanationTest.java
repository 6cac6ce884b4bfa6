package dev.conifer.ojalgo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class ExplanationTest {
    private final ConiferIntegration conifer = ConiferIntegration.create();

    @Test
    void namesThreeRowsAmongAThousand() {
        Random random = new Random(1);
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (int j = 0; j < 200; j++) {
            model.newVariable("x" + j).lower(-10).upper(10).weight(1);
        }
        for (int i = 0; i < 997; i++) {
            Expression row = model.newExpression("row" + i).upper(5 + random.nextDouble());
            random.ints(4, 0, 200).forEach(j -> row.set(j, 2 * random.nextDouble() - 1));
        }
        assertThat(conifer.conflict(model)).isEmpty();
        model.newExpression("a").set(0, 1).set(1, 1).set(2, 1).lower(1);
        model.newExpression("b").set(2, -1).set(3, 1).set(4, 1).lower(1);
        model.newExpression("c").set(0, 1).set(1, 1).set(3, 1).set(4, 1).upper(1.9);
        assertThat(model.minimise(conifer).getState()).isEqualTo(Optimisation.State.INFEASIBLE);
        assertThat(conifer.conflict(model).orElseThrow().names()).containsExactlyInAnyOrder("a", "b", "c");
    }

    @Test
    void namesTheVariablesOfARay() {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable x = model.newVariable("x").lower(0).weight(1);
        Variable y = model.newVariable("y");
        Variable z = model.newVariable("z").lower(0).upper(1);
        model.newExpression("link").set(x, 1).set(y, 1).set(z, 1).level(1);
        assertThat(ConiferReport.of(model.maximise(conifer)).orElseThrow().ray())
                .containsOnlyKeys("x", "y");
    }
}
