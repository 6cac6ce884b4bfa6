package dev.conifer;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.plan.Forecast;
import dev.conifer.run.Choice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The structure of a problem, what each method would cost, and the choice among them. */
public final class Plan {
    private final Estimate choice;
    private final List<Estimate> estimates;
    /** For the matrix variables, and then the LMIs; none if the solve stopped before they were found. */
    private final List<CliqueTree> trees;

    private final int matrixVariables;

    /**
     * The predicted cost of a whole solve.
     *
     * @param method the method
     * @param dualized whether it works on the Lagrangian dual of the model
     * @param seconds the time, which serves to compare methods and is only roughly a wall-clock time
     * @param bytes the heap
     */
    public record Estimate(Method method, boolean dualized, double seconds, long bytes) {}

    private Plan(Estimate choice, List<Estimate> estimates, List<CliqueTree> trees, int matrixVariables) {
        this.choice = choice;
        this.estimates = List.copyOf(estimates);
        this.trees = trees;
        this.matrixVariables = matrixVariables;
    }

    static Plan of(Choice made, Model model) {
        List<Estimate> estimates = new ArrayList<>();
        for (Choice.Option option : made.considered()) {
            estimates.add(estimate(option));
        }
        return new Plan(
                estimate(made.chosen()),
                estimates,
                made.trees(),
                model.matrices().size());
    }

    /** The plan of a solve that stopped before it had one. */
    static Plan unmade(Method asked) {
        return new Plan(new Estimate(asked, false, 0, 0), List.of(), List.of(), 0);
    }

    private static Estimate estimate(Choice.Option option) {
        Forecast forecast = option.forecast();
        return new Estimate(
                Method.valueOf(option.route().name()), option.dualized(), forecast.seconds(), (long) forecast.bytes());
    }

    /** The estimate of the method chosen. */
    public Estimate choice() {
        return choice;
    }

    /** The estimates of all methods considered. */
    public List<Estimate> estimates() {
        return estimates;
    }

    /** How many cliques of each order the chordal extensions of all matrices have, by ascending order. */
    public Map<Integer, Integer> cliqueSizes() {
        Map<Integer, Integer> sizes = new TreeMap<>();
        for (CliqueTree tree : trees) {
            for (int clique = 0; clique < tree.count(); clique++) {
                sizes.merge(tree.size(clique), 1, Integer::sum);
            }
        }
        return Collections.unmodifiableMap(sizes);
    }

    /** The number of cliques. */
    public int cliqueCount() {
        int count = 0;
        for (CliqueTree tree : trees) {
            count += tree.count();
        }
        return count;
    }

    /** The order of the largest clique, or 0 without matrices. */
    public int maxClique() {
        int largest = 0;
        for (CliqueTree tree : trees) {
            largest = Math.max(largest, tree.maxClique());
        }
        return largest;
    }

    /** A matrix variable's indices in the order of elimination; empty if the solve stopped before the analysis. */
    public int[] ordering(MatrixVariable matrix) {
        return trees.isEmpty()
                ? new int[0]
                : trees.get(Objects.checkIndex(matrix.index(), matrixVariables))
                        .order()
                        .clone();
    }

    /** An LMI's indices in the order of elimination; empty if the solve stopped before the analysis. */
    public int[] ordering(Lmi lmi) {
        return trees.isEmpty()
                ? new int[0]
                : trees.get(matrixVariables + lmi.index()).order().clone();
    }
}
