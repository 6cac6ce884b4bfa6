package dev.conifer.model;

import dev.conifer.model.Expression.Product;
import dev.conifer.model.Expression.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Sorts terms of one kind, adds up those that compare equal, and drops the zeros. */
record LikeTerms<T>(Comparator<T> order, ToDoubleFunction<T> coefficient, BiFunction<T, Double, T> withCoefficient) {
    static final LikeTerms<Term> LINEAR = new LikeTerms<>(
            (left, right) -> compare(left.variable(), right.variable()),
            Term::coefficient,
            (term, sum) -> new Term(term.variable(), sum));

    static final LikeTerms<Product> QUADRATIC = new LikeTerms<>(
            LikeTerms::compareProducts,
            Product::coefficient,
            (product, sum) -> new Product(product.first(), product.second(), sum));

    static final LikeTerms<Lmi.Term> MATRIX = new LikeTerms<>(
            LikeTerms::compareInMatrix,
            Lmi.Term::coefficient,
            (term, sum) -> new Lmi.Term(term.row(), term.column(), term.imaginary(), term.variable(), sum));

    List<T> collect(List<T> terms) {
        if (terms.isEmpty()) {
            return List.of();
        }
        terms.sort(order);
        List<T> collected = new ArrayList<>(terms.size());
        int next = 0;
        while (next < terms.size()) {
            T first = terms.get(next++);
            double sum = coefficient.applyAsDouble(first);
            while (next < terms.size() && order.compare(first, terms.get(next)) == 0) {
                sum += coefficient.applyAsDouble(terms.get(next++));
            }
            if (sum != 0) {
                collected.add(sum == coefficient.applyAsDouble(first) ? first : withCoefficient.apply(first, sum));
            }
        }
        return List.copyOf(collected);
    }

    private static int compareProducts(Product left, Product right) {
        int byFirst = compare(left.first(), right.first());
        return byFirst != 0 ? byFirst : compare(left.second(), right.second());
    }

    private static int compareInMatrix(Lmi.Term left, Lmi.Term right) {
        int byVariable = compare(left.variable(), right.variable());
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

    private static int compare(@Nullable Variable left, @Nullable Variable right) {
        if (left == null || right == null) {
            return Boolean.compare(left != null, right != null);
        }
        if (!left.model().equals(right.model())) {
            throw new InvalidModelException("variables " + left + " and " + right + " belong to different models");
        }
        return Long.compare(left.rank(), right.rank());
    }
}
