package dev.conifer.algebra;

import dev.conifer.Solution;

/** A convex quantity that is not affine. */
record ConvexFunction(Recipe recipe) implements Convex {
    @Override
    public int rows() {
        return recipe.shape().rows();
    }

    @Override
    public int columns() {
        return recipe.shape().columns();
    }

    @Override
    public Values value(Solution solution) {
        return recipe.value(solution);
    }

    @Override
    public String toString() {
        return "convex " + recipe.shape();
    }
}
