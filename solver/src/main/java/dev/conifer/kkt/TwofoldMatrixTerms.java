package dev.conifer.kkt;

import dev.conifer.dense.Twofolds;
import dev.conifer.ldl.TwofoldFront;
import dev.conifer.parallel.Workers;
import dev.conifer.program.DenseCone;
import java.util.ArrayList;
import java.util.List;

/**
 * The element of {@link MatrixTerms} in twice the precision. Its condition number is the square of that of G, so G itself
 * may stay in doubles. A member's terms in one column are {@code v e_j*} and its adjoint, so that
 *
 * <pre>
 * G A G = sum over the columns of p q* + q p*,    p = G v,    q = G e_j.
 * </pre>
 *
 * Each entry of that is computed when the first term of another member asks for it.
 */
final class TwofoldMatrixTerms {
    private final MatrixData data;
    private final double[][] gram;
    private final int order;
    private final List<Column> columns = new ArrayList<>();

    /** The entries of {@code G A G} by a term's row and column, and one more than the member that each belongs to. */
    private final Twofolds product;

    private final int[] owner;

    /** In each vector, any imaginary parts follow the real ones. */
    private record Column(Twofolds p, double[] q) {}

    TwofoldMatrixTerms(MatrixData data, double[][] gram) {
        this.data = data;
        this.gram = gram;
        order = gram[0].length;
        owner = new int[gram.length * order];
        product = new Twofolds(owner.length);
    }

    /** About the number of products that a cone takes. */
    static double products(MatrixData data, int cone, DenseCone shape) {
        double products = 0;
        int first = data.firstMember[cone];
        for (int member = first; member < data.firstMember[cone + 1]; member++) {
            double own = data.firstTerm[member + 1] - data.firstTerm[member];
            double asked = data.firstTerm[member + 1] - data.firstTerm[first];
            double forming = own * shape.order() + 2 * data.coverSize(member) * Math.min(asked, shape.size());
            products += asked + (shape.hermitian() ? 2 : 1) * forming;
        }
        return products;
    }

    void add(int cone, TwofoldFront front, Workers workers) {
        for (int member = data.firstMember[cone]; member < data.firstMember[cone + 1]; member++) {
            workers.checkpoint();
            columns.clear();
            int last = data.firstTerm[member + 1];
            for (int term = data.firstTerm[member]; term < last; term = data.endOfColumn(term, last)) {
                columns.add(column(term, data.endOfColumn(term, last)));
            }
            for (int other = data.firstMember[cone]; other <= member; other++) {
                addPair(member, other, front);
            }
        }
    }

    private void addPair(int member, int other, TwofoldFront front) {
        for (int term = data.firstTerm[other]; term < data.firstTerm[other + 1]; term++) {
            int place = data.row[term] * order + data.column[term];
            if (owner[place] != member + 1) {
                owner[place] = member + 1;
                computeEntry(place, data.row[term], data.column[term]);
            }
            front.addProduct(
                    data.slot[member], data.slot[other], 2, data.weight[term], product.high(place), product.low(place));
        }
    }

    /** The real part of an entry, or the imaginary part if the row k is beyond the order. */
    private void computeEntry(int place, int k, int l) {
        product.set(place, 0);
        for (Column column : columns) {
            addBoth(place, column, 1, k, l);
            if (gram.length > order) {
                addBoth(place, column, k < order ? 1 : -1, k < order ? k + order : k - order, l + order);
            }
        }
    }

    private void addBoth(int place, Column column, int sign, int k, int l) {
        product.addProduct(place, sign * column.q[k], 0, column.p.high(l), column.p.low(l));
        product.addProduct(place, sign * column.q[l], 0, column.p.high(k), column.p.low(k));
    }

    private Column column(int firstTerm, int end) {
        Twofolds p = new Twofolds(gram.length);
        double[] q = new double[gram.length];
        for (int i = 0; i < q.length; i++) {
            int row = i % order;
            int part = i / order;
            q[i] = turned(row, data.column[firstTerm], -part);
            for (int term = firstTerm; term < end; term++) {
                int imaginary = data.row[term] < order ? 0 : 1;
                double entry = turned(row, data.row[term] - imaginary * order, imaginary - part);
                p.addProduct(i, data.weight[term], 0, entry, 0);
            }
        }
        return new Column(p, q);
    }

    /** The real part of an entry of G after so many quarter turns. One triangle is read, so that G is exactly Hermitian. */
    private double turned(int row, int column, int turns) {
        int lower = Math.max(row, column);
        int upper = Math.min(row, column);
        double value =
                (turns & 1) == 0 ? gram[upper][lower] : Integer.signum(column - row) * gram[order + upper][lower];
        return (turns & 2) == 0 ? value : -value;
    }
}
