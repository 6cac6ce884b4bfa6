package dev.conifer.verify;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.lower.Lowering;
import dev.conifer.lower.QuadraticRow;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Axes;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.Magnitudes;
import dev.conifer.program.Membership;
import dev.conifer.program.Objective;
import dev.conifer.program.PatternedCone;
import dev.conifer.program.Sizes;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The residuals of one point, and the worst violation on each side, with each row, cone and column at its own size. */
final class Inspection {
    final Lines rows;
    final Lines columns;
    final List<MatrixSlack> lmis = new ArrayList<>();
    final List<MatrixSlack> dualSlacks = new ArrayList<>();

    /** What each row before the matrices lacks of its cone. That of a quadratic row is in the row's own terms. */
    final double[] shortfalls;

    /** The sum of the sizes of the terms of each shortfall. */
    final double[] shortfallTerms;

    private final Subject subject;
    private final ConicProgram program;
    private final Ending ending;
    private Breach primal = Breach.NONE;
    private Breach dual = Breach.NONE;

    /** A program as it was lowered, or the same without its objective, and what is derived from it once. */
    record Subject(Lowering origin, ConicProgram program, SparseMatrix columns, Axes axes, List<CliqueTree> trees) {
        @Nullable
        CliqueTree tree(int cone) {
            return trees.isEmpty() ? null : trees.get(cone);
        }
    }

    /** Inspects a point whose z is zero in the rows of matrix variables, and writes their dual slacks there. */
    Inspection(Subject subject, Ending ending, double[] x, double[] z, Magnitudes at, Workers workers) {
        this.subject = subject;
        this.ending = ending;
        program = subject.program;
        double weight = ending.weight();
        Objective objective = program.objective();
        double[] residuals = objective.quadratic().times(x);
        for (int j = 0; j < x.length; j++) {
            residuals[j] += weight * objective.linear()[j] - subject.columns.dot(j, z);
        }
        Sizes rowSizes = Sizes.ofRows(program, subject.columns, subject.axes, at, weight);
        rows = new Lines(slacks(x, weight), program.constants(), rowSizes, ending);
        columns = new Lines(
                residuals,
                objective.linear(),
                Sizes.ofColumns(program, subject.columns, subject.axes, at, weight),
                ending);
        shortfalls = VectorCones.violations(program.cones(), rows.values());
        shortfallTerms = Arrays.copyOf(rowSizes.terms(), shortfalls.length);
        workers.checkpoint();
        inspectLinear();
        inspectCones(x);
        inspectMatrices(z, workers);
    }

    /** The slacks, less what the rounding of each row's constant and limit leaves open. */
    private double[] slacks(double[] x, double weight) {
        double[] slacks = program.slacks(x, weight);
        for (int row = 0; row < program.roundings().length; row++) {
            double open = weight * program.rounding(row);
            slacks[row] -= Math.max(-open, Math.min(open, slacks[row]));
        }
        return slacks;
    }

    Breach primal() {
        return primal;
    }

    Breach dual() {
        return dual;
    }

    private void inspectLinear() {
        Cones cones = program.cones();
        for (int row = 0; row < cones.firstVectorRow(); row++) {
            notePrimal(row < cones.zeros() ? rows.asEquality(row) : rows.asInequality(row), row);
        }
        for (int j = 0; j < program.variables(); j++) {
            // Along a ray Q x must vanish, in the entries of a matrix too.
            double share = subject.axes.entryRow(j) < 0 || ending == Ending.RAY ? columns.asEquality(j) : 0;
            if (isWorse(share, dual)) {
                dual = new Breach(share, subject.origin.nameOfColumn(j));
            }
        }
    }

