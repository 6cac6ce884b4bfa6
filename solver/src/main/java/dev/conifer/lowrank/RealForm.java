package dev.conifer.lowrank;

import dev.conifer.dense.Vectors;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.FactoredMatrix;
import dev.conifer.program.Pattern;
import dev.conifer.recover.LowRankFactor;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A program with completable matrices, written in one real matrix X. Its matrices are diagonal blocks of X. A Hermitian one,
 * {@code U U*}, has a vertex for the real part of each row of U and one for the imaginary part. A scalar variable's distance
 * from a bound is a block of order 1.
 *
 * <p>So each variable has a row that <em>defines</em> it, in a matrix cone or as a bound, and the other rows remain.
 */
final class RealForm {
    private final ConicProgram program;
    private final SparseMatrix rows;
    private final int[] definingRow;
    private final BitSet defines = new BitSet();

    /** The first vertex of each matrix, and then that of the scalars. */
    private final int[] firstVertex;

    private final IntList first = new IntList();
    private final IntList second = new IntList();

    /** The variables are {@code base + terms X}. */
    private final SparseMatrix terms;

    private final double[] base;

    /** The program's row behind each of the problem's. */
    private final IntList sources = new IntList();

    private final FactorProblem problem;
    private int nextScalar;

    RealForm(ConicProgram program) throws Unsuitable {
        this.program = program;
        rows = program.rows();
        Cones cones = program.cones();
        firstVertex = new int[cones.patterned().size() + 1];
        for (int cone = 0; cone < cones.patterned().size(); cone++) {
            firstVertex[cone + 1] =
                    firstVertex[cone] + parts(cone) * cones.patterned(cone).order();
        }
        definingRow = new int[program.variables()];
        nextScalar = matrixVertices();
        int vertices = matrixVertices() + chooseDefiningRows();
        for (int vertex = 0; vertex < vertices; vertex++) {
            first.add(vertex);
            second.add(vertex);
        }
        base = new double[definingRow.length];
        SparseMatrix.Builder expansion = new SparseMatrix.Builder();
        for (int j = 0; j < base.length; j++) {
            if (definingRow[j] >= 0) {
                double coefficient = rows.value(rows.start(definingRow[j]));
                base[j] = -program.constants()[definingRow[j]] / coefficient;
                addSlack(definingRow[j], 1 / coefficient, expansion);
            }
            expansion.endRow();
        }
        terms = expansion.build(first.size());
        problem = remainder(vertices);
    }

    /** The problem, without spheres and in the program's units. */
    FactorProblem problem() {
        return problem;
    }

    /** What the program's objective has beyond the problem's. */
    double offset() {
        return Vectors.dot(program.objective().linear(), base);
    }

    int matrixVertices() {
        return firstVertex[firstVertex.length - 1];
    }

    int firstVertex(int cone) {
        return firstVertex[cone];
    }

    /** How many vertices a row of a matrix has. */
    int parts(int cone) {
        return program.cones().patterned(cone).hermitian() ? 2 : 1;
    }

    /** Returns the number of scalars that need a vertex. One that an equality fixes does not. */
    private int chooseDefiningRows() throws Unsuitable {
        Arrays.fill(definingRow, -1);
        Cones cones = program.cones();
        for (int row = cones.firstMatrixRow(); row < rows.rows(); row++) {
            define(row);
        }
        int scalars = 0;
        for (int row = 0; row < cones.firstVectorRow(); row++) {
            scalars += define(row) && row >= cones.zeros() ? 1 : 0;
        }
        for (int k = 0; k < rows.entries(); k++) {
            requireDefined(rows.column(k));
        }
        for (int j = 0; j < definingRow.length; j++) {
            if (program.objective().linear()[j] != 0) {
                requireDefined(j);
            }
        }
        return scalars;
    }

    private boolean define(int row) {
        if (rows.size(row) == 1 && definingRow[rows.column(rows.start(row))] < 0) {
            definingRow[rows.column(rows.start(row))] = row;
            defines.set(row);
        }
        return defines.get(row);
    }

    private void requireDefined(int variable) throws Unsuitable {
        if (definingRow[variable] < 0) {
            throw new Unsuitable("free scalar variables beside matrix variables, or equalities beside LMIs");
        }
    }

