package dev.conifer.conformance.catalogue;

import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.conformance.rewrite.Variation;
import dev.conifer.model.Expression;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Degenerate, badly scaled and disguised problems. */
final class HardCases {
    private HardCases() {}

    static List<Case> degenerate() {
        return List.of(crowdedVertex(), optimalFace(), repeatedEigenvalue(), weakComplementarity(), singlePoint());
    }

    static List<Case> badlyScaled() {
        List<Case> cases = new ArrayList<>();
        for (Mix mix : List.of(Mix.LP, Mix.PSD_SPARSE, Mix.LMI_DENSE, Mix.ALL_CONES)) {
            Case plain = mix.solvable(1);
            String name = plain.name().replace("planted/", "scaling/");
            Expected expected = plain.expected().withoutSolution();
            cases.add(new Case(name + "-rows", Variation.scaled(plain.model(), new Random(1), 1, 1e4), expected));
            cases.add(new Case(name + "-columns", Variation.scaled(plain.model(), new Random(1), 1e4, 1), expected));
        }
        cases.add(scaledEigenvalue("large-cost", 1e9, 1, 1));
        cases.add(scaledEigenvalue("large-solution", 1, 1, 1e9));
        cases.add(scaledEigenvalue("large-row", 1, 1e9, 1));
        cases.add(scaledEigenvalue("small-row", 1, 1e-9, 1));
        cases.add(scaledEigenvalue("small-cost-large-solution", 1e-9, 1, 1e9));
        cases.add(scaledEigenvalue("large-cost-small-solution", 1e9, 1, 1e-9));
        return cases;
    }

    /** Each disguise on each kind of answer, in mixes that the hosts and the reference solvers take. */
    static List<Case> disguised() {
        return List.of(
                Disguise.UNITS.of(Mix.LP, AnswerKind.SOLVABLE, 1),
                Disguise.UNITS.of(Mix.QP, AnswerKind.SOLVABLE, 1),
                Disguise.UNITS.of(Mix.SOC, AnswerKind.INFEASIBLE, 2),
                Disguise.UNITS.of(Mix.LP, AnswerKind.UNBOUNDED, 2),
                Disguise.CONGRUENCE.of(Mix.LMI_DENSE, AnswerKind.SOLVABLE, 1),
                Disguise.CONGRUENCE.of(Mix.ROTATED, AnswerKind.SOLVABLE, 2),
                Disguise.CONGRUENCE.of(Mix.PSD_DENSE, AnswerKind.INFEASIBLE, 1),
                Disguise.CONGRUENCE.of(Mix.LMI_SPARSE, AnswerKind.UNBOUNDED, 2),
                Disguise.LOOSE.of(Mix.QP, AnswerKind.SOLVABLE, 1),
                Disguise.LOOSE.of(Mix.LMI_DENSE, AnswerKind.SOLVABLE, 2),
                Disguise.LOOSE.of(Mix.LP, AnswerKind.INFEASIBLE, 1),
                Disguise.LOOSE.of(Mix.SOC, AnswerKind.UNBOUNDED, 2),
                Disguise.PENALTY.of(Mix.LP, AnswerKind.SOLVABLE, 1),
                Disguise.PENALTY.of(Mix.PSD_DENSE, AnswerKind.SOLVABLE, 2),
                Disguise.PENALTY.of(Mix.ROTATED, AnswerKind.INFEASIBLE, 1),
                Disguise.PENALTY.of(Mix.LP, AnswerKind.UNBOUNDED, 2),
                Disguise.NEIGHBOUR.of(Mix.QP, AnswerKind.SOLVABLE, 1),
                Disguise.NEIGHBOUR.of(Mix.SOC, AnswerKind.SOLVABLE, 2),
                Disguise.NEIGHBOUR.of(Mix.LP, AnswerKind.INFEASIBLE, 1),
                Disguise.NEIGHBOUR.of(Mix.PSD_DENSE, AnswerKind.UNBOUNDED, 2),
                Disguise.ALL.of(Mix.LP, AnswerKind.SOLVABLE, 1),
                Disguise.ALL.of(Mix.PSD_BLOCKS, AnswerKind.SOLVABLE, 2),
                Disguise.ALL.of(Mix.LMI_DENSE, AnswerKind.INFEASIBLE, 1),
                Disguise.ALL.of(Mix.ROTATED, AnswerKind.UNBOUNDED, 2));
    }

