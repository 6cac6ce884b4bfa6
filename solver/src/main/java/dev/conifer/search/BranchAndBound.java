package dev.conifer.search;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.search.SearchRules.AllowedGap;
import dev.conifer.search.SearchRules.Patience;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves models with integer variables. It is immutable; each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * IntegerSolution solution = new BranchAndBound(Settings.defaults()).solve(model);
 * }</pre>
 *
 * <p>The time limit of the settings holds for the whole search, and the iteration limit for each node. The listener gets
 * a message for each better point, and one with the gap each second. Small nodes are solved side by side on the settings'
 * threads; without a limit on time, the same model and number of threads give the same search.
 */
public final class BranchAndBound {
    /** The gap is six digits, a hundred times the error of a node at the default tolerance, or 0 to seven decimals. */
    private static final SearchRules DEFAULTS = new SearchRules(
            new AllowedGap(1e-6, 5e-8),
            Long.MAX_VALUE,
            new Patience(Long.MAX_VALUE, ChronoUnit.FOREVER.getDuration()),
            Comparator.comparingDouble(OpenNode::bound).thenComparingDouble(node -> -node.displacement()));

    /** A search for the values that a hint leaves open gets a node for each integer variable, and this many more. */
    private static final int HINT_NODES = 100;

    private final Settings settings;
    private final SearchRules rules;
    private final double @Nullable [] hint;

    /** A search that closes the relative gap to 1e-6, takes the node of the best bound first and has no node limit. */
    public BranchAndBound(Settings settings) {
        this(settings, DEFAULTS, null);
    }

    private BranchAndBound(Settings settings, SearchRules rules, double @Nullable [] hint) {
        this.settings = Objects.requireNonNull(settings);
        this.rules = rules;
        this.hint = hint;
    }

    private BranchAndBound with(SearchRules changed) {
        return new BranchAndBound(settings, changed, hint);
    }

    /**
     * Sets how near the bound must come to the objective for {@link Status#OPTIMAL}: within {@code max(relative *
     * |objective|, absolute)}, or within about the tolerance of the settings if that is looser.
     */
    public BranchAndBound withGap(double relative, double absolute) {
        require(relative >= 0 && absolute >= 0, "a gap must be 0 or more");
        AllowedGap gap = new AllowedGap(relative, absolute);
        return with(new SearchRules(gap, rules.nodeLimit(), rules.onceFeasible(), rules.order()));
    }

    /** Limits the number of nodes, with {@link Status#ITERATION_LIMIT}. The root is always solved. */
    public BranchAndBound withNodeLimit(long nodes) {
        require(nodes >= 0, "the node limit must not be negative");
        return with(new SearchRules(rules.gap(), nodes, rules.onceFeasible(), rules.order()));
    }

    /** Sets limits on the nodes and the time, both counted from the start, that hold only once a point is found. */
    public BranchAndBound withLimitsOnceFeasible(long nodes, Duration time) {
        require(nodes >= 0 && !time.isNegative(), "a limit must not be negative");
        Patience patience = new Patience(nodes, time);
        return with(new SearchRules(rules.gap(), rules.nodeLimit(), patience, rules.order()));
    }

    /** Sets where the search goes on when a dive ends: at the least open node, and among equals at the oldest. */
    public BranchAndBound withNodeOrder(Comparator<OpenNode> order) {
        Objects.requireNonNull(order);
        return with(new SearchRules(rules.gap(), rules.nodeLimit(), rules.onceFeasible(), order));
    }

    /**
     * Suggests a point, by {@link dev.conifer.model.Variable#index()}, with NaN for what is unknown. Only the values of
     * the integer variables count, and they are rounded. Before anything else the search fixes them and looks for the
     * other values; if it finds some, that point is its first. A hint that leads nowhere is ignored.
     */
    public BranchAndBound withHint(double[] values) {
        return new BranchAndBound(settings, rules, values.clone());
    }

    private static void require(boolean condition, String rule) {
        if (!condition) {
            throw new IllegalArgumentException(rule);
        }
    }

