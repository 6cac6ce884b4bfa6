package dev.conifer.conformance.catalogue;

import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.model.Sense;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** A mix of cones, for which each seed gives a random problem with a known solution or certificate. */
public enum Mix {
    /** Scalars with every kind of bound, and one- and two-sided rows. */
    LP(planter -> planter.scalars(16)),
    /** A linear program with a convex quadratic objective. */
    QP(planter -> planter.scalars(8).quadraticObjective(5)),
    /** Convex and concave quadratic rows, and a quadratic objective. */
    QCQP(planter ->
            planter.scalars(6).quadraticRow(4, false).quadraticRow(3, true).quadraticObjective(2)),
    /** Second-order cones at their boundary, apex and interior. */
    SOC(planter -> cones(planter, false)),
    /** Rotated cones at their boundary, apex and interior. */
    ROTATED(planter -> cones(planter, true)),
    /** One second-order cone with many members. */
    LARGE_SOC(planter -> planter.cone(80, false, Planter.Location.BOUNDARY)),
    /** A dense real matrix variable. */
    PSD_DENSE(planter -> planter.matrix(CliquePattern.dense(7), 2, false)),
    /** A real matrix variable on a random tree of cliques. */
    PSD_SPARSE(planter -> planter.matrix(CliquePattern.tree(24, 3, planter.random()), 2, false)),
    /** Several real matrix variables, coupled to each other and to scalars. */
    PSD_BLOCKS(planter -> planter.scalars(8)
            .matrix(CliquePattern.dense(2), 1, false)
            .matrix(CliquePattern.band(10, 2), 1, false)
            .matrix(CliquePattern.arrow(4, 3, 2), 2, false)),
    /** A dense Hermitian matrix variable. */
    HERMITIAN_DENSE(planter -> planter.matrix(CliquePattern.dense(6), 2, true)),
    /** A Hermitian matrix variable on a random tree of cliques. */
    HERMITIAN_SPARSE(planter -> planter.matrix(CliquePattern.tree(16, 2, planter.random()), 1, true)),
    /** A dense real LMI. */
    LMI_DENSE(planter -> planter.lmi(CliquePattern.dense(7), 2, false)),
    /** Two sparse real LMIs. */
    LMI_SPARSE(planter -> planter.lmi(CliquePattern.tree(20, 3, planter.random()), 2, false)
            .lmi(CliquePattern.arrow(3, 2, 1), 1, false)),
    /** A dense and a sparse Hermitian LMI, and scalars. */
    LMI_HERMITIAN(
            planter -> planter.scalars(4).lmi(CliquePattern.dense(4), 1, true).lmi(CliquePattern.band(10, 3), 2, true)),
    /** Every symmetric cone in one linear problem. */
    ALL_CONES(Mix::allCones),
    /** Every symmetric cone, a quadratic row and a quadratic objective. */
    EVERYTHING(planter -> allCones(planter).quadraticRow(3, false).quadraticObjective(3)),
    /** Exponential and power cones and their duals, beside a second-order cone, a matrix variable and an LMI. */
    NONSYMMETRIC(planter -> planter.scalars(4)
            .exponential(false, Planter.Location.BOUNDARY)
            .matrix(CliquePattern.band(6, 2), 1, false)
            .power(2, 1, false, Planter.Location.BOUNDARY)
            .exponential(true, Planter.Location.BOUNDARY)
            .cone(3, false, Planter.Location.BOUNDARY)
            .power(3, 2, true, Planter.Location.BOUNDARY)
            .lmi(CliquePattern.band(5, 2), 1, false)
            .exponential(false, Planter.Location.APEX)
            .power(2, 1, true, Planter.Location.APEX)
            .exponential(false, Planter.Location.INTERIOR)
            .power(3, 1, false, Planter.Location.INTERIOR));

    @SuppressWarnings("ImmutableEnumChecker") // The recipes have no state.
    private final UnaryOperator<Planter> recipe;

    Mix(UnaryOperator<Planter> recipe) {
        this.recipe = recipe;
    }

    private static Planter cones(Planter planter, boolean rotated) {
        return planter.scalars(5)
                .cone(5, rotated, Planter.Location.BOUNDARY)
                .cone(3, rotated, Planter.Location.APEX)
                .cone(4, rotated, Planter.Location.INTERIOR)
                .cone(3, rotated, Planter.Location.BOUNDARY);
    }

    private static Planter allCones(Planter planter) {
        return planter.scalars(8)
                .matrix(CliquePattern.tree(10, 3, planter.random()), 2, false)
                .cone(4, false, Planter.Location.BOUNDARY)
                .matrix(CliquePattern.band(6, 2), 1, true)
                .cone(4, true, Planter.Location.BOUNDARY)
                .lmi(CliquePattern.band(6, 2), 1, false)
                .lmi(CliquePattern.dense(3), 1, true);
    }

    /** A problem with a known, unique primal-dual solution. Odd seeds minimise and even seeds maximise. */
    public Case solvable(long seed) {
        return recipe.apply(new Planter(seed))
                .build(caseName("planted", seed), seed % 2 == 0 ? Sense.MAXIMIZE : Sense.MINIMIZE);
    }

    /** An infeasible problem whose dual is feasible. */
    public Case infeasible(long seed) {
        return new Case(caseName("infeasible", seed), Unsolvable.beyondOptimum(solvable(seed)), Expected.INFEASIBLE);
    }

    /** A feasible problem with an improving ray. */
    public Case unbounded(long seed) {
        return new Case(caseName("unbounded", seed), Unsolvable.withRay(solvable(seed)), Expected.UNBOUNDED);
    }

    private String caseName(String group, long seed) {
        return group + "/" + name().toLowerCase(Locale.ROOT).replace('_', '-') + "-" + seed;
    }
}