    /** The least eigenvalue of a path, times the scale of the cost and the trace of the solution. */
    private static Case scaledEigenvalue(String name, double cost, double row, double trace) {
        int n = 6;
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", n);
        model.add(x.trace().times(row).equalTo(row * trace));
        model.minimize(Expression.sum(
                        IntStream.range(1, n).mapToObj(i -> x.entry(i, i - 1)).toList())
                .times(2 * cost));
        return new Case("scaling/" + name, model, Expected.optimum(-2 * Math.cos(Math.PI / (n + 1)) * cost * trace));
    }

    /** Nine rows meet at the vertex (1, 1), so the duals are not unique. */
    private static Case crowdedVertex() {
        Model model = new Model();
        Variable x = model.variable("x", 0, 5);
        Variable y = model.variable("y", 0, 5);
        for (int k = 1; k < 10; k++) {
            model.add(x.times(k).plus(y.times(10 - k)).atMost(10));
        }
        model.maximize(x.plus(y));
        return new Case("degenerate/crowded-vertex", model, Expected.optimum(2));
    }

    /** An assignment problem with equal costs: one row is dependent and every feasible point is optimal. */
    private static Case optimalFace() {
        int n = 4;
        Model model = new Model();
        List<Variable> x = Stream.generate(() -> model.variable().setBounds(0, Double.POSITIVE_INFINITY))
                .limit((long) n * n)
                .toList();
        for (int i = 0; i < n; i++) {
            model.add(Expression.sum(x.subList(i * n, (i + 1) * n)).equalTo(1));
            model.add(Expression.sum(IntStream.iterate(i, k -> k + n)
                            .limit(n)
                            .mapToObj(x::get)
                            .toList())
                    .equalTo(1));
        }
        model.minimize(Expression.sum(x));
        return new Case("degenerate/assignment", model, Expected.optimum(n));
    }

    /** The least eigenvalue of an odd cycle is double. */
    private static Case repeatedEigenvalue() {
        int n = 7;
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", n);
        model.add(x.trace().equalTo(1));
        model.minimize(Expression.sum(IntStream.range(0, n)
                        .mapToObj(i -> x.entry(i, (i + 1) % n))
                        .toList())
                .times(2));
        return new Case("degenerate/repeated-eigenvalue", model, Expected.optimum(-2 * Math.cos(Math.PI / n)));
    }

    /** The only solutions are {@code X = diag(1, 0, 0)} and {@code Z = diag(0, 0, 1)}, whose ranks add up to 2. */
    private static Case weakComplementarity() {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 3);
        model.add(x.entry(0, 0).equalTo(1));
        model.add(x.entry(1, 1).plus(x.entry(2, 0).times(2)).equalTo(0));
        model.add(x.entry(2, 2).plus(x.entry(1, 0).times(2)).equalTo(0));
        model.minimize(x.entry(2, 2));
        return new Case("degenerate/no-strict-complementarity", model, Expected.optimum(0));
    }

    /** Only the matrix of ones is feasible. */
    private static Case singlePoint() {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 2);
        model.add(x.entry(0, 0).equalTo(1));
        model.add(x.entry(1, 1).equalTo(1));
        model.add(x.entry(1, 0).equalTo(1));
        model.minimize(x.trace().plus(x.entry(1, 0)));
        return new Case("degenerate/no-interior", model, Expected.optimum(3).withoutInterior());
    }
}