    /** Adds a multiple of a row's slack, at new places. It is called once for a row. */
    private void addSlack(int row, double factor, SparseMatrix.Builder into) {
        Cones cones = program.cones();
        if (row < cones.firstMatrixRow()) {
            if (row >= cones.zeros()) {
                into.add(nextScalar++, factor);
            }
            return;
        }
        int cone = cones.patternedAt(row);
        Pattern pattern = cones.patterned(cone).pattern();
        int place = row - cones.patterned(cone).first();
        int i = firstVertex[cone] + parts(cone) * pattern.rows()[place];
        int j = firstVertex[cone] + parts(cone) * pattern.columns()[place];
        double weight = factor * pattern.weight(place);
        if (pattern.imaginary()[place]) {
            into.add(placeOf(i + 1, j), weight);
            into.add(placeOf(i, j + 1), -weight);
        } else {
            for (int part = 0; part < parts(cone); part++) {
                into.add(placeOf(i + part, j + part), weight);
            }
        }
    }

    private int placeOf(int i, int j) {
        if (i == j) {
            return i;
        }
        first.add(i);
        second.add(j);
        return first.size() - 1;
    }

    /** A matrix row that defines nothing is an equality: its slack is what the row says. */
    private FactorProblem remainder(int vertices) {
        Cones cones = program.cones();
        SparseMatrix.Builder built = new SparseMatrix.Builder();
        DoubleList constants = new DoubleList();
        addRows(0, cones.zeros(), built, constants);
        addRows(cones.firstMatrixRow(), rows.rows(), built, constants);
        int equalities = built.rows();
        addRows(cones.zeros(), cones.firstVectorRow(), built, constants);
        double[] costs = new double[first.size()];
        for (int j = 0; j < base.length; j++) {
            for (int k = terms.start(j); k < terms.end(j); k++) {
                costs[terms.column(k)] = program.objective().linear()[j] * terms.value(k);
            }
        }
        return new FactorProblem(
                first.toArray(),
                second.toArray(),
                costs,
                built.build(costs.length),
                constants.toArray(),
                equalities,
                Spheres.none(vertices));
    }

    private void addRows(int from, int to, SparseMatrix.Builder into, DoubleList constants) {
        for (int row = defines.nextClearBit(from); row < to; row = defines.nextClearBit(row + 1)) {
            for (int k = rows.start(row); k < rows.end(row); k++) {
                for (int t = terms.start(rows.column(k)); t < terms.end(rows.column(k)); t++) {
                    into.add(terms.column(t), rows.value(k) * terms.value(t));
                }
            }
            if (row >= program.cones().firstMatrixRow()) {
                addSlack(row, -1, into);
            }
            into.endRow();
            constants.add(program.constants()[row] + rows.dot(row, base));
            sources.add(row);
        }
    }

    /** The program's x, for {@code X = U U'}. */
    double[] variables(LowRankFactor factor, double[] scales) {
        double[] x = base.clone();
        for (int j = 0; j < x.length; j++) {
            for (int k = terms.start(j); k < terms.end(j); k++) {
                int one = problem.first()[terms.column(k)];
                int other = problem.second()[terms.column(k)];
                x[j] += terms.value(k) * scales[one] * scales[other] * factor.real(one, other);
            }
        }
        return x;
    }

    /** The program's z, in which each defining row balances its variable's column. The costs count with a weight. */
    double[] multipliers(double[] ofProblem, double weight) {
        double[] z = new double[rows.rows()];
        double[] balance = Vectors.times(weight, program.objective().linear());
        for (int index = 0; index < ofProblem.length; index++) {
            int row = sources.get(index);
            z[row] = ofProblem[index];
            for (int k = rows.start(row); k < rows.end(row); k++) {
                balance[rows.column(k)] -= z[row] * rows.value(k);
            }
        }
        for (int j = 0; j < balance.length; j++) {
            if (definingRow[j] >= 0) {
                z[definingRow[j]] = balance[j] / rows.value(rows.start(definingRow[j]));
            }
        }
        return z;
    }

    /** One matrix, from the factor of X and the scale of each of its rows. A complex row takes that of its real part. */
    FactoredMatrix block(int cone, LowRankFactor whole, double[] scales) {
        int order = program.cones().patterned(cone).order();
        double[] rowScales = new double[order];
        Arrays.setAll(rowScales, row -> scales[firstVertex[cone] + parts(cone) * row]);
        if (order == whole.order()) {
            return new FactoredMatrix(whole, rowScales);
        }
        int rank = whole.rank();
        double[][] parts = {new double[order * rank], new double[(parts(cone) - 1) * order * rank]};
        for (int vertex = firstVertex[cone]; vertex < firstVertex[cone + 1]; vertex++) {
            int row = (vertex - firstVertex[cone]) / parts(cone);
            double[] into = parts[(vertex - firstVertex[cone]) % parts(cone)];
            for (int k = 0; k < rank; k++) {
                into[row * rank + k] = scales[vertex] / rowScales[row] * whole.real()[vertex * rank + k];
            }
        }
        return new FactoredMatrix(new LowRankFactor(order, rank, parts[0], parts[1]), rowScales);
    }
}
