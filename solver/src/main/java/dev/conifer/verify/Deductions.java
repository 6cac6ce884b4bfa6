package dev.conifer.verify;

import dev.conifer.lower.Face;
import dev.conifer.model.Expression;
import dev.conifer.model.Expression.Term;
import dev.conifer.model.FacialStep;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What follows from a chain of {@link FacialStep}s on a model's own data. Each side of a step's constraint reads
 * {@code f(x) + e <= 0}, where f has lost the variables that are zero. Let e be nonnegative.
 *
 * <ul>
 *   <li>If f is a sum of nonnegative terms and a {@link DefiniteForm}, then a positive e is a contradiction, and otherwise
 *       all variables of f are zero. A zero on the diagonal of a matrix takes its row and column with it.
 *   <li>Otherwise, if f has one term, its variable has a sign.
 * </ul>
 *
 * Only zeros are ever put in, so no number is changed, and the sign of e is that of one subtraction, which is exact.
 */
public final class Deductions {
    /** A number this small against the others of its constraint may be a rounded zero, so nothing is drawn from it. */
    private static final double NOISE = 1e-9;

    /** Room this small against them is within the last digits. More room is taken as meant, and draws nothing. */
    private static final double LAST_DIGITS = 1e-14;

    private final Model model;
    private final List<LmiEntries> lmis;
    private final List<Link> links = new ArrayList<>();

    /** For each variable, the link that shows it to be nonnegative or nonpositive. */
    private final @Nullable Link[] notBelow;

    private final @Nullable Link[] notAbove;

    /** For each matrix variable and then each LMI, the links by the vertices that they make vanish. */
    private final List<Map<Integer, Link>> vanished = new ArrayList<>();

    private boolean contradictory;
    private @Nullable FacialStep doubtful;

    /** A step that drew something, and the positions of the links that it rests on. */
    private record Link(int position, FacialStep step, List<Integer> premises) {}

    /** The constraint {@code lower <= terms + constant <= upper}, in a matrix with numbers up to a size. */
    private record Fact(List<Term> terms, double constant, double lower, double upper, double size) {}

    /** Starts with nothing known. */
    public Deductions(Model model) {
        this.model = model;
        lmis = model.lmis().stream().map(LmiEntries::new).toList();
        notBelow = new Link[model.variables().size()];
        notAbove = new Link[notBelow.length];
        for (int k = 0; k < model.matrices().size() + lmis.size(); k++) {
            vanished.add(new HashMap<>());
        }
    }

    /** Whether the steps alone, taken in their order, lead to a contradiction. */
    public static boolean provesInfeasible(Model model, List<FacialStep> chain) {
        Deductions deductions = new Deductions(model);
        chain.forEach(deductions::take);
        return deductions.contradictory;
    }

    /** Draws what follows from a step, and returns whether any of it is new. */
    public boolean take(FacialStep step) {
        int before = links.size();
        if (step.source() == FacialStep.Source.ROW) {
            Row row = model.rows().get(step.index());
            Expression sum = row.expression();
            if (sum.products().isEmpty()) {
                inspect(step, new Fact(sum.terms(), sum.constant(), row.lower(), row.upper(), 0));
            }
        } else if (step.source() == FacialStep.Source.BOUND) {
            Variable x = model.variables().get(step.index());
            if (x.lower() >= 0 || x.upper() <= 0) {
                inspect(step, new Fact(x.terms(), 0, x.lower(), x.upper(), 0));
            }
        } else if (step.row() == step.column()) {
            inspectEntry(step, false, Double.POSITIVE_INFINITY);
        } else if (zeroDiagonalBeside(step) != null) {
            inspectEntry(step, false, 0);
            inspectEntry(step, true, 0);
        }
        return links.size() > before;
    }

    private void inspectEntry(FacialStep step, boolean imaginary, double upper) {
        LmiEntries lmi = lmis.get(step.index());
        LmiEntries.Entry entry = lmi.at(step.row(), step.column(), imaginary);
        inspect(step, new Fact(entry.terms, entry.constant, 0, upper, lmi.size));
    }

    private void inspect(FacialStep step, Fact fact) {
        inspect(step, fact, 1, fact.upper);
        inspect(step, fact, -1, fact.lower);
    }

    private void inspect(FacialStep step, Fact fact, int sign, double limit) {
        double excess = sign * (fact.constant - limit);
        if (contradictory || Double.isInfinite(excess)) {
            return;
        }
        double largest = 0;
        for (Term term : fact.terms) {
            largest = Math.max(largest, Math.abs(term.coefficient()));
        }
        double size = Math.max(Math.max(largest, fact.size), Math.abs(fact.constant) + Math.abs(limit));
        if (excess < -LAST_DIGITS * size) {
            return;
        }
        if (excess <= NOISE * size && leavesOnlyNoise(fact, Math.max(largest, fact.size))) {
            doubtful = step;
            return;
        }
        List<Term> left = new ArrayList<>();
        List<Term> inMatrices = new ArrayList<>();
        boolean mayBeDefinite = true;
        for (Term term : fact.terms) {
            if (!isZero(term.variable())) {
                left.add(term);
                boolean positive = sign * term.coefficient() > 0;
                boolean signed =
                        (positive ? notBelow : notAbove)[term.variable().index()] != null;
                if (term.variable() instanceof MatrixEntry entry && (isDiagonal(entry) ? positive : !signed)) {
                    inMatrices.add(term);
                } else {
                    mayBeDefinite &= signed;
                }
                if (!mayBeDefinite && left.size() > 1) {
                    return;
                }
            }
        }
        for (Term term : left) {
            if (Math.abs(term.coefficient()) <= NOISE * largest) {
                return;
            }
        }
        if (mayBeDefinite && DefiniteForm.isPositive(inMatrices, sign)) {
            if (excess == 0) {
                vanish(step, fact, left);
            } else if (excess > NOISE * size) {
                link(step, fact);
                contradictory = true;
            } else {
                doubtful = step;
            }
        } else if (excess >= 0 && left.size() == 1 && !isDiagonal(left.get(0).variable())) {
            @Nullable Link[] side = sign * left.get(0).coefficient() > 0 ? notAbove : notBelow;
            int j = left.get(0).variable().index();
            side[j] = side[j] == null ? link(step, fact) : side[j];
        }
    }

