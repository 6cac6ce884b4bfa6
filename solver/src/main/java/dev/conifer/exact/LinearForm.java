package dev.conifer.exact;

import java.util.Arrays;

/** A sparse linear function of the spins. Its vertices ascend, and no coefficient is zero. */
final class LinearForm {
    private final int[] vertices;
    private final double[] coefficients;

    private LinearForm(int[] vertices, double[] coefficients) {
        this.vertices = vertices;
        this.coefficients = coefficients;
    }

    /** The sum of terms in any order. It takes over the arrays, and sorts by insertion since they are nearly in order. */
    static LinearForm of(int[] vertices, double[] coefficients) {
        for (int k = 1; k < vertices.length; k++) {
            int vertex = vertices[k];
            double coefficient = coefficients[k];
            int place = k;
            for (; place > 0 && vertices[place - 1] > vertex; place--) {
                vertices[place] = vertices[place - 1];
                coefficients[place] = coefficients[place - 1];
            }
            vertices[place] = vertex;
            coefficients[place] = coefficient;
        }
        int size = 0;
        for (int k = 0; k < vertices.length; k++) {
            if (k + 1 < vertices.length && vertices[k + 1] == vertices[k]) {
                coefficients[k + 1] += coefficients[k];
            } else if (coefficients[k] != 0) {
                vertices[size] = vertices[k];
                coefficients[size++] = coefficients[k];
            }
        }
        return size == vertices.length
                ? new LinearForm(vertices, coefficients)
                : new LinearForm(Arrays.copyOf(vertices, size), Arrays.copyOf(coefficients, size));
    }

    int size() {
        return vertices.length;
    }

    int vertex(int term) {
        return vertices[term];
    }

    double coefficient(int term) {
        return coefficients[term];
    }

    double at(double[] spins) {
        double sum = 0;
        for (int k = 0; k < vertices.length; k++) {
            sum += coefficients[k] * spins[vertices[k]];
        }
        return sum;
    }

    /** The sum of the coefficients' sizes. */
    double weight() {
        double sum = 0;
        for (double coefficient : coefficients) {
            sum += Math.abs(coefficient);
        }
        return sum;
    }

    /** The largest value where spin 0 is 1. */
    double most() {
        double sum = 0;
        for (int k = 0; k < vertices.length; k++) {
            sum += vertices[k] == 0 ? coefficients[k] : Math.abs(coefficients[k]);
        }
        return sum;
    }

    /** The least value where spin 0 is 1. */
    double least() {
        return size() > 0 && vertices[0] == 0 ? 2 * coefficients[0] - most() : -most();
    }

    LinearForm folded(Folding folding) {
        int[] images = new int[size()];
        double[] signed = new double[size()];
        for (int k = 0; k < images.length; k++) {
            images[k] = folding.image(vertices[k]);
            signed[k] = folding.sign(vertices[k]) * coefficients[k];
        }
        return of(images, signed);
    }

    /** The same form on other numbers for its vertices. */
    LinearForm renumbered(int[] numbers) {
        return of(Arrays.stream(vertices).map(vertex -> numbers[vertex]).toArray(), coefficients.clone());
    }

    /** This form or its negative, whichever starts with a positive coefficient. */
    LinearForm upright() {
        if (size() == 0 || coefficients[0] > 0) {
            return this;
        }
        double[] negated = new double[size()];
        for (int k = 0; k < negated.length; k++) {
            negated[k] = -coefficients[k];
        }
        return new LinearForm(vertices, negated);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof LinearForm form
                && Arrays.equals(vertices, form.vertices)
                && Arrays.equals(coefficients, form.coefficients);
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int k = 0; k < vertices.length; k++) {
            hash = 1021 * hash + (coefficients[k] > 0 ? vertices[k] : ~vertices[k]);
        }
        return hash;
    }
}
