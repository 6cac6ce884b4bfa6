package dev.conifer.algebra;

import dev.conifer.Solution;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;
import dev.conifer.model.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A comparison of quantities: a row for each entry, or a matrix inequality. It takes effect in {@link Problem#add}. */
public final class Condition {
    private final Attachment attachment;
    private @Nullable Function<Solution, Values> dual;

    /** Adds the constraints to a problem, and returns the way to their duals. */
    @FunctionalInterface
    private interface Attachment {
        Function<Solution, Values> attach(Problem problem, String name);
    }

    private Condition(Attachment attachment) {
        this.attachment = attachment;
    }

    static Condition between(Recipe recipe, double lower, double upper) {
        Shape shape = recipe.shape();
        return new Condition((problem, name) -> {
            List<Expression> entries = recipe.standIn(problem).entries();
            List<Row> rows = new ArrayList<>();
            for (Expression entry : entries) {
                String place = shape.nameOf(name, rows.size() / shape.columns(), rows.size() % shape.columns());
                rows.add(problem.model().add(place, entry.between(lower, upper)));
            }
            return solution -> new Values(shape, (i, j) -> solution.dual(rows.get(i * shape.columns() + j)));
        });
    }

    static Condition semidefinite(Table matrix) {
        Lmi lmi = Symmetry.lmi(matrix);
        return new Condition((problem, name) -> {
            problem.model().add(name, lmi);
            return solution -> new Values(matrix.shape, solution.dual(lmi)::entry);
        });
    }

    void attach(Problem problem, String name) {
        if (dual != null) {
            throw new InvalidModelException("condition " + name + " was already added to a problem");
        }
        dual = attachment.attach(problem, name);
    }

    /**
     * The multipliers, in the shape that was written. That of an entry is the derivative of the optimal objective by its right
     * side. That of a matrix inequality is positive semidefinite.
     */
    public Values dual(Solution solution) {
        if (dual == null) {
            throw new IllegalStateException("the condition has not been added to a problem");
        }
        return dual.apply(solution);
    }
}