    /** On the face such terms would be a constraint of their own, and scaling would make it as binding as any. */
    private boolean leavesOnlyNoise(Fact fact, double size) {
        double largest = 0;
        for (Term term : fact.terms) {
            largest = isZero(term.variable()) ? largest : Math.max(largest, Math.abs(term.coefficient()));
        }
        return largest > 0 && largest <= LAST_DIGITS * size;
    }

    private void vanish(FacialStep step, Fact fact, List<Term> left) {
        boolean ofLmi = step.source() == FacialStep.Source.LMI && zeroDiagonalBeside(step) == null;
        if (left.isEmpty() && !ofLmi) {
            return;
        }
        Link link = link(step, fact);
        if (ofLmi) {
            vanishedIn(step.index()).put(step.row(), link);
        }
        for (Term term : left) {
            if (term.variable() instanceof MatrixEntry entry && isDiagonal(entry)) {
                vanished.get(entry.matrix().index()).put(entry.row(), link);
            } else {
                notBelow[term.variable().index()] = link;
                notAbove[term.variable().index()] = link;
            }
        }
    }

    private Link link(FacialStep step, Fact fact) {
        List<@Nullable Link> used = new ArrayList<>();
        used.add(step.source() == FacialStep.Source.LMI ? zeroDiagonalBeside(step) : null);
        for (Term term : fact.terms) {
            Link beside = zeroDiagonalBeside(term.variable());
            used.add(beside != null ? beside : notBelow[term.variable().index()]);
            used.add(beside != null ? beside : notAbove[term.variable().index()]);
        }
        Link link = new Link(links.size(), step, new ArrayList<>());
        for (Link premise : used) {
            if (premise != null) {
                link.premises.add(premise.position);
            }
        }
        links.add(link);
        return link;
    }

    private static boolean isDiagonal(Variable variable) {
        return variable instanceof MatrixEntry entry && entry.row() == entry.column();
    }

    private boolean isZero(Variable variable) {
        return (notBelow[variable.index()] != null && notAbove[variable.index()] != null)
                || zeroDiagonalBeside(variable) != null;
    }

    private @Nullable Link zeroDiagonalBeside(Variable variable) {
        return variable instanceof MatrixEntry entry
                ? either(vanished.get(entry.matrix().index()), entry.row(), entry.column())
                : null;
    }

    private @Nullable Link zeroDiagonalBeside(FacialStep step) {
        return either(vanishedIn(step.index()), step.row(), step.column());
    }

    private static @Nullable Link either(Map<Integer, Link> vertices, int row, int column) {
        return vertices.isEmpty() ? null : vertices.getOrDefault(row, vertices.get(column));
    }

    private Map<Integer, Link> vanishedIn(int lmi) {
        return vanished.get(model.matrices().size() + lmi);
    }

    /** Whether a diagonal entry of an LMI is known to be zero. */
    public boolean hasZeroDiagonal(int lmi) {
        return !vanishedIn(lmi).isEmpty();
    }

    /** Whether a diagonal entry of any matrix is known to be zero. */
    public boolean hasZeroDiagonal() {
        return vanished.stream().anyMatch(vertices -> !vertices.isEmpty());
    }

    /** Whether an entry of a matrix variable is known to be zero because its row or column is. */
    public boolean isBesideZero(MatrixEntry entry) {
        return zeroDiagonalBeside(entry) != null;
    }

    public boolean isContradictory() {
        return contradictory;
    }

    /** A constraint that fails or leaves room only by rounding, so that the face of the data may not be the one meant. */
    public @Nullable FacialStep doubtful() {
        return doubtful;
    }

    /** The steps that the contradiction rests on or, without one, those that the face rests on. */
    public List<FacialStep> chain() {
        BitSet needed = new BitSet();
        if (contradictory) {
            needed.set(links.size() - 1);
        } else {
            vanished.forEach(vertices -> vertices.values().forEach(link -> needed.set(link.position)));
            for (int j = 0; j < notBelow.length; j++) {
                Link below = notBelow[j];
                Link above = notAbove[j];
                if (below != null && above != null) {
                    needed.set(below.position);
                    needed.set(above.position);
                }
            }
        }
        for (int k = needed.length() - 1; k >= 0; k = needed.previousSetBit(k - 1)) {
            links.get(k).premises.forEach(needed::set);
        }
        // The sides and parts of one step are links of their own.
        List<FacialStep> steps = new ArrayList<>();
        needed.stream().mapToObj(k -> links.get(k).step).forEachOrdered(step -> {
            if (steps.isEmpty() || !steps.get(steps.size() - 1).equals(step)) {
                steps.add(step);
            }
        });
        return List.copyOf(steps);
    }

    /** All that is known to be zero. */
    public Face face() {
        BitSet variables = new BitSet();
        model.variables().stream().filter(this::isZero).forEach(variable -> variables.set(variable.index()));
        List<BitSet> vertices = new ArrayList<>();
        for (int lmi = 0; lmi < lmis.size(); lmi++) {
            vertices.add(new BitSet());
            vanishedIn(lmi).keySet().forEach(vertices.get(lmi)::set);
        }
        return new Face(variables, vertices);
    }
}
