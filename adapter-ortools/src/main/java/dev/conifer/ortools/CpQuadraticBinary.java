package dev.conifer.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import dev.conifer.Settings;
import dev.conifer.model.Model;
import dev.conifer.search.BinarySolution;
import dev.conifer.search.BranchAndCut;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** A CP-SAT model that, with its gates substituted, is a quadratic function of Booleans under linear rows. */
record CpQuadraticBinary(CpDomains domains, CpObjective objective, CpTranslation translation) {
    /** Branch and cut works on a dense matrix. Beyond this order the sparse Shor relaxation gives more in the same time. */
    private static final int MOST_VARIABLES = 300;

    /** From this mean number of products a variable, CP-SAT's linear relaxation and cores leave too wide a gap to close. */
    private static final int DENSE_DEGREE = 12;

    /** Up to this order a sparse model takes branch and cut tenths of a second, so that CP-SAT has little to win. */
    private static final int FEW_VARIABLES = 100;

    /** Rounded floating-point costs have no common step, and the gap that CP-SAT accepts is absolute, whatever their size. */
    private static final double TOLERANCE = 1e-12;

    /** The model in that form, if it has it and is small enough for branch and cut. */
    static Optional<CpQuadraticBinary> of(CpModelProto proto) {
        CpDomains domains = new CpDomains(proto);
        CpObjective objective = CpObjective.of(proto, domains, CpObjective.PRIVATE_NORM);
        CpTranslation translation = new CpTranslation(proto, domains, objective.sum(), CpTranslation.SmallRows.LINEAR);
        Model model = translation.model();
        boolean suits = translation.dropped().isEmpty()
                && model.variables().size() <= MOST_VARIABLES
                && !model.objective().products().isEmpty()
                && BranchAndCut.accepts(model);
        return suits ? Optional.of(new CpQuadraticBinary(domains, objective, translation)) : Optional.empty();
    }

    /** Whether it has no rows, and is small or dense. Rows can leave so few points that CP-SAT is quick at any density. */
    boolean favoursBranchAndCut() {
        Model model = translation.model();
        int order = model.variables().size();
        return model.rows().isEmpty()
                && (order <= FEW_VARIABLES || 2 * model.objective().products().size() >= DENSE_DEGREE * order);
    }

    /** Runs branch and cut. If that finds no feasible point, CP-SAT is left to say so. */
    CpAdvice solve(CpModel source, Settings settings) {
        BinarySolution solution = new BranchAndCut(settings.withTolerance(TOLERANCE)).solve(translation.model());
        OptionalDouble bound = Double.isFinite(solution.bound())
                ? OptionalDouble.of(objective.userBound(objective.leastSum(solution.bound(), domains)))
                : OptionalDouble.empty();
        return CpAdvice.checked(
                source, bound, solution.values().map(translation::valuesAt).orElse(Map.of()));
    }
}
