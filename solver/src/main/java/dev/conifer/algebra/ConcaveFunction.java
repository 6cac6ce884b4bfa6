package dev.conifer.algebra;

import dev.conifer.Solution;

/** A concave quantity that is not affine. */
record ConcaveFunction(Recipe recipe) implements Concave {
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
        return "concave " + recipe.shape();
    }
}
