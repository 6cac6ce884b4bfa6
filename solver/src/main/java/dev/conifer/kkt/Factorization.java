package dev.conifer.kkt;

import dev.conifer.cones.ProductCone;
import dev.conifer.dense.Kernels;
import dev.conifer.ldl.FrontTree;
import dev.conifer.ldl.Ldl;
import dev.conifer.ldl.PivotRule;
import java.util.Arrays;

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
    /** So large that the unknown's solution and its column of the factor vanish. */
    private static final double ABSENT_PIVOT = 1e100;

    private final Layout layout;
    private final Ldl ldl;
    private final VectorTerms vectors;
    private final MatrixTerms matrices;
    private final double[] entries;

    /** The unknowns that go before a neighbour of the other sign, whose terms a tiny pivot would swamp. */
    private final boolean[] exposed;

    private final boolean[] absent;

    private double lift = LEAST_LIFT;
    private volatile boolean brokeDown;

    /** The last pivot of each unknown that has a floor, and zero for the others. */
    private final double[] floored;

    /** Sets up the factorisation. The variables marked as absent are zero in every solution. */
    public Factorization(Layout layout, Ordering ordering, ProductCone cones, boolean[] absent, Kernels kernels) {
        this.layout = layout;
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
            double size = sign * computed + lift * mass;
            if (mass == 0 || (exposed[unknown] && unknown < layout.firstBorder())) {
                size = Math.max(size, floor);
                floored[unknown] = size;
            }
            if (!(size > lift * mass / 4)) {
                brokeDown = true;
                size = mass;
            }
            return sign * size;
        };
        lift = Math.max(LEAST_LIFT, lift / 2);
        while (true) {
            brokeDown = false;
            ldl.factor(entries, this::addElement, rule);
            if (!brokeDown || lift >= MOST_LIFT) {
                return;
            }
            lift *= LIFT_GROWTH;
        }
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

    /** Replaces a right-hand side by the solution, and clears what belongs to the borders. */
    public void solve(double[] x) {
        ldl.solve(x);
        Arrays.fill(x, layout.firstBorder(), x.length, 0);
    }
}
