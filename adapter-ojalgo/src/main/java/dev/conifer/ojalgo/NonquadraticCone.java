package dev.conifer.ojalgo;

import dev.conifer.ojalgo.translate.Block;
import java.util.Optional;
import java.util.stream.Stream;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/**
 * An exponential or power cone in an ojAlgo model, or the dual of one, over a vector m of affine members that start as zeros.
 * Each cone includes its limit points, and needs a name that no other matrix or cone of the model has.
 *
 * <pre>{@code
 * NonquadraticCone.createExponential(model, "growth").set(0, t, 1).set(1, 1).set(2, x, 1);       // t >= exp(x)
 * NonquadraticCone.createPower(model, "cube", 3, 1, 2).set(0, t, 1).set(1, 1).set(2, x, 1);      // t >= |x|^3
 * }</pre>
 */
public final class NonquadraticCone {
    private final Members members;

    private NonquadraticCone(ExpressionsBasedModel model, Block block) {
        members = new Members(model, block);
    }

    /** Adds {@code m[0] >= m[1] exp(m[2] / m[1])} with {@code m[1] > 0}. */
    public static NonquadraticCone createExponential(ExpressionsBasedModel model, String name) {
        return new NonquadraticCone(model, Block.declare(model, Block.Kind.EXPONENTIAL, name, 3));
    }

    /** Adds {@code m[0] >= -m[2] exp(m[1] / m[2] - 1)} with {@code m[2] < 0}. */
    public static NonquadraticCone createDualExponential(ExpressionsBasedModel model, String name) {
        return new NonquadraticCone(model, Block.declare(model, Block.Kind.DUAL_EXPONENTIAL, name, 3));
    }

    /**
     * Adds {@code m[0]^a[0] ... m[k-1]^a[k-1] >= |m[k], ...|} over {@code size} members, of which the first k are
     * nonnegative. The exponents a are the k positive weights over their sum.
     */
    public static NonquadraticCone createPower(ExpressionsBasedModel model, String name, int size, double... weights) {
        return new NonquadraticCone(model, Block.declareWeighted(model, Block.Kind.POWER, name, size, weights));
    }

    /** Adds the dual of a power cone, which has {@code m[i] / a[i]} in place of each of the first k members. */
    public static NonquadraticCone createDualPower(
            ExpressionsBasedModel model, String name, int size, double... weights) {
        return new NonquadraticCone(model, Block.declareWeighted(model, Block.Kind.DUAL_POWER, name, size, weights));
    }

    /** Finds a cone again, as in a copy of the model or in one read from a file. */
    public static Optional<NonquadraticCone> find(ExpressionsBasedModel model, String name) {
        return Stream.of(Block.Kind.EXPONENTIAL, Block.Kind.DUAL_EXPONENTIAL, Block.Kind.POWER, Block.Kind.DUAL_POWER)
                .flatMap(kind -> Block.find(model, kind, name).stream())
                .findFirst()
                .map(block -> new NonquadraticCone(model, block));
    }

    /** The given name. */
    public String name() {
        return members.block().name();
    }

    /** The number of members. */
    public int size() {
        return members.block().size();
    }

    /** Sets the constant of a member. */
    public NonquadraticCone set(int member, double constant) {
        members.set(member, 0, constant);
        return this;
    }

    /** Sets the coefficient of a variable in a member. */
    public NonquadraticCone set(int member, Variable variable, double coefficient) {
        members.set(member, 0, variable, coefficient);
        return this;
    }

    /** Adds to the constant of a member. */
    public NonquadraticCone add(int member, double constant) {
        members.add(member, 0, constant);
        return this;
    }

    /** Adds to the coefficient of a variable in a member. */
    public NonquadraticCone add(int member, Variable variable, double coefficient) {
        members.add(member, 0, variable, coefficient);
        return this;
    }

    @Override
    public String toString() {
        return members.block().toString();
    }
}