    private void inspectCones(double[] x) {
        List<VectorCone> cones = program.cones().vectors();
        for (int index = 0; index < cones.size(); index++) {
            VectorCone cone = cones.get(index);
            int head = cone.first();
            QuadraticRow quadratic = subject.origin.quadraticRow(index);
            if (quadratic != null && ending == Ending.SOLUTION) {
                inspectAsWritten(quadratic, head, x);
            } else if (!isExcused(cone)) {
                double violation =
                        switch (cone.kind()) {
                            case SECOND_ORDER -> rows.asCone(head, cone.end());
                            case ROTATED -> rows.asRotatedCone(head, cone.end());
                            case EXPONENTIAL, DUAL_EXPONENTIAL, POWER, DUAL_POWER -> inspectMembers(cone);
                        };
                notePrimal(violation, head);
            }
        }
    }

    private double inspectMembers(VectorCone cone) {
        int head = cone.first();
        double[] sizes = new double[cone.size()];
        double[] noise = new double[sizes.length];
        Arrays.setAll(sizes, k -> rows.size(head + k));
        Arrays.setAll(noise, k -> rows.noise(head + k));
        Membership membership = new Membership(cone, Arrays.copyOfRange(rows.values(), head, cone.end()), sizes, noise);
        double violation = membership.violation();
        for (int k = 0; k < sizes.length && violation > 0; k++) {
            shortfalls[head + k] = rows.values()[head + k] - membership.moved(k);
        }
        return violation;
    }

    private boolean isExcused(VectorCone cone) {
        int u = cone.first();
        return ending == Ending.RAY && cone.kind() == VectorCone.Kind.ROTATED && (isOpen(u, u + 1) || isOpen(u + 1, u));
    }

    private boolean isOpen(int u, int v) {
        return FreeDiagonals.isOpenParabola(program, subject.columns, subject.axes, u, v);
    }

    private void inspectAsWritten(QuadraticRow row, int head, double[] x) {
        double slack = row.slack(x);
        double terms = row.terms(x);
        double floor = row.constant() == 0 ? rows.sizes().floors()[head] : 0;
        double size = rows.capped(Math.max(terms, floor), Math.max(Math.abs(row.constant()), Math.abs(slack)));
        shortfalls[head] = Math.min(0, slack);
        shortfallTerms[head] = terms;
        notePrimal(Lines.share(-slack - Lines.ROUNDING * terms, size), head);
    }

    private void inspectMatrices(double[] z, Workers workers) {
        for (int index = 0; index < program.cones().patterned().size(); index++) {
            PatternedCone cone = program.cones().patterned(index);
            boolean isVariable = cone.completable();
            if (ending != (isVariable ? Ending.RAY : Ending.INFEASIBILITY)) {
                int[] lineOf = new int[cone.size()];
                for (int place = 0; place < lineOf.length; place++) {
                    int row = cone.first() + place;
                    lineOf[place] =
                            isVariable ? program.rows().column(program.rows().start(row)) : row;
                }
                BitSet excused = ending == Ending.INFEASIBILITY
                        ? FreeDiagonals.zeroVertices(program, subject.columns, cone.pattern(), lineOf)
                        : new BitSet();
                MatrixSlack slack = new MatrixSlack(
                        cone.pattern(),
                        isVariable ? columns : rows,
                        lineOf,
                        isVariable,
                        excused,
                        subject.tree(index),
                        workers);
                (isVariable ? dualSlacks : lmis).add(slack);
                String name = subject.origin.nameOfMatrix(index);
                if (isVariable) {
                    System.arraycopy(slack.values(), 0, z, cone.first(), cone.size());
                    dual = dual.orWorse(new Breach(slack.violation(), name));
                } else {
                    primal = primal.orWorse(new Breach(slack.violation(), name));
                }
            }
        }
    }

    private void notePrimal(double share, int row) {
        if (isWorse(share, primal)) {
            primal = new Breach(share, subject.origin.nameOfRow(row));
        }
    }

    private static boolean isWorse(double share, Breach worst) {
        return share > worst.share() || Double.isNaN(share);
    }
}
