package dev.conifer.lowrank;

import dev.conifer.sparse.IndexSets;
import java.util.function.IntPredicate;

/**
 * The symmetric matrix M with {@code <M, X> = m'x}, for a vector m over the places. It is stored by rows, with both
 * triangles, and a row starts with its diagonal entry.
 */
final class PlaceMatrix {
    private final int[] starts;
    private final int[] columns;
    private final int[] places;
    private final double[] values;

    private PlaceMatrix(int[] starts, int[] columns, int[] places) {
        this.starts = starts;
        this.columns = columns;
        this.places = places;
        values = new double[columns.length];
    }

    /** Zeros at all places of a problem. */
    static PlaceMatrix of(FactorProblem problem) {
        int[] ends = new int[2 * problem.places()];
        for (int place = 0; place < problem.places(); place++) {
            ends[2 * place] = problem.first()[place];
            ends[2 * place + 1] = place < problem.vertices() ? -1 : problem.second()[place];
        }
        IndexSets incident = IndexSets.groupBy(ends, problem.vertices());
        int[] starts = new int[problem.vertices() + 1];
        int[] columns = new int[incident.totalSize()];
        int[] places = new int[columns.length];
        for (int vertex = 0; vertex < problem.vertices(); vertex++) {
            starts[vertex + 1] = incident.end(vertex);
            for (int k = incident.start(vertex); k < incident.end(vertex); k++) {
                places[k] = incident.member(k) / 2;
                columns[k] = problem.first()[places[k]] + problem.second()[places[k]] - vertex;
            }
        }
        return new PlaceMatrix(starts, columns, places);
    }

    /** A matrix without entries, which has room to {@link #select} any of this one's. */
    PlaceMatrix blank() {
        return new PlaceMatrix(new int[starts.length], new int[columns.length], new int[columns.length]);
    }

    /** Takes those of another matrix's places that pass a test. */
    void select(PlaceMatrix whole, IntPredicate test) {
        int count = 0;
        for (int row = 0; row < order(); row++) {
            for (int k = whole.starts[row]; k < whole.starts[row + 1]; k++) {
                if (test.test(whole.places[k])) {
                    columns[count] = whole.columns[k];
                    places[count++] = whole.places[k];
                }
            }
            starts[row + 1] = count;
        }
    }

    int order() {
        return starts.length - 1;
    }

    int entries() {
        return starts[order()];
    }

    /** Sets a row from the vector m. */
    void load(int row, double[] byPlace) {
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            values[k] = columns[k] == row ? byPlace[places[k]] : byPlace[places[k]] / 2;
        }
    }

    void addToDiagonal(int row, double amount) {
        values[starts[row]] += amount;
    }

    /** The length of a row. */
    double norm(int row) {
        double squares = 0;
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            squares += values[k] * values[k];
        }
        return Math.sqrt(squares);
    }

    /** A row times a vector. */
    double dot(int row, double[] vector) {
        double sum = 0;
        for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
            sum += values[k] * vector[columns[k]];
        }
        return sum;
    }

    /** Sets a row of {@code M U}, or adds it to what is there. The matrices are stored as in {@link Rows}. */
    void multiply(int row, double[] u, int width, boolean add, double[] into) {
        for (int column = 0; column < width; column += Rows.PANEL) {
            multiplyPanel(row, u, width, column, add, into);
        }
    }

    private void multiplyPanel(int row, double[] u, int width, int column, boolean add, double[] into) {
        int at = row * width + column;
        double s7 = add ? into[at + 7] : 0;
        double s0 = add ? into[at] : 0;
        double s1 = add ? into[at + 1] : 0;
        double s2 = add ? into[at + 2] : 0;
        double s3 = add ? into[at + 3] : 0;
        double s4 = add ? into[at + 4] : 0;
        double s5 = add ? into[at + 5] : 0;
        double s6 = add ? into[at + 6] : 0;
        for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
            double value = values[k];
            int p = columns[k] * width + column;
            s7 += value * u[p + 7];
            s0 += value * u[p];
            s1 += value * u[p + 1];
            s2 += value * u[p + 2];
            s3 += value * u[p + 3];
            s4 += value * u[p + 4];
            s5 += value * u[p + 5];
            s6 += value * u[p + 6];
        }
        into[at + 7] = s7;
        into[at] = s0;
        into[at + 1] = s1;
        into[at + 2] = s2;
        into[at + 3] = s3;
        into[at + 4] = s4;
        into[at + 5] = s5;
        into[at + 6] = s6;
    }
}
