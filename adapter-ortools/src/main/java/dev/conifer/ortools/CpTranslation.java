package dev.conifer.ortools;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModelProto;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.ortools.CpConstraint.Linear;
import dev.conifer.ortools.CpConstraint.Maximum;
import dev.conifer.ortools.CpConstraint.Multiplication;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A CP-SAT model as an integer quadratic program whose minimum is no greater than that of {@link CpObjective#sum()}.
 * Every number in it is an integer that a double holds exactly.
 */
final class CpTranslation {
    /** How to write a constraint on at most three Booleans. */
    enum SmallRows {
        /** These bind the Shor matrix, where linear ones would bind only its first column. */
        QUADRATIC,
        /** As branch and cut takes them. */
        LINEAR
    }

    private final SmallRows smallRows;
    private final CpModelProto proto;
    private final CpDomains domains;
    private final List<CpConstraint> constraints = new ArrayList<>();
    private final Eliminations eliminations;
    private final Model model = new Model();
    private final Map<Integer, Expression> expressions = new HashMap<>();
    private final BitSet dropped = new BitSet();
    private final long[] scratch;

    CpTranslation(CpModelProto proto, CpDomains domains, CpSum objective, SmallRows smallRows) {
        this.smallRows = smallRows;
        this.proto = proto;
        this.domains = domains;
        this.scratch = domains.lowestPoint();
        for (int i = 0; i < proto.getConstraintsCount(); i++) {
            Optional<List<CpConstraint>> parts = CpConstraint.read(i, proto.getConstraints(i), domains);
            parts.ifPresent(constraints::addAll);
            dropped.set(i, parts.isEmpty());
        }
        eliminations = new Eliminations(constraints, objective, domains);
        model.minimize(expression(objective));
        for (Eliminations.Total total : eliminations.totals()) {
            List<Long> domain = List.of(domains.lower(total.variable()), domains.upper(total.variable()));
            addLinear(new Linear(total.sum(), domain), Expression.of(0));
        }
        for (CpConstraint constraint : constraints) {
            for (int variable : constraint.scope()) {
                expression(variable);
            }
            if (!eliminations.absorbs(constraint) && !add(constraint)) {
                dropped.set(constraint.index());
            }
        }
    }

    Model model() {
        return model;
    }

    /** The constraints that the program leaves out. */
    List<String> dropped() {
        return dropped.stream()
                .mapToObj(index -> {
                    ConstraintProto source = proto.getConstraints(index);
                    return (source.getName().isEmpty() ? "#" + index : source.getName()) + " ("
                            + source.getConstraintCase().name().toLowerCase(Locale.ROOT) + ")";
                })
                .toList();
    }

    /** The CP-SAT variables' values at an integer point of the program, for those that it determines. */
    Map<Integer, Long> valuesAt(double[] point) {
        Map<Integer, Long> values = new TreeMap<>();
        for (int j = 0; j < domains.count(); j++) {
            Expression expression = expressions.get(j);
            if (expression != null) {
                values.put(j, Math.round(expression.evaluate(point)));
            } else if (dropped.isEmpty() || domains.isFixed(j)) {
                values.put(j, domains.lower(j));
            }
        }
        return values;
    }

    private Expression expression(CpSum sum) {
        return sum.substitute(this::expression);
    }

    private Expression expression(int variable) {
        Expression known = expressions.get(variable);
        if (known == null) {
            known = eliminations
                    .gate(variable)
                    .map(this::polynomial)
                    .or(() -> eliminations.total(variable).map(total -> expression(total.sum())))
                    .orElseGet(() -> unknown(variable));
            expressions.put(variable, known);
        }
        return known;
    }

    private Expression polynomial(Gate gate) {
        return gate.polynomial(expression(gate.first()), expression(gate.second()));
    }

    private Expression unknown(int variable) {
        double lower = (double) domains.lower(variable);
        return domains.isFixed(variable)
                ? Expression.of(lower)
                : model.variable("x" + variable, lower, (double) domains.upper(variable))
                        .setInteger(true);
    }

    /** Adds rows that the constraint implies, and tells whether it found any way to do so. */
    private boolean add(CpConstraint constraint) {
        if (constraint.isSmall(domains)) {
            if (smallRows == SmallRows.QUADRATIC && addFromTable(constraint)) {
                return true;
            }
            if (smallRows == SmallRows.LINEAR
                    && !(constraint.body() instanceof Linear row && row.domain().size() == 2)) {
                forEachForbidden(
                        constraint,
                        literals -> model.add(Expression.sum(literals).atMost(literals.size() - 1)));
                return true;
            }
        }
        if (constraint.body() instanceof Linear row) {
            addLinear(row, expression(constraint.excuses()));
            return true;
        }
        if (!constraint.isEnforcedAlways(domains)) {
            return false;
        }
        if (constraint.body() instanceof Maximum maximum) {
            Expression target = expression(maximum.target());
            maximum.operands().forEach(operand -> model.add(target.atLeast(expression(operand))));
            return true;
        }
        if (constraint.body() instanceof Multiplication product) {
            Expression first = expression(product.first());
            Expression second = expression(product.second());
            if (first.products().isEmpty() && second.products().isEmpty()) {
                model.add(expression(product.target()).equalTo(first.times(second)));
                return true;
            }
        }
        return false;
    }

    /** Passes each assignment that breaks a small constraint, as the literals that are all 1 there. */
    private void forEachForbidden(CpConstraint constraint, Consumer<List<Expression>> action) {
        int[] scope = constraint.scope();
        for (int values = 0; values < 1 << scope.length; values++) {
            List<Expression> literals = new ArrayList<>();
            for (int k = 0; k < scope.length; k++) {
                scratch[scope[k]] = (values >> k) & 1;
                Expression x = expression(scope[k]);
                literals.add(scratch[scope[k]] == 1 ? x : Expression.of(1).minus(x));
            }
            if (!constraint.holds(scratch)) {
                action.accept(literals);
            }
        }
    }

    /** Adds quadratic rows that say the same as a small constraint, if there are such. */
    private boolean addFromTable(CpConstraint constraint) {
        int[] scope = constraint.scope();
        if (scope.length < 3) {
            forEachForbidden(
                    constraint,
                    literals -> model.add(literals.stream()
                            .reduce(Expression.of(1), Expression::times)
                            .equalTo(0)));
            return true;
        }
        for (int k = 2; k >= 0; k--) {
            Optional<Gate> gate = Gate.tabulate(
                    scope[k], scope[(k + 1) % 3], scope[(k + 2) % 3], List.of(constraint), Gate.Leeway.REFUSE, scratch);
            if (gate.isPresent()) {
                model.add(expression(scope[k]).equalTo(polynomial(gate.get())));
                return true;
            }
        }
        return false;
    }

    /** Keeps the sum in the hull of its domain. Each false enforcement literal moves the limits out of reach. */
    private void addLinear(Linear row, Expression excuses) {
        long least = row.sum().minimum(domains);
        long most = row.sum().maximum(domains);
        long lower = Long.MAX_VALUE;
        long upper = Long.MIN_VALUE;
        for (int k = 0; k < row.domain().size(); k += 2) {
            if (row.domain().get(k) <= most && row.domain().get(k + 1) >= least) {
                lower = Math.min(lower, Math.max(least, row.domain().get(k)));
                upper = Math.min(most, row.domain().get(k + 1));
            }
        }
        Expression sum = expression(row.sum());
        if (lower > upper) {
            model.add(excuses.atLeast(1));
        } else if (lower == upper
                && excuses.terms().isEmpty()
                && excuses.products().isEmpty()
                && excuses.constant() == 0) {
            model.add(sum.equalTo((double) lower));
        } else {
            if (lower > least) {
                model.add(sum.plus(excuses.times((double) (lower - least))).atLeast((double) lower));
            }
            if (upper < most) {
                model.add(sum.minus(excuses.times((double) (most - upper))).atMost((double) upper));
            }
        }
    }
}