    /**
     * Solves a model. The model is changed during the call and restored by its end, so nothing else may read it then.
     *
     * @throws dev.conifer.model.InvalidModelException if a quadratic term is not convex
     * @throws IllegalArgumentException if the hint has not one value for each variable
     * @throws dev.conifer.ProblemTooLargeException if no permitted method fits in the heap
     */
    public IntegerSolution solve(Model model) {
        int variables = model.variables().size();
        if (hint != null && hint.length != variables) {
            throw new IllegalArgumentException(
                    "the hint has " + hint.length + " values, but the model has " + variables + " variables");
        }
        NodeSolver solver = new NodeSolver(model, settings);
        Propagation propagation = new Propagation(model, solver.tolerance());
        Solution first = hint == null ? null : complete(propagation.integersOf(hint), solver, propagation);
        Search search = new Search(solver, propagation, propagation.root(), rules, settings.listener(), first);
        Solution root = search.rootSolution();
        return root.status() == Status.UNBOUNDED ? settleUnbounded(solver, root) : search.explore();
    }

    /** The solve at the hinted integers, with any others from a short search. It may be infeasible. */
    private @Nullable Solution complete(double[] values, NodeSolver solver, Propagation propagation) {
        IntegerBox root = propagation.root();
        IntegerBox box = root.copy();
        for (int k = 0; k < values.length; k++) {
            if (Math.abs(values[k]) < Propagation.EXACT) {
                box.fix(k, Math.rint(values[k]) + 0.0);
            }
        }
        box.intersect(root);
        if (box.sameAs(root) || propagation.domain(box, Double.POSITIVE_INFINITY) == null) {
            return null;
        }
        if (box.isPoint()) {
            return solver.solve(box);
        }
        long nodes = Math.min(rules.nodeLimit(), HINT_NODES + (long) box.size());
        SearchRules brief = new SearchRules(rules.gap(), nodes, new Patience(0, Duration.ZERO), rules.order());
        return new Search(solver, propagation, box, brief, progress -> {}, null)
                .explore()
                .best()
                .orElse(null);
    }

    /**
     * Looks for any integer point. With one, a model with linear rows is unbounded like its relaxation, because its data
     * is rational (Meyer's theorem). A conic model need not be, so it must show a ray with the integers fixed.
     */
    private IntegerSolution settleUnbounded(NodeSolver solver, Solution root) {
        Model model = solver.model();
        Expression objective = model.objective();
        IntegerSolution any;
        model.optimize(model.sense(), Expression.of(0));
        try {
            Propagation propagation = new Propagation(model, solver.tolerance());
            any = new Search(solver, propagation, propagation.root(), rules, progress -> {}, null).explore();
        } finally {
            model.optimize(model.sense(), objective);
        }

        double unbounded = model.sense().sign() * Double.NEGATIVE_INFINITY;
        if (any.status() != Status.OPTIMAL) {
            Status status = any.status() == Status.NEAR_OPTIMAL ? Status.NUMERICAL_FAILURE : any.status();
            double bound = status == Status.INFEASIBLE ? -unbounded : unbounded;
            return new IntegerSolution(status, root, null, bound, any.nodes(), List.of(), solver);
        }
        Solution point = any.best().orElseThrow();
        Solution fixed = solver.isPolyhedral()
                ? root
                : solver.solve(IntegerBox.at(solver.integerValues(point.values(), solver.stated())));
        if (fixed.status() == Status.UNBOUNDED) {
            return new IntegerSolution(Status.UNBOUNDED, root, point, unbounded, any.nodes(), List.of(), solver);
        }
        settings.listener().onMessage("the relaxation is unbounded along integer variables; give them bounds");
        return new IntegerSolution(
                solver.interruption().orElse(Status.NUMERICAL_FAILURE),
                root,
                fixed.status() == Status.OPTIMAL ? fixed : null,
                unbounded,
                any.nodes(),
                List.of(),
                solver);
    }
}
