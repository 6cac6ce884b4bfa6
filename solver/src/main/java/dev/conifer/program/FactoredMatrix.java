package dev.conifer.program;

import dev.conifer.recover.LowRankFactor;

/** A matrix {@code D U U* D}, for a method that works on the factor and needs no cliques. */
public record FactoredMatrix(LowRankFactor factor, double[] scales) implements ScaledMatrix {
    @Override
    public FactoredMatrix withScales(double[] other) {
        return new FactoredMatrix(factor, other);
    }

    @Override
    public double entry(int row, int column, boolean imaginary) {
        return imaginary ? factor.imaginary(row, column) : factor.real(row, column);
    }
}
