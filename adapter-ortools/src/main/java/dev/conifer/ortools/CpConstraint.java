package dev.conifer.ortools;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.LinearArgumentProto;
import com.google.ortools.sat.LinearConstraintProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A CP-SAT constraint that Conifer can evaluate: the body holds, or else an enforcement literal is false.
 *
 * <p>What runs for each constraint is written without streams, which cost a cold JVM more than CP-SAT's whole solve can.
 *
 * @param index the position of its source among the model's constraints
 * @param excuses the number of enforcement literals that are false
 * @param body the condition
 * @param scope the variables involved that are not fixed, ascending
 */
record CpConstraint(int index, CpSum excuses, Body body, int[] scope) {
    /** Below this size, sums stay exact in doubles even after gates have been substituted into them. */
    static final double EXACT_MAGNITUDE = 0x1p46;

    sealed interface Body {
        List<CpSum> sums();

        boolean holds(long[] point);
    }

    /** The sum lies in one of the intervals {@code [domain[2k], domain[2k+1]]}. Clauses are read as such sums. */
    record Linear(CpSum sum, List<Long> domain) implements Body {
        @Override
        public List<CpSum> sums() {
            return List.of(sum);
        }

        @Override
        public boolean holds(long[] point) {
            long value = sum.valueAt(point);
            for (int k = 0; k < domain.size(); k += 2) {
                if (domain.get(k) <= value && value <= domain.get(k + 1)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** The count is odd. */
    record Parity(CpSum count) implements Body {
        @Override
        public List<CpSum> sums() {
            return List.of(count);
        }

        @Override
        public boolean holds(long[] point) {
            return count.valueAt(point) % 2 != 0;
        }
    }

    record Multiplication(CpSum target, CpSum first, CpSum second) implements Body {
        @Override
        public List<CpSum> sums() {
            return List.of(target, first, second);
        }

        @Override
        public boolean holds(long[] point) {
            return target.valueAt(point) == first.valueAt(point) * second.valueAt(point);
        }
    }

    record Maximum(CpSum target, List<CpSum> operands) implements Body {
        @Override
        public List<CpSum> sums() {
            return Stream.concat(Stream.of(target), operands.stream()).toList();
        }

        @Override
        public boolean holds(long[] point) {
            long value = target.valueAt(point);
            return operands.stream().allMatch(operand -> operand.valueAt(point) <= value)
                    && operands.stream().anyMatch(operand -> operand.valueAt(point) == value);
        }
    }

    /** The parts of a constraint, or nothing if it is of another kind or its numbers are too large. */
    static Optional<List<CpConstraint>> read(int index, ConstraintProto source, CpDomains domains) {
        List<Integer> negations = new ArrayList<>();
        for (int literal : source.getEnforcementLiteralList()) {
            negations.add(-literal - 1);
        }
        CpSum excuses = CpSum.countOf(negations, domains);
        Optional<List<Body>> bodies = bodies(source, domains);
        if (bodies.isEmpty()) {
            return Optional.empty();
        }
        List<CpConstraint> parts = new ArrayList<>();
        for (Body body : bodies.get()) {
            if (!isExact(body, excuses, domains)) {
                return Optional.empty();
            }
            parts.add(new CpConstraint(index, excuses, body, scope(body, excuses, domains)));
        }
        return Optional.of(parts);
    }

    boolean holds(long[] point) {
        return excuses.valueAt(point) > 0 || body.holds(point);
    }

    boolean isEnforcedAlways(CpDomains domains) {
        return excuses.maximum(domains) == 0;
    }

    /** Whether it ties at most three variables, all Boolean, so that a truth table describes it. */
    boolean isSmall(CpDomains domains) {
        boolean small = scope.length <= 3;
        for (int k = 0; small && k < scope.length; k++) {
            small = domains.isBoolean(scope[k]);
        }
        return small;
    }

    private static Optional<List<Body>> bodies(ConstraintProto source, CpDomains domains) {
        return Optional.ofNullable(
                switch (source.getConstraintCase()) {
                    case BOOL_OR -> List.of(count(source.getBoolOr().getLiteralsList(), 1, Long.MAX_VALUE, domains));
                    case AT_MOST_ONE -> List.of(count(source.getAtMostOne().getLiteralsList(), 0, 1, domains));
                    case EXACTLY_ONE -> List.of(count(source.getExactlyOne().getLiteralsList(), 1, 1, domains));
                    case BOOL_AND ->
                        source.getBoolAnd().getLiteralsList().stream()
                                .map(literal -> count(List.of(literal), 1, 1, domains))
                                .toList();
                    case BOOL_XOR ->
                        List.of(new Parity(CpSum.countOf(source.getBoolXor().getLiteralsList(), domains)));
                    case LINEAR -> List.of(linear(source.getLinear(), domains));
                    case LIN_MAX -> List.of(maximum(source.getLinMax(), domains));
                    case INT_PROD ->
                        source.getIntProd().getExprsCount() == 2
                                ? List.of(product(source.getIntProd(), domains))
                                : null;
                    case CONSTRAINT_NOT_SET -> List.of();
                    default -> null;
                });
    }

    private static Body count(List<Integer> literals, long least, long most, CpDomains domains) {
        return new Linear(CpSum.countOf(literals, domains), List.of(least, most));
    }

    private static Body linear(LinearConstraintProto row, CpDomains domains) {
        CpDomains.checkIntervals("a linear constraint", row.getDomainList());
        return new Linear(CpSum.of(0, row.getVarsList(), row.getCoeffsList(), domains), row.getDomainList());
    }

    private static Body maximum(LinearArgumentProto source, CpDomains domains) {
        return new Maximum(
                CpSum.of(source.getTarget(), domains),
                source.getExprsList().stream()
                        .map(sum -> CpSum.of(sum, domains))
                        .toList());
    }

    private static Body product(LinearArgumentProto source, CpDomains domains) {
        return new Multiplication(
                CpSum.of(source.getTarget(), domains),
                CpSum.of(source.getExprs(0), domains),
                CpSum.of(source.getExprs(1), domains));
    }

    private static boolean isExact(Body body, CpSum excuses, CpDomains domains) {
        double magnitude = 0;
        for (CpSum sum : body.sums()) {
            magnitude = Math.max(magnitude, sum.magnitude(domains));
        }
        if (body instanceof Multiplication product) {
            magnitude += product.first.magnitude(domains) * product.second.magnitude(domains);
        }
        return magnitude * excuses.magnitude(domains) <= EXACT_MAGNITUDE;
    }

    private static int[] scope(Body body, CpSum excuses, CpDomains domains) {
        int[] all = excuses.variables().clone();
        for (CpSum sum : body.sums()) {
            int end = all.length;
            all = Arrays.copyOf(all, end + sum.variables().length);
            System.arraycopy(sum.variables(), 0, all, end, sum.variables().length);
        }
        Arrays.sort(all);
        int count = 0;
        for (int variable : all) {
            if (!domains.isFixed(variable) && (count == 0 || all[count - 1] != variable)) {
                all[count++] = variable;
            }
        }
        return Arrays.copyOf(all, count);
    }
}
