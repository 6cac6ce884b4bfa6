package dev.conifer.ortools;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import dev.conifer.Solver;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.search.BranchAndCut;

/**
 * Gives a model to the strongest method that takes it: a convex solve, a search, or else the Shor relaxation. In general only a
 * factorisation tells whether a model is convex, so the first two are tried, and refuse before they iterate.
 */
final class Dispatcher {
    /**
     * A dive may take a solve for each integer variable before it has a point. Where integers times variables pass this,
     * the model is rounded first, so that a search which is cut short still has one.
     */
    private static final long LONGEST_DIVE_UNROUNDED = 200 * 200;

    /** Beyond this, branch and cut seldom closes a gap, and its dense matrices cost far more than a sparse relaxation. */
    private static final int MOST_BINARIES = 300;

    private final MPModelProto proto;
    private final ProtoTranslation stated;
    private final Parameters parameters;
    private final Budget budget;

    /** Throws {@link InvalidModelException}, naming the fault, if the proto is not valid. */
    Dispatcher(MPModelProto proto, Parameters parameters) {
        this.proto = proto;
        this.parameters = parameters;
        budget = new Budget(parameters.settings());
        stated = relaxedIfAsked(ProtoTranslation.of(proto));
    }

    MPSolutionResponse.Builder run() {
        if (!stated.relaxed().isEmpty() || (stated.integerCount() > 0 && !parameters.search())) {
            return respond(round(budget));
        }
        if (isForBranchAndCut(stated.model())) {
            return respond(orRounded(new IntegerSolve(stated, parameters, budget).branchAndCut()));
        }
        try {
            return solveConvex(stated);
        } catch (InvalidModelException notConvexAsStated) {
            try {
                ProtoTranslation conic = relaxedIfAsked(ProtoTranslation.withCones(proto));
                boolean differs = conic.hidesFactors()
                        || conic.model().cones().size() > stated.model().cones().size();
                return differs ? solveConvex(conic) : relax(notConvexAsStated);
            } catch (InvalidModelException notConvex) {
                return relax(notConvex);
            }
        }
    }

    private static boolean isForBranchAndCut(Model model) {
        return !model.objective().products().isEmpty()
                && model.variables().size() <= MOST_BINARIES
                && BranchAndCut.accepts(model);
    }

    private MPSolutionResponse.Builder relax(InvalidModelException notConvex) {
        return respond(round(budget).noting(String.valueOf(notConvex.getMessage())));
    }

    private ProtoTranslation relaxedIfAsked(ProtoTranslation problem) {
        return problem.withIntegersRelaxed(parameters.settings().relaxesIntegers());
    }

    private MPSolutionResponse.Builder solveConvex(ProtoTranslation problem) {
        Curvature.plainFault(problem.model()).ifPresent(fault -> {
            throw new InvalidModelException(fault);
        });
        return problem.integerCount() == 0 ? ConvexSolve.run(problem, budget) : respond(search(problem));
    }

    private Finding search(ProtoTranslation problem) {
        // The relaxation would write a matrix variable out densely.
        boolean roundable = problem.model().matrices().isEmpty();
        if (roundable && problem.integerCount() * proto.getVariableCount() > LONGEST_DIVE_UNROUNDED) {
            return searchAfterRounding(problem);
        }
        Finding found = new IntegerSolve(problem, parameters, budget).branchAndBound(problem.hint());
        return roundable ? orRounded(found) : found;
    }

    private Finding orRounded(Finding found) {
        return found.isFinal() || found.point().isPresent() || budget.isSpent() ? found : found.then(round(budget));
    }

    private Finding searchAfterRounding(ProtoTranslation problem) {
        if (proto.hasQuadraticObjective() || proto.getGeneralConstraintCount() > 0) {
            // This refuses a nonconvex model, whose rounding is all that it gets and must have all the time.
            new Solver(budget.settings().withRelaxedIntegers(true)).analyze(problem.model());
        }
        Finding first = round(budget.share(50));
        if (first.isFinal() || budget.isSpent()) {
            return first;
        }
        Hint start = problem.hint().isEmpty() ? first.point().map(Hint::new).orElse(problem.hint()) : problem.hint();
        return first.then(new IntegerSolve(problem, parameters, budget).branchAndBound(start));
    }

    private Finding round(Budget time) {
        return new RelaxedSolve(proto, parameters, time).run();
    }

    private MPSolutionResponse.Builder respond(Finding finding) {
        return (finding.isFinal() ? finding : finding.with(stated.hint().pointOf(stated))).response();
    }
}
