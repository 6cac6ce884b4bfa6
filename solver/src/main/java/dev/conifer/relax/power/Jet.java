package dev.conifer.relax.power;

/** A function's value and sparse gradient at a point. The unknowns are distinct, and the same at every point. */
record Jet(double value, int[] unknowns, double[] gradient) {
    /** The derivative along a direction. */
    double along(double[] direction) {
        double sum = 0;
        for (int k = 0; k < unknowns.length; k++) {
            sum += gradient[k] * direction[unknowns[k]];
        }
        return sum;
    }

    /** Adds a multiple of the gradient to a vector. */
    void addTo(double[] vector, double factor) {
        for (int k = 0; k < unknowns.length; k++) {
            vector[unknowns[k]] += factor * gradient[k];
        }
    }
}
