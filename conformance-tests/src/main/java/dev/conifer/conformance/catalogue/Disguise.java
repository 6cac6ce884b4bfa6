package dev.conifer.conformance.catalogue;

import dev.conifer.conformance.Case;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;

/** A change that puts very large or very small numbers into a problem, and leaves its status and optimum as they are. */
enum Disguise {
    /** The problem as it is. */
    NONE,
    /** Every variable and constraint is multiplied by a factor from 1e-6 to 1e6. */
    UNITS,
    /** Every matrix changes by a diagonal congruence, and the heads of a rotated or power cone by their own factors. */
    CONGRUENCE,
    /** Bounds and a second-order cone of size 1e6 to 1e12 hold with room to spare. */
    LOOSE,
    /** A slack costs 1e6 to 1e11, and is not used. */
    PENALTY,
    /** A row with a constant of 1e6 to 1e11 shares a variable with the problem. */
    NEIGHBOUR,
    /** All of the others at once. */
    ALL;

    /** A mix's problem in this disguise, with a name like {@code disguise/psd-dense-infeasible-3+loose}. */
    Case of(Mix mix, AnswerKind kind, long seed) {
        String name = "disguise/" + mix + "-" + kind + "-" + seed + "+" + this;
        return new Case(
                name.toLowerCase(Locale.ROOT).replace('_', '-'),
                proven(mix, kind, seed).model(),
                kind.problem(mix, seed).expected().withoutSolution());
    }

    /** The same problem with its proof. */
    Proven proven(Mix mix, AnswerKind kind, long seed) {
        Proven plain = kind.proven(mix, seed);
        // The hash of a name is the same on every machine, and gives each mix and kind its own sizes.
        Random random = new Random(new SplittableRandom(31 * seed + (mix + "" + kind).hashCode()).nextLong());
        // At odd seeds an LP or a QP stays one, so that solvers without cones meet loose bounds too.
        boolean ball = seed % 2 == 0 || (mix != Mix.LP && mix != Mix.QP);
        return switch (this) {
            case NONE -> plain;
            case UNITS -> new Rescaling(random, true, false).of(plain);
            case CONGRUENCE -> new Rescaling(random, false, true).of(plain);
            case LOOSE -> loosened(plain, ball, random);
            case PENALTY -> LargeNumbers.penalisedSlack(plain, random);
            case NEIGHBOUR -> LargeNumbers.neighbouringRow(plain, random);
            case ALL -> {
                // Units come last, as sizes are loose only beside a moderate solution. Limits stay below 1e18.
                Proven loose = loosened(LargeNumbers.penalisedSlack(plain, random), ball, random);
                yield new Rescaling(random, true, true).of(LargeNumbers.neighbouringRow(loose, random));
            }
        };
    }

    private static Proven loosened(Proven plain, boolean ball, Random random) {
        Proven bounded = LargeNumbers.looseBounds(plain, random);
        return ball ? LargeNumbers.looseBall(bounded, random) : bounded;
    }
}
