package dev.conifer.model;

import java.util.ArrayList;
import java.util.List;

/**
 * An immutable polynomial of degree at most 2 in a model's variables. Repeated terms add up. A chain of {@link #plus}
 * calls takes linear time; {@link #builder()} is the leanest way to write a long sum.
 */
public abstract sealed class Expression permits Variable, NormalForm, Sum {
    Expression() {}

    /** The term {@code coefficient * variable}. */
    public record Term(Variable variable, double coefficient) {}

    /** The term {@code coefficient * first * second}, with {@code first.index() <= second.index()}. */
    public record Product(Variable first, Variable second, double coefficient) {}

    /** A constant. */
    public static Expression of(double constant) {
        return new NormalForm(constant, List.of(), List.of());
    }

    /** The sum of the given expressions. */
    public static Expression sum(Iterable<? extends Expression> addends) {
        Builder sum = builder();
        for (Expression addend : addends) {
            sum.add(1, addend);
        }
        return sum.build();
    }

    /** Starts an empty sum. */
    public static Builder builder() {
        return new Builder();
    }

    abstract NormalForm expanded();

    /** The term of degree 0. */
    public final double constant() {
        return expanded().offset;
    }

    /** The nonzero terms of degree 1, one a variable, in the order of the variables. */
    public final List<Term> terms() {
        return expanded().linear;
    }

    /** The nonzero terms of degree 2, one a pair of variables. No factor 1/2 or mirrored term is implied. */
    public final List<Product> products() {
        return expanded().quadratic;
    }

    /** Returns {@code this + other}. */
    public final Expression plus(Expression other) {
        if (this instanceof NormalForm form && other instanceof NormalForm addend && addend.degree() == 0) {
            return new NormalForm(form.offset + addend.offset, form.linear, form.quadratic);
        }
        return other instanceof Sum && !(this instanceof Sum)
                ? new Sum(other, expanded())
                : new Sum(this, other.expanded());
    }

    /** Returns {@code this + constant}. */
    public final Expression plus(double constant) {
        return plus(of(constant));
    }

    /** Returns {@code this - other}. */
    public final Expression minus(Expression other) {
        return plus(other.times(-1));
    }

    /** Returns {@code this - constant}. */
    public final Expression minus(double constant) {
        return plus(-constant);
    }

    /** Returns {@code factor * this}. */
    public final Expression times(double factor) {
        return builder().add(factor, this).build();
    }

    /**
     * Returns {@code this * other}.
     *
     * @throws InvalidModelException if the product has a degree above 2
     */
    public final Expression times(Expression other) {
        if (degree() + other.degree() > 2) {
            throw new InvalidModelException("the product of " + this + " and " + other + " has a degree above 2");
        }
        Builder product = builder().add(constant(), other).add(other.constant(), minus(constant()));
        for (Term left : terms()) {
            for (Term right : other.terms()) {
                product.add(left.coefficient * right.coefficient, left.variable, right.variable);
            }
        }
        return product.build();
    }

    final int degree() {
        if (!products().isEmpty()) {
            return 2;
        }
        return terms().isEmpty() ? 0 : 1;
    }

    /** The row {@code lower <= this <= upper}. A limit of 1e20 or more in size is infinite, whatever the degree. */
    public final Row between(double lower, double upper) {
        return new Row(expanded(), lower, upper);
    }

    /** The row {@code this = value}. */
    public final Row equalTo(double value) {
        return between(value, value);
    }

    /** The row {@code this - other = 0}. */
    public final Row equalTo(Expression other) {
        return minus(other).equalTo(0);
    }

    /** The row {@code this <= upper}. */
    public final Row atMost(double upper) {
        return between(Double.NEGATIVE_INFINITY, upper);
    }

    /** The row {@code this - other <= 0}. */
    public final Row atMost(Expression other) {
        return minus(other).atMost(0);
    }

    /** The row {@code this >= lower}. */
    public final Row atLeast(double lower) {
        return between(lower, Double.POSITIVE_INFINITY);
    }

    /** The row {@code this - other >= 0}. */
    public final Row atLeast(Expression other) {
        return minus(other).atLeast(0);
    }

    /** The value at a point that holds one number for each variable, by {@link Variable#index()}. */
    public final double evaluate(double[] point) {
        NormalForm polynomial = expanded();
        double value = polynomial.offset;
        for (Term term : polynomial.linear) {
            value += term.coefficient * point[term.variable.indexIfUsed()];
        }
        for (Product product : polynomial.quadratic) {
            value += product.coefficient * point[product.first.indexIfUsed()] * point[product.second.indexIfUsed()];
        }
        return value;
    }

    @Override
    public String toString() {
        return expanded().describe();
    }

    /** Collects a sum term by term. */
    public static final class Builder {
        private final List<Term> terms = new ArrayList<>();
        private final List<Product> products = new ArrayList<>();
        private double constant;

        private Builder() {}

        /** Adds a constant. */
        public Builder add(double addend) {
            constant += addend;
            return this;
        }

        /** Adds {@code factor * addend}. */
        public Builder add(double factor, Expression addend) {
            if (addend instanceof Variable variable) {
                terms.add(new Term(variable, factor));
                return this;
            }
            constant += factor * addend.constant();
            for (Term term : addend.terms()) {
                terms.add(factor == 1 ? term : new Term(term.variable, factor * term.coefficient));
            }
            for (Product product : addend.products()) {
                add(factor * product.coefficient, product.first, product.second);
            }
            return this;
        }

        /** Adds {@code factor * first * second}. */
        public Builder add(double factor, Variable first, Variable second) {
            products.add(
                    first.rank() <= second.rank()
                            ? new Product(first, second, factor)
                            : new Product(second, first, factor));
            return this;
        }

        /** The sum so far. */
        public Expression build() {
            return NormalForm.collect(constant, terms, products);
        }
    }
}
