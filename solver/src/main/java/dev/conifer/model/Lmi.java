package dev.conifer.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A linear matrix inequality: the sparse, real symmetric or Hermitian matrix {@code F0 + sum of x[k] Fk} is positive
 * semidefinite.
 */
public final class Lmi extends Constraint {
    private final int order;
    private final boolean hermitian;
    private List<Term> terms;

    /**
     * A coefficient in the real or imaginary part of an entry with {@code row >= column}. The variable is null in the
     * constant matrix.
     */
    public record Term(
            int row,
            int column,
            boolean imaginary,
            @Nullable Variable variable,
            double coefficient) {}

    private Lmi(Builder builder) {
        order = builder.order;
        hermitian = builder.hermitian;
        terms = LikeTerms.MATRIX.collect(builder.terms);
    }

    /** Starts a real symmetric matrix of zeros. */
    public static Builder builder(int order) {
        return new Builder(order, false);
    }

    /** Starts a Hermitian matrix of zeros. */
    public static Builder hermitianBuilder(int order) {
        return new Builder(order, true);
    }

    /** The number of rows and of columns. */
    public int order() {
        return order;
    }

    /** Whether the entries are complex. */
    public boolean isHermitian() {
        return hermitian;
    }

    /** The nonzero terms without repeats, sorted by variable (constants first), column and row. */
    public List<Term> terms() {
        return terms;
    }

    @Override
    String kind() {
        return "lmi";
    }

    @Override
    void check(Model model) {
        for (Term term : terms) {
            model.check(this, term.variable, term.coefficient);
        }
    }

    @Override
    void adoptInto(Model model) {
        for (Term term : terms) {
            if (term.variable != null) {
                term.variable.use();
            }
        }
        terms = LikeTerms.MATRIX.collect(new ArrayList<>(terms));
    }

    /**
     * Collects the matrix. Whatever is added at (i, j) is also added at (j, i), and repeated terms add up. So fill one
     * triangle only: filling both doubles every entry off the diagonal.
     */
    public static final class Builder {
        private final int order;
        private final boolean hermitian;
        private final List<Term> terms = new ArrayList<>();

        private Builder(int order, boolean hermitian) {
            if (order < 1) {
                throw new InvalidModelException("an LMI has the order " + order + "; it must be at least 1");
            }
            this.order = order;
            this.hermitian = hermitian;
        }

        /** Adds a constant to an entry and its mirror image, so filling both triangles doubles it. */
        public Builder add(int row, int column, double constant) {
            return term(row, column, false, null, constant);
        }

        /** Adds {@code coefficient * variable} to an entry and its mirror image, so filling both triangles doubles it. */
        public Builder add(int row, int column, double coefficient, Variable variable) {
            return term(row, column, false, variable, coefficient);
        }

        /** Adds an affine expression to an entry and its mirror image, so filling both triangles doubles it. */
        public Builder add(int row, int column, Expression addend) {
            return affine(row, column, false, addend);
        }

        /** Adds a constant matrix. */
        public Builder add(SymmetricMatrix constant) {
            return add(Expression.of(1), constant);
        }

        /** Adds an affine expression times a matrix. */
        public Builder add(Expression factor, SymmetricMatrix matrix) {
            matrix.checkOrder(order);
            matrix.nonzeros().forEach(entry -> add(entry.row(), entry.column(), factor.times(entry.value())));
            return this;
        }

        /** Adds an affine expression to the imaginary part of an entry, and subtracts it from the mirror image's. */
        public Builder addImaginary(int row, int column, Expression addend) {
            if (!hermitian || row == column) {
                throw new InvalidModelException("entry [" + row + "," + column + "] of the LMI has no imaginary part");
            }
            return affine(row, column, true, row > column ? addend : addend.times(-1));
        }

        /** The inequality so far. */
        public Lmi build() {
            return new Lmi(this);
        }

        private Builder affine(int row, int column, boolean imaginary, Expression addend) {
            if (addend.degree() > 1) {
                throw new InvalidModelException(
                        "entry [" + row + "," + column + "] of the LMI is quadratic: " + addend);
            }
            for (Expression.Term term : addend.terms()) {
                term(row, column, imaginary, term.variable(), term.coefficient());
            }
            return term(row, column, imaginary, null, addend.constant());
        }

        private Builder term(int row, int column, boolean imaginary, @Nullable Variable variable, double coefficient) {
            SymmetricMatrix.checkPlace("of the LMI", order, row, column);
            if (coefficient != 0) {
                terms.add(new Term(Math.max(row, column), Math.min(row, column), imaginary, variable, coefficient));
            }
            return this;
        }
    }
}
