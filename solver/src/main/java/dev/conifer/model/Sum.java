package dev.conifer.model;

import org.jspecify.annotations.Nullable;

/** A link in a chain of additions, expanded when first read, so that a loop of n additions costs O(n). */
final class Sum extends Expression {
    private final Expression rest;
    private final NormalForm addend;
    private @Nullable NormalForm expanded;

    Sum(Expression rest, NormalForm addend) {
        this.rest = rest;
        this.addend = addend;
    }

    @Override
    NormalForm expanded() {
        NormalForm result = expanded;
        if (result == null) {
            Builder total = builder();
            Expression link = this;
            while (link instanceof Sum sum && sum.expanded == null) {
                total.add(1, sum.addend);
                link = sum.rest;
            }
            result = total.add(1, link).build().expanded();
            expanded = result;
        }
        return result;
    }
}
