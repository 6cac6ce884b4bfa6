package dev.conifer.extended;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A point of the embedding, or a direction.
 *
 * @param x the variables, and then tau
 * @param y the multipliers of the equalities
 * @param s the slack of each block
 * @param z the multiplier of each block
 */
record Iterate(RealVector x, RealVector y, List<RealMatrix> s, List<RealMatrix> z, Real kappa) {
    /** Zero, with the identity in each cone. */
    static Iterate central(BlockProgram program) {
        RealVector x = new RealVector(program.variables() + 1);
        x.set(program.variables(), Real.ONE);
        List<RealMatrix> identities = program.blocks().stream()
                .map(block -> RealMatrix.identity(block.order()))
                .toList();
        return new Iterate(x, new RealVector(program.equalities()), identities, identities, Real.ONE);
    }

    Real tau() {
        return x.get(x.length() - 1);
    }

    /** The variables with 0 for tau, so that no constant counts. */
    RealVector ray() {
        RealVector ray = x.times(Real.ONE);
        ray.set(ray.length() - 1, Real.ZERO);
        return ray;
    }

    /** The sum of {@code <S, Z>} over the blocks. */
    Real complementarity() {
        return IntStream.range(0, s.size())
                .mapToObj(k -> s.get(k).dot(z.get(k)))
                .reduce(Real.ZERO, Real::plus);
    }

    /** This plus a multiple of another. */
    Iterate plus(Real factor, Iterate other) {
        return new Iterate(
                x.times(Real.ONE).add(factor, other.x),
                y.times(Real.ONE).add(factor, other.y),
                sum(s, factor, other.s),
                sum(z, factor, other.z),
                kappa.plus(factor.times(other.kappa)));
    }

    private static List<RealMatrix> sum(List<RealMatrix> first, Real factor, List<RealMatrix> second) {
        return IntStream.range(0, first.size())
                .mapToObj(k -> first.get(k).times(Real.ONE).add(factor, second.get(k)))
                .toList();
    }
}
