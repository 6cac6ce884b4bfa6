package dev.conifer.benchmark.suite;

import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.conformance.catalogue.Families;
import dev.conifer.model.Model;

/**
 * A generated problem, named by what it takes to generate it in another process.
 *
 * @param order the order of its matrix
 * @param shape the family's own parameter
 */
record GeneratedProblem(Family family, int order, double shape) {
    private static final long SEED = 1;
    private static final int NORM_TERMS = 10;

    enum Family {
        STAR,
        RAYLEIGH,
        /** The shape is the treewidth. */
        TREEWIDTH,
        /** The shape is q, the short side of the matrices. */
        NORM,
        /** The shape is the average number of nonzeros in a column. */
        BOX_QP,
        /** The shape is the short side of the lattice, as it is for the partition. */
        MAX_CUT,
        PARTITION
    }

    Case generate() {
        int side = (int) shape;
        return switch (family) {
            case STAR -> Families.star(order, SEED);
            case RAYLEIGH -> Families.rayleigh(order, SEED);
            case TREEWIDTH -> Families.boundedTreewidth(order, side, SEED);
            case NORM -> unknown(Families.normMinimisation(side, Math.max(1, order - side), NORM_TERMS, SEED));
            case BOX_QP -> unknown(Families.boxQp(order, shape, SEED));
            case MAX_CUT -> unknown(Families.latticeMaxCut(side, Math.max(2, order / side), SEED));
            case PARTITION -> unknown(Families.latticePartition(side, Math.max(2, order / side), SEED));
        };
    }

    private Case unknown(Model model) {
        return new Case(name(), model, Expected.UNKNOWN);
    }

    String name() {
        return switch (family) {
            case STAR -> "star";
            case RAYLEIGH -> "Rayleigh";
            case TREEWIDTH -> "treewidth " + (int) shape;
            case NORM -> "norm, q = " + (int) shape;
            case BOX_QP -> "box QP, beta = " + shape;
            case MAX_CUT -> "max-cut, side " + (int) shape;
            case PARTITION -> "partition, side " + (int) shape;
        };
    }
}
