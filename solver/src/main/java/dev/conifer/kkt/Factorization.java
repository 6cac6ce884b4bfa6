package dev.conifer.kkt;

import dev.conifer.cones.ProductCone;
import dev.conifer.dense.Kernels;
import dev.conifer.ldl.FrontTree;
import dev.conifer.ldl.Ldl;
import dev.conifer.ldl.PivotRule;
import dev.conifer.ldl.TwofoldFront;
import dev.conifer.ldl.TwofoldLdl;
import dev.conifer.parallel.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The factored matrix of the linear system, slightly perturbed where a pivot is lost in rounding or missing. */
public final class Factorization {
    /**
     * Each pivot is lifted by a share of its terms, which covers their rounding errors. If that is too little, the
     * errors feed on each other, so the factorisation is repeated with more.
     */
    private static final double LEAST_LIFT = 1e-15;

    /** A larger lift would perturb the matrix by more than refinement can remove. */
    private static final double MOST_LIFT = 1e-6;

    private static final double LIFT_GROWTH = 10;

    /** The same in twice the precision, where the way up is longer and each repetition dearer. */
    private static final double LEAST_TWOFOLD_LIFT = 1e-28;

    private static final double TWOFOLD_LIFT_GROWTH = 1e4;

    /** So large that the unknown's solution and its column of the factor vanish. */
    private static final double ABSENT_PIVOT = 1e100;

    /** At the start, where W is well conditioned, a pivot below this share of its terms shows a dependent row or column. */
    private static final double DEPENDENT = 1e-12;

    /** A factorisation in twice the precision may take a few seconds, in which a product of the assembly counts as so many flops. */
    private static final double MOST_TWOFOLD_FLOPS = 1e10;

    private static final double FLOPS_A_PRODUCT = 10;

    /** No forecast counts its memory, so it may take only this share of the heap. */
    private static final double TWOFOLD_HEAP = 0.1;

    private final Layout layout;
    private final Ordering ordering;
    private final Workers workers;
    private final Ldl ldl;
    private final VectorTerms vectors;
    private final MatrixTerms matrices;
    private final double[] entries;

    /** The unknowns that go before a neighbour of the other sign, whose terms a tiny pivot would swamp. */
    private final boolean[] exposed;

    private final boolean[] absent;

    /** These keep the lift of doubles in any precision, since it divides the rounding errors of a right-hand side. */
    private final boolean[] dependent;

    private boolean atStart = true;
    private @Nullable TwofoldLdl twofold;
    private double lift = LEAST_LIFT;
    private volatile boolean brokeDown;

    /** The last pivot of each unknown that has a floor, and zero for the others. */
    private final double[] floored;

    /** Sets up the factorisation. The variables marked as absent are zero in every solution. */
    public Factorization(Layout layout, Ordering ordering, ProductCone cones, boolean[] absent, Kernels kernels) {
        this.layout = layout;
        this.ordering = ordering;
        workers = kernels.workers();
        FrontTree fronts = ordering.fronts();
        ldl = new Ldl(fronts, kernels);

        matrices = new MatrixTerms(layout, fronts, cones.matrices(), kernels.workers());
        int[] rows = layout.structure.rows();
        int[] columns = layout.structure.columns();
        entries = Arrays.copyOf(layout.fixedValues.toArray(), rows.length);
        vectors = new VectorTerms(
                layout, fronts, cones, entries, kernels.workers().count());
        this.absent = Arrays.copyOf(absent, size());
        exposed = new boolean[size()];
        dependent = new boolean[size()];
        floored = new double[size()];
        for (int entry = 0; entry < rows.length; entry++) {
            if (layout.isNegative(rows[entry]) != layout.isNegative(columns[entry])) {
                exposed[fronts.precedes(rows[entry], columns[entry]) ? rows[entry] : columns[entry]] = true;
            }
        }
    }

    /** The length of a right-hand side: the variables, the equalities, and then zeros. */
    public int size() {
        return layout.structure.order();
    }

    /**
     * Factors the matrix for the cones' present scaling.
     *
     * @param floor the least size of the pivot of an unknown that is exposed or has no terms at all
     */
    public void factor(double floor) {
        vectors.update();
        PivotRule rule = (unknown, computed, mass) -> {
            if (absent[unknown]) {
                return ABSENT_PIVOT;
            }
            int sign = layout.isNegative(unknown) ? -1 : 1;
            if (atStart) {
                dependent[unknown] = sign * computed <= DEPENDENT * mass;
            }
            double raise = (dependent[unknown] ? Math.max(lift, LEAST_LIFT) : lift) * mass;
            double size = sign * computed + raise;
            if (mass == 0 || (exposed[unknown] && unknown < layout.firstBorder())) {
                size = Math.max(size, floor);
                floored[unknown] = size;
            }
            if (!(size > raise / 4)) {
                brokeDown = true;
                size = mass;
            }
            return sign * size;
        };
        lift = Math.max(twofold == null ? LEAST_LIFT : LEAST_TWOFOLD_LIFT, lift / 2);
        while (true) {
            brokeDown = false;
            if (twofold == null) {
                ldl.factor(entries, this::addElement, rule);
            } else {
                twofold.factor(entries, this::addTwofoldElement, rule);
            }
            if (!brokeDown || lift >= MOST_LIFT) {
                atStart = false;
                return;
            }
            lift *= twofold == null ? LIFT_GROWTH : TWOFOLD_LIFT_GROWTH;
        }
    }

    /** Makes all later factorisations in twice the precision; false if they are so already, or would cost too much. */
    public boolean becomeTwofold() {
        if (twofold != null || !affordsTwofold()) {
            return false;
        }
        twofold = new TwofoldLdl(ordering.fronts(), workers);
        lift = LEAST_TWOFOLD_LIFT;
        return true;
    }

    private boolean affordsTwofold() {
        double products = matrices.twofoldProducts(layout.program.cones().dense());
        double bytes = 2 * Double.BYTES * (ordering.entries() + ordering.passedEntries());
        return ordering.flops() + FLOPS_A_PRODUCT * products <= MOST_TWOFOLD_FLOPS
                && bytes <= TWOFOLD_HEAP * (double) Runtime.getRuntime().maxMemory();
    }

    /** Whether the given floor would change a pivot of the last factorisation. */
    public boolean hasFloorBelow(double floor) {
        boolean below = false;
        for (double pivot : floored) {
            below |= pivot > 0 && pivot < floor;
        }
        return below;
    }

    private void addElement(int element, double[][] front, int worker) {
        if (element < layout.firstMatrixElement()) {
            vectors.add(element, front, worker);
        } else {
            matrices.add(element - layout.firstMatrixElement(), front, worker);
        }
    }

    private void addTwofoldElement(int element, TwofoldFront front) {
        if (element < layout.firstMatrixElement()) {
            vectors.add(element, front);
        } else {
            matrices.add(element - layout.firstMatrixElement(), front);
        }
    }

    /** Replaces a right-hand side by the solution, and clears what belongs to the borders. */
    public void solve(double[] x) {
        if (twofold == null) {
            ldl.solve(x);
        } else {
            twofold.solve(x);
        }
        Arrays.fill(x, layout.firstBorder(), x.length, 0);
    }
}
