package dev.conifer.grouping;

import dev.conifer.graph.WeightedGraph;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/**
 * One level of a score as a cut: the level is at most {@code constant + unit * (the weight of the edges cut)}.
 *
 * <p>The weights are whole numbers whose sums a double holds exactly. The unit is the greatest common divisor of the
 * impacts, and then the two sides are equal; only impacts that span too many digits for that are rounded up.
 */
record Level(BigDecimal constant, BigDecimal unit, WeightedGraph graph) {
    /** Leaves room to weight a harder level by 2^10 before sums of weights are too large to combine. */
    private static final BigInteger LARGEST_TOTAL = BigInteger.ONE.shiftLeft(40);

    /** The level rises by the gain when the two vertices are in different groups. */
    record Edge(int from, int to, BigDecimal gain) {}

    static Level of(int vertices, BigDecimal constant, List<Edge> edges) {
        int scale = edges.stream().mapToInt(edge -> edge.gain.scale()).max().orElse(0);
        BigInteger divisor = BigInteger.ZERO;
        BigInteger total = BigInteger.ZERO;
        for (Edge edge : edges) {
            BigInteger digits =
                    edge.gain.setScale(scale, RoundingMode.UNNECESSARY).unscaledValue();
            divisor = divisor.gcd(digits);
            total = total.add(digits.abs());
        }
        BigDecimal unit =
                new BigDecimal(divisor.max(total.divide(LARGEST_TOTAL)).max(BigInteger.ONE), scale);
        WeightedGraph.Builder graph = WeightedGraph.builder(vertices);
        for (Edge edge : edges) {
            graph.addEdge(
                    edge.from,
                    edge.to,
                    edge.gain.divide(unit, 0, RoundingMode.CEILING).doubleValue());
        }
        return new Level(constant, unit, graph.build());
    }

    BigDecimal valueAt(long cut) {
        return constant.add(unit.multiply(BigDecimal.valueOf(cut)));
    }
}
