package dev.conifer.model;

/**
 * The constraint {@code lower <= expression <= upper}, made by {@link Expression#between} and its kin. A quadratic
 * expression must be convex under an upper limit and concave over a lower one for the model to be solved.
 */
public final class Row extends Constraint {
    private NormalForm expression;
    private final double lower;
    private final double upper;

    Row(NormalForm expression, double lower, double upper) {
        this.expression = expression;
        this.lower = Limits.widen(lower);
        this.upper = Limits.widen(upper);
    }

    /** The expression between the limits; it may have a constant. */
    public Expression expression() {
        return expression;
    }

    /** The lower limit, or minus infinity. */
    public double lower() {
        return lower;
    }

    /** The upper limit, or infinity. */
    public double upper() {
        return upper;
    }

    @Override
    String kind() {
        return "row";
    }

    @Override
    void check(Model model) {
        if (!Limits.valid(lower, upper)) {
            throw Limits.invalid(toString(), lower, upper);
        }
        model.check(this, expression);
    }

    @Override
    void adoptInto(Model model) {
        expression = model.adopt(expression).expanded();
    }
}
