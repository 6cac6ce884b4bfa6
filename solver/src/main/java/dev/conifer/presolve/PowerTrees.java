package dev.conifer.presolve;

import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits each general power cone into three-dimensional ones, whose primal-dual scaling is known. The mean of its bases is the mean
 * of the means of two halves, each a new variable under a cone of its own, and so on down a balanced tree. The norm of several other
 * members is a new variable too, under a second-order cone. Dual power cones compose in the same way.
 */
public final class PowerTrees implements Rewrite {
    /** Stands for the row 0, where a cone has only bases. */
    private static final int NOTHING = Integer.MIN_VALUE;

    private final ConicProgram original;
    private final ConicProgram split;
    private final List<VectorCone> cones = new ArrayList<>();

    /** For each new row the original one, or the complement of a new variable's number. */
    private final IntList sources = new IntList();

    private int newVariables;

    public PowerTrees(ConicProgram program) {
        original = program;
        Cones given = program.cones();
        if (given.vectors().stream().noneMatch(PowerTrees::isGeneral)) {
            split = program;
            return;
        }
        addSources(0, given.firstVectorRow());
        for (VectorCone cone : given.vectors()) {
            if (isGeneral(cone)) {
                addTree(cone);
            } else {
                cones.add(cone);
                addSources(cone.first(), cone.end());
            }
        }
        addSources(given.firstMatrixRow(), program.rows().rows());
        split = build();
    }

    private static boolean isGeneral(VectorCone cone) {
        return cone.kind().isPower() && (cone.exponents().length != 2 || cone.size() != 3);
    }

    private void addSources(int from, int to) {
        for (int row = from; row < to; row++) {
            sources.add(row);
        }
    }

    private void addTree(VectorCone cone) {
        int bases = cone.exponents().length;
        int tail = cone.first() + bases;
        if (bases > 1 && cone.end() - tail <= 1) {
            addMean(cone, 0, bases, tail < cone.end() ? tail : NOTHING);
            return;
        }
        int mean = meanOf(cone, 0, bases);
        cones.add(new VectorCone(1 + cone.end() - tail, VectorCone.Kind.SECOND_ORDER));
        sources.add(mean);
        addSources(tail, cone.end());
    }

    /** The source of a row that is at most the mean of a range of bases. */
    private int meanOf(VectorCone cone, int from, int to) {
        if (to - from == 1) {
            return cone.first() + from;
        }
        int variable = ~newVariables++;
        addMean(cone, from, to, variable);
        return variable;
    }

    private void addMean(VectorCone cone, int from, int to, int bounded) {
        int middle = (from + to) / 2;
        int left = meanOf(cone, from, middle);
        int right = meanOf(cone, middle, to);
        double ofLeft = Arrays.stream(cone.exponents(), from, middle).sum();
        double ofRight = Arrays.stream(cone.exponents(), middle, to).sum();
        cones.add(new VectorCone(3, cone.kind(), ofLeft / (ofLeft + ofRight), ofRight / (ofLeft + ofRight)));
        sources.add(left);
        sources.add(right);
        sources.add(bounded);
    }

    private ConicProgram build() {
        int[] same = IntStream.range(0, original.variables()).toArray();
        SparseMatrix.Builder rows = new SparseMatrix.Builder();
        double[] constants = new double[sources.size()];
        for (int row = 0; row < constants.length; row++) {
            int source = sources.get(row);
            if (source >= 0) {
                rows.add(1, original.rows(), source, same);
                constants[row] = original.constants()[source];
            } else if (source != NOTHING) {
                rows.add(same.length + ~source, 1);
            }
            rows.endRow();
        }
        Cones given = original.cones();
        return new ConicProgram(
                original.objective().renamed(same, same.length + newVariables),
                rows.build(same.length + newVariables),
                constants,
                new Cones(given.zeros(), given.nonnegatives(), cones, given.patterned(), given.dense()));
    }

    @Override
    public ConicProgram program() {
        return split;
    }

    @Override
    public PrimalDual restore(PrimalDual point) {
        if (sources.size() == 0) {
            return point;
        }
        double[] z = new double[original.rows().rows()];
        for (int row = 0; row < sources.size(); row++) {
            if (sources.get(row) >= 0) {
                z[sources.get(row)] = point.z()[row];
            }
        }
        return point.with(Arrays.copyOf(point.x(), original.variables()), z);
    }

    /** Children come before their parents. A new variable is their mean, and its multiplier the dual mean of theirs. */
    @Override
    public PrimalDual forward(PrimalDual point) {
        if (sources.size() == 0) {
            return point;
        }
        double[] x = Arrays.copyOf(point.x(), split.variables());
        double[] multipliers = new double[x.length];
        double[] s = split.slacks(x, point.ending().weight());
        double[] z = new double[s.length];
        Arrays.setAll(z, row -> sources.get(row) >= 0 ? point.z()[sources.get(row)] : 0);
        for (VectorCone cone : split.cones().vectors()) {
            for (int row = cone.first(); row < cone.end(); row++) {
                if (sources.get(row) < 0 && sources.get(row) != NOTHING) {
                    int variable = original.variables() + ~sources.get(row);
                    boolean defines = row == cone.first() + 2;
                    if (defines) {
                        x[variable] = cone.mean(s, cone.first());
                        multipliers[variable] = cone.dual().mean(z, cone.first());
                    }
                    s[row] = x[variable];
                    z[row] = defines ? -multipliers[variable] : multipliers[variable];
                }
            }
        }
        return point.with(x, z);
    }
}
