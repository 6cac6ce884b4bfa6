package dev.conifer.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts terms of one kind, adds up those that compare equal, and drops the zeros. */
abstract class LikeTerms<T> implements Comparator<T> {
    static final LikeTerms<Expression.Term> LINEAR = new LikeTerms<>() {
        @Override
        public int compare(Expression.Term left, Expression.Term right) {
            return order(left.variable(), right.variable());
        }

        @Override
        double coefficient(Expression.Term term) {
            return term.coefficient();
        }

        @Override
        Expression.Term withCoefficient(Expression.Term term, double coefficient) {
            return new Expression.Term(term.variable(), coefficient);
        }
    };

    static final LikeTerms<Expression.Product> QUADRATIC = new LikeTerms<>() {
        @Override
        public int compare(Expression.Product left, Expression.Product right) {
            int byFirst = order(left.first(), right.first());
            return byFirst != 0 ? byFirst : order(left.second(), right.second());
        }

        @Override
        double coefficient(Expression.Product product) {
            return product.coefficient();
        }

        @Override
        Expression.Product withCoefficient(Expression.Product product, double coefficient) {
            return new Expression.Product(product.first(), product.second(), coefficient);
        }
    };

    static final LikeTerms<Lmi.Term> MATRIX = new LikeTerms<>() {
        @Override
        public int compare(Lmi.Term left, Lmi.Term right) {
            int byVariable = order(left.variable(), right.variable());
            if (byVariable != 0) {
                return byVariable;
            }
            if (left.column() != right.column()) {
                return left.column() - right.column();
            }
            return left.row() != right.row()
                    ? left.row() - right.row()
                    : Boolean.compare(left.imaginary(), right.imaginary());
        }

        @Override
        double coefficient(Lmi.Term term) {
            return term.coefficient();
        }

        @Override
        Lmi.Term withCoefficient(Lmi.Term term, double coefficient) {
            return new Lmi.Term(term.row(), term.column(), term.imaginary(), term.variable(), coefficient);
        }
    };

    abstract double coefficient(T term);

    abstract T withCoefficient(T term, double coefficient);

    final List<T> collect(List<T> terms) {
        if (terms.isEmpty()) {
            return List.of();
        }
        terms.sort(this);
        List<T> collected = new ArrayList<>(terms.size());
        int next = 0;
        while (next < terms.size()) {
            T first = terms.get(next++);
            double sum = coefficient(first);
            while (next < terms.size() && compare(first, terms.get(next)) == 0) {
                sum += coefficient(terms.get(next++));
            }
            if (sum != 0) {
                collected.add(sum == coefficient(first) ? first : withCoefficient(first, sum));
            }
        }
        return List.copyOf(collected);
    }

    private static int order(@Nullable Variable left, @Nullable Variable right) {
        if (left == null || right == null) {
            return Boolean.compare(left != null, right != null);
        }
        if (!left.model().equals(right.model())) {
            throw new InvalidModelException("variables " + left + " and " + right + " belong to different models");
        }
        return Long.compare(left.rank(), right.rank());
    }
}
