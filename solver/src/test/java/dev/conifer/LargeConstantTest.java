package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.search.BranchAndBound;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A row whose constant and limit nearly cancel holds in decimals, but in doubles only to their last digit. */
class LargeConstantTest {
    /** The row is met where all variables are 1, but for the given cents. */
    private static Model model(double constant, int seed, boolean fixed, int missing) {
        Random random = new Random(seed);
        Model model = new Model();
        Expression.Builder sum = Expression.builder().add(constant);
        int cents = missing;
        for (int j = 0; j <= seed % 4; j++) {
            int price = 1 + random.nextInt(2000);
            sum.add(price / 100.0, model.variable("x" + j, fixed ? 1 : 0, 1).setInteger(!fixed));
            cents += price;
        }
        model.add(sum.build().equalTo(constant + cents / 100.0));
        model.maximize(Expression.sum(model.variables()));
        return model;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1234567.89, 1e8, 1e10})
    void aRowThatHoldsInDecimalsIsFeasibleAndOneThatMissesACentIsNot(double constant) {
        for (int seed = 0; seed < 12; seed++) {
            for (int missing = 0; missing < 2; missing++) {
                Status truth = missing == 0 ? Status.OPTIMAL : Status.INFEASIBLE;
                assertThat(new Solver()
                                .solve(model(constant, seed, true, missing))
                                .status())
                        .isEqualTo(truth);
                assertThat(new BranchAndBound(Settings.defaults())
                                .solve(model(constant, seed, false, missing))
                                .status())
                        .isEqualTo(truth);
            }
        }
    }
}
