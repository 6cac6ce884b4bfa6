package dev.conifer.ortools;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.FloatObjectiveProto;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** CP-SAT models for the tests. */
final class CpModels {
    /** Ways to say that e is true when a and b differ; the last two say only that it is false otherwise. */
    enum Encoding {
        XOR,
        ABSOLUTE,
        ROWS,
        CLAUSES,
        ENFORCED
    }

    private CpModels() {}

    static BoolVar[] booleans(CpModel model, int count) {
        return IntStream.range(0, count).mapToObj(j -> model.newBoolVar("")).toArray(BoolVar[]::new);
    }

    static BoolVar differ(CpModel model, Literal a, Literal b, Encoding encoding) {
        BoolVar e = model.newBoolVar("");
        LinearExpr difference = LinearExpr.newBuilder().add(a).addTerm(b, -1).build();
        switch (encoding) {
            case XOR -> model.addBoolXor(new Literal[] {a, b, e.not()});
            case ABSOLUTE -> model.addAbsEquality(e, difference);
            case ROWS -> {
                model.addLessOrEqual(e, LinearExpr.sum(new Literal[] {a, b}));
                model.addLessOrEqual(LinearExpr.sum(new Literal[] {a, b, e}), 2);
                model.addGreaterOrEqual(e, difference);
                model.addGreaterOrEqual(e, LinearExpr.term(difference, -1));
            }
            case CLAUSES -> {
                model.addBoolOr(new Literal[] {e.not(), a, b});
                model.addBoolOr(new Literal[] {e.not(), a.not(), b.not()});
            }
            case ENFORCED -> model.addDifferent(a, b).onlyEnforceIf(e);
        }
        return e;
    }

    /** The cut of the complete graph of order n. The SDP bound is n^2 / 4, which is the maximum if n is even. */
    static LinearExpr cut(CpModel model, int n, Encoding encoding) {
        BoolVar[] side = booleans(model, n);
        LinearExprBuilder cut = LinearExpr.newBuilder();
        for (int i = 0; i < side.length; i++) {
            for (int j = 0; j < i; j++) {
                cut.add(differ(model, side[i], side[j], encoding));
            }
        }
        return cut.build();
    }

    static CpModel randomModel(Random random) {
        CpModel model = new CpModel();
        List<Literal> literals = new ArrayList<>(List.of(booleans(model, random.nextInt(4, 9))));
        literals.add(model.trueLiteral());
        List<LinearArgument> terms = new ArrayList<>();
        for (int k = random.nextInt(3, 12); k > 0; k--) {
            Literal[] x = Stream.generate(() -> literals.get(random.nextInt(literals.size())))
                    .map(literal -> random.nextBoolean() ? literal : literal.not())
                    .limit(4)
                    .toArray(Literal[]::new);
            if (random.nextInt(3) == 0) {
                addRestriction(model, x, random);
            } else if (random.nextInt(5) == 0) {
                terms.add(integer(model, x, random));
            } else {
                literals.add(gate(model, x, random));
            }
        }
        terms.addAll(literals);
        long scale = List.of(10_000_000_000_001L, 900_000_001L, 1_000_001L, 1L, 1L, 1L, 1L, 1L)
                .get(random.nextInt(8));
        LinearExprBuilder exact = LinearExpr.newBuilder().add(random.nextInt(-50, 50));
        terms.forEach(term -> exact.addTerm(term, scale * random.nextInt(-9, 10)));
        LinearExpr sum = exact.build();
        boolean maximize = random.nextBoolean();
        if (random.nextBoolean()) {
            FloatObjectiveProto.Builder real = model.getBuilder()
                    .getFloatingPointObjectiveBuilder()
                    .setMaximize(maximize)
                    .setOffset(random.nextDouble());
            for (int k = 0; k < sum.numElements(); k++) {
                real.addVars(sum.getVariableIndex(k)).addCoeffs(0.1 * sum.getCoefficient(k) / scale);
            }
        } else if (maximize) {
            model.maximize(sum);
        } else {
            model.minimize(sum);
        }
        return model;
    }

    private static BoolVar gate(CpModel model, Literal[] x, Random random) {
        if (random.nextBoolean()) {
            return differ(model, x[0], x[1], Encoding.values()[random.nextInt(Encoding.values().length)]);
        }
        BoolVar y = model.newBoolVar("");
        switch (random.nextInt(4)) {
            case 0 -> model.addMultiplicationEquality(y, x[0], x[1]);
            case 1 -> model.addBoolAnd(new Literal[] {x[0], x[1]}).onlyEnforceIf(y);
            case 2 -> model.addMinEquality(y, new Literal[] {x[0], x[1], x[2]});
            default -> model.addBoolXor(new Literal[] {x[0], x[1], x[2], y});
        }
        return y;
    }

    private static IntVar integer(CpModel model, Literal[] x, Random random) {
        IntVar y = model.newIntVar(-3, 4, "");
        LinearExpr sum = LinearExpr.weightedSum(x, random.longs(4, -3, 4).toArray());
        switch (random.nextInt(3)) {
            case 0 -> model.addEquality(y, sum);
            case 1 -> model.addMultiplicationEquality(y, model.newIntVar(-2, 2, ""), LinearExpr.affine(x[0], 3, -1));
            default -> model.addLessOrEqual(y, sum).onlyEnforceIf(x[3]);
        }
        return y;
    }

    private static void addRestriction(CpModel model, Literal[] x, Random random) {
        Literal[] some = Arrays.copyOf(x, random.nextInt(2, 5));
        LinearExpr sum = LinearExpr.weightedSum(x, random.longs(4, -4, 5).toArray());
        switch (random.nextInt(6)) {
            case 0 -> model.addBoolOr(some);
            case 1 -> model.addAtMostOne(some);
            case 2 -> model.addExactlyOne(some);
            case 3 -> model.addLinearConstraint(sum, -1, 3);
            case 4 -> model.addDifferent(sum, 0);
            default -> model.addEquality(sum, 1).onlyEnforceIf(new Literal[] {x[0], x[1]});
        }
    }
}
