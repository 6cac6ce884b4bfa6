package dev.conifer.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.lower.Lowering;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.parallel.Workers;
import dev.conifer.plan.Analyses;
import dev.conifer.plan.Route;
import dev.conifer.program.Stopwatch;
import dev.conifer.scale.Units;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PipelineTest {
    @Test
    void anotherMethodIsNeverASpentOneOrTooSlow() {
        Model model = new Model();
        Lmi.Builder lmi = Lmi.builder(400);
        Random random = new Random(1);
        for (int i = 0; i < 400; i++) {
            lmi.add(i, i, model.variable()).add(i, (i + 1) % 400, 1).add(i, random.nextInt(400), 1);
        }
        model.add(lmi.build());
        model.minimize(Expression.sum(model.variables()));

        Analyses analyses = new Analyses(Analyses.Results.NONE, () -> {});
        Controls controls = new Controls(
                null,
                Controls.Arithmetic.AUTO,
                1e-8,
                1,
                1e9,
                100,
                () -> false,
                line -> {},
                (iteration, at, seconds) -> {},
                null);
        Presolved presolved =
                Presolved.of(new Lowering(model, Workers.alone()).program(), controls, analyses, new Stopwatch());
        Pipeline first = new Pipeline(presolved, Units.ofData(presolved.program()), null);
        assertThat(first.method().route()).isEqualTo(Route.COMPLETION);
        Set<Route> spent = EnumSet.noneOf(Route.class);
        for (Pipeline next = first; next != null; next = next.withOtherMethod(spent, 1e3)) {
            assertThat(spent.add(next.method().route())).isTrue();
        }
        assertThat(spent).contains(Route.STANDARD).doesNotContain(Route.ADMM);
        assertThat(first.withOtherMethod(EnumSet.of(Route.COMPLETION), 1e-6)).isNull();
    }
}
