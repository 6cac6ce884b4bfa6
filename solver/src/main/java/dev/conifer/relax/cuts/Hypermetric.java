package dev.conifer.relax.cuts;

import dev.conifer.model.Expression;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Row;
import java.util.List;

/**
 * An inequality that the matrix X of every partition into k parts satisfies. For a vector b of signs and zeros,
 *
 * <pre>
 * (k-1) b'X b &gt;= r (k - r),   where r = |sum of b| mod k,
 * </pre>
 *
 * because the sums of b over the parts are whole numbers, whose squares add up to least when they differ by at most 1.
 * The signs {@code ++} give {@code Xij >= -1/(k-1)}, {@code ++-} a triangle inequality, and more than k plus signs a
 * clique inequality. All coefficients are whole, so the row is exact.
 *
 * @param members the vertex v where b is 1 and {@code ~v} where it is -1, by ascending v, with a plus sign first
 */
record Hypermetric(List<Integer> members) {
    /** The inequality of members in any order. Those of b and -b are the same. */
    static Hypermetric of(List<Integer> members) {
        List<Integer> sorted = members.stream()
                .sorted((a, b) -> Integer.compare(vertex(a), vertex(b)))
                .toList();
        return new Hypermetric(
                sorted.get(0) >= 0
                        ? sorted
                        : sorted.stream().map(member -> ~member).toList());
    }

    static int vertex(int member) {
        return member < 0 ? ~member : member;
    }

    static int sign(int member) {
        return member < 0 ? -1 : 1;
    }

    /** The right-hand side for a sum of b. */
    static double least(int sum, int parts) {
        int remainder = Math.abs(sum) % parts;
        return (double) remainder * (parts - remainder);
    }

    Row row(MatrixVariable matrix, int parts) {
        Expression.Builder pairs = Expression.builder();
        int sum = 0;
        for (int i = 0; i < members.size(); i++) {
            int member = members.get(i);
            sum += sign(member);
            for (int other : members.subList(0, i)) {
                pairs.add(2.0 * (parts - 1) * sign(member) * sign(other), matrix.entry(vertex(member), vertex(other)));
            }
        }
        return pairs.build().atLeast(least(sum, parts) - (parts - 1.0) * members.size());
    }
}
