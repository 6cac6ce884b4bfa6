package dev.conifer.model;

import java.util.ArrayList;
import java.util.List;

/** An expression in normal form: terms sorted by variable, like terms added up, zeros dropped. */
final class NormalForm extends Expression {
    private static final int TERMS_SHOWN = 6;

    final double offset;
    final List<Term> linear;
    final List<Product> quadratic;

    NormalForm(double offset, List<Term> linear, List<Product> quadratic) {
        this.offset = offset;
        this.linear = linear;
        this.quadratic = quadratic;
    }

    static NormalForm collect(double offset, List<Term> terms, List<Product> products) {
        return new NormalForm(offset, LikeTerms.LINEAR.collect(terms), LikeTerms.QUADRATIC.collect(products));
    }

    @Override
    NormalForm expanded() {
        return this;
    }

    String describe() {
        List<String> parts = new ArrayList<>();
        for (Product product : quadratic.subList(0, Math.min(quadratic.size(), TERMS_SHOWN))) {
            parts.add(product.coefficient() + " " + product.first() + " " + product.second());
        }
        for (Term term : linear.subList(0, Math.min(linear.size(), TERMS_SHOWN))) {
            parts.add(term.coefficient() + " " + term.variable());
        }
        if (parts.size() < linear.size() + quadratic.size()) {
            parts.add("...");
        }
        if (offset != 0 || parts.isEmpty()) {
            parts.add(Double.toString(offset));
        }
        return String.join(" + ", parts);
    }
}
