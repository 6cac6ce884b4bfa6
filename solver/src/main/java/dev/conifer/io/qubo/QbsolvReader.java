package dev.conifer.io.qubo;

import dev.conifer.io.text.Text;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads qbsolv's format, {@code min} of the sum of {@code q xi xj} over the lines {@code i j q}. They follow the line {@code p
 * qubo topology maxNodes nNodes nCouplers}. Each node that occurs is a binary variable with its number as its name.
 */
public final class QbsolvReader {
    private QbsolvReader() {}

    public static Model read(Text text) throws IOException {
        text.punctuate(",;", "#");
        if (!seekData(text) || !text.word("p").equals("P") || !text.word("qubo").equals("QUBO")) {
            throw text.error("the first line after the comments must be 'p qubo topology maxNodes nNodes nCouplers'");
        }
        text.word("the topology");
        int limit = text.count("maxNodes");
        long declared = (long) text.count("nNodes") + text.count("nCouplers");
        text.endLine("nCouplers");
        IntList ends = new IntList();
        DoubleList weights = new DoubleList();
        Set<Long> pairs = new HashSet<>();
        long firstRepeat = 0;
        while (seekData(text)) {
            int i = text.integer("a node", 0, limit - 1);
            int j = text.integer("a node", 0, limit - 1);
            weights.add(text.number("the weight"));
            text.endLine("the weight");
            text.reserveItems(2);
            ends.add(i);
            ends.add(j);
            if (!pairs.add((long) Math.min(i, j) * limit + Math.max(i, j)) && firstRepeat == 0) {
                firstRepeat = text.line();
            }
        }
        if (weights.size() != declared) {
            throw text.error(
                    text.lastDataLine(),
                    "the p line declares " + declared + " nodes and couplers, but " + weights.size() + " follow");
        }
        if (firstRepeat > 0) {
            text.warn("weights of the same nodes were added up, first on line " + firstRepeat);
        }
        return model(ends.toArray(), weights);
    }

    /** Moves past the comments, which start with a c. */
    private static boolean seekData(Text text) throws IOException {
        while (text.seek() && (text.peek() | ' ') == 'c') {
            text.skipLine();
        }
        return text.seek();
    }

    private static Model model(int[] ends, DoubleList weights) {
        int[] nodes = Arrays.stream(ends).sorted().distinct().toArray();
        Model model = new Model();
        for (int node : nodes) {
            model.variable(Integer.toString(node), 0, 1).setInteger(true);
        }
        List<Variable> x = model.variables();
        Expression.Builder objective = Expression.builder();
        for (int k = 0; k < weights.size(); k++) {
            Variable first = x.get(Arrays.binarySearch(nodes, ends[2 * k]));
            if (ends[2 * k] == ends[2 * k + 1]) {
                objective.add(weights.get(k), first);
            } else {
                objective.add(weights.get(k), first, x.get(Arrays.binarySearch(nodes, ends[2 * k + 1])));
            }
        }
        model.minimize(objective.build());
        return model;
    }
}
