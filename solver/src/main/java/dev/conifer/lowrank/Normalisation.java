package dev.conifer.lowrank;

import dev.conifer.dense.Vectors;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds a problem's spheres, and chooses its units. A row {@code sum of a[i] X[i,i] = b} with positive numbers is a sphere once
 * each vertex is scaled, unless a shorter row has taken one of its vertices. With {@code <=} it gets one more vertex, for its
 * slack.
 */
final class Normalisation {
    private final FactorProblem given;
    private final SparseMatrix rows;
    private final IntList sphereRows = new IntList();
    private final IntList keptRows = new IntList();
    private final DoubleList rowScales = new DoubleList();
    private final int[] sphereOf;

    /** For each vertex the unit of its diagonal entry, or 0 while it has none. */
    private final double[] units;

    private int vertices;
    private double costScale = 1;

    Normalisation(FactorProblem given) {
        this.given = given;
        rows = given.rows();
        vertices = given.vertices();
        sphereOf = new int[vertices + Math.min(vertices, rows.rows() - given.equalities())];
        units = new double[sphereOf.length];
        Arrays.fill(sphereOf, -1);
        boolean[] isSphere = new boolean[rows.rows()];
        Comparator<Integer> equalitiesFirst = Comparator.comparing(row -> row >= given.equalities());
        IntStream.range(0, rows.rows())
                .filter(this::fitsSphere)
                .boxed()
                .sorted(equalitiesFirst.thenComparingInt(rows::size))
                .forEachOrdered(row -> isSphere[row] = fitsSphere(row) && addSphere(row));
        for (int row = 0; row < isSphere.length; row++) {
            if (!isSphere[row]) {
                keptRows.add(row);
            }
        }
    }

    private boolean fitsSphere(int row) {
        double constant = given.constants()[row];
        boolean fits = rows.size(row) > 0 && (row < given.equalities() || constant > 0);
        for (int k = rows.start(row); fits && k < rows.end(row); k++) {
            fits = rows.column(k) < given.vertices() && sphereOf[rows.column(k)] < 0 && -constant / rows.value(k) > 0;
        }
        return fits;
    }

    private boolean addSphere(int row) {
        for (int k = rows.start(row); k < rows.end(row); k++) {
            sphereOf[rows.column(k)] = sphereRows.size();
            units[rows.column(k)] = -given.constants()[row] / (rows.value(k) * sizeOfSphere(row));
        }
        if (row >= given.equalities()) {
            sphereOf[vertices] = sphereRows.size();
            units[vertices++] = 1;
        }
        sphereRows.add(row);
        return true;
    }

    private int sizeOfSphere(int row) {
        return rows.size(row) + (row < given.equalities() ? 0 : 1);
    }

    boolean isOnSphere(int vertex) {
        return sphereOf[vertex] >= 0;
    }

    /** Gives a free vertex the size that its diagonal entry can have. */
    void setUnit(int vertex, double unit) {
        units[vertex] = unit;
    }

    /** The problem in the new units. A vertex that has no unit yet gets the least with which it fills one of its rows. */
    FactorProblem problem() {
        double[] known = placeScales();
        double[] filling = Vectors.filled(vertices, Double.POSITIVE_INFINITY);
        for (int index = 0; index < keptRows.size(); index++) {
            int row = keptRows.get(index);
            double size = Math.abs(given.constants()[row]) + norm(row, known);
            for (int k = rows.start(row); k < rows.end(row) && size > 0; k++) {
                if (rows.column(k) < given.vertices()) {
                    filling[rows.column(k)] = Math.min(filling[rows.column(k)], size / Math.abs(rows.value(k)));
                }
            }
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            units[vertex] = units[vertex] > 0 ? units[vertex] : Double.isFinite(filling[vertex]) ? filling[vertex] : 1;
        }
        return scaled(placeScales());
    }

    /** The factor from each row of Y to that of the given problem. */
    double[] vertexScales() {
        return Arrays.stream(units, 0, vertices).map(Math::sqrt).toArray();
    }

    private double[] placeScales() {
        double[] roots = vertexScales();
        double[] scales = new double[given.places()];
        Arrays.setAll(scales, place -> roots[given.first()[place]] * roots[given.second()[place]]);
        return scales;
    }

    private double norm(int row, double[] placeScales) {
        double squares = 0;
        for (int k = rows.start(row); k < rows.end(row); k++) {
            double value = rows.value(k) * placeScales[rows.column(k)];
            squares += value * value;
        }
        return Math.sqrt(squares);
    }

    private FactorProblem scaled(double[] placeScales) {
        int added = vertices - given.vertices();
        int[] first = IntStream.range(0, given.places() + added).toArray();
        int[] second = first.clone();
        double[] costs = new double[first.length];
        for (int place = 0; place < given.places(); place++) {
            first[moved(place)] = given.first()[place];
            second[moved(place)] = given.second()[place];
            costs[moved(place)] = given.costs()[place] * placeScales[place];
        }
        // The costs of a sphere's diagonal may share a large constant, which moves nothing.
        double[] offSphere = costs.clone();
        Spheres spheres = new Spheres(Arrays.copyOf(sphereOf, vertices), sphereRows.size());
        double[] means = Arrays.copyOf(costs, vertices);
        spheres.average(means, 0);
        Vectors.add(offSphere, -1, means, 0, vertices);
        double size = Vectors.norm(offSphere) / Math.sqrt(vertices);
        costScale = size > 0 ? 1 / size : 1;
        SparseMatrix.Builder scaled = new SparseMatrix.Builder();
        double[] constants = new double[keptRows.size()];
        int equalities = 0;
        for (int index = 0; index < constants.length; index++) {
            int row = keptRows.get(index);
            double norm = norm(row, placeScales);
            rowScales.add(norm > 0 ? 1 / norm : 1);
            for (int k = rows.start(row); k < rows.end(row); k++) {
                scaled.add(moved(rows.column(k)), rowScales.get(index) * rows.value(k) * placeScales[rows.column(k)]);
            }
            scaled.endRow();
            constants[index] = rowScales.get(index) * given.constants()[row];
            equalities += row < given.equalities() ? 1 : 0;
        }
        return new FactorProblem(
                first,
                second,
                Vectors.times(costScale, costs),
                scaled.build(costs.length),
                constants,
                equalities,
                spheres);
    }

    /** The slacks' vertices come between the diagonal and the other places. */
    private int moved(int place) {
        return place < given.vertices() ? place : place + vertices - given.vertices();
    }

    /** The factor from the given objective to the new. */
    double costScale() {
        return costScale;
    }

    /** The factor from a given row to the new row with this index. */
    double rowScale(int index) {
        return rowScales.get(index);
    }

    /** The given problem's multipliers, from those of the new rows and of the sphere at each vertex. */
    double[] multipliers(double[] ofRows, double[] normals) {
        double[] z = new double[rows.rows()];
        for (int index = 0; index < ofRows.length; index++) {
            z[keptRows.get(index)] = ofRows[index] * rowScales.get(index) / costScale;
        }
        for (int sphere = 0; sphere < sphereRows.size(); sphere++) {
            int row = sphereRows.get(sphere);
            double multiplier =
                    -normals[rows.column(rows.start(row))] * sizeOfSphere(row) / given.constants()[row] / costScale;
            z[row] = row < given.equalities() ? multiplier : Math.max(0, multiplier);
        }
        return z;
    }
}
