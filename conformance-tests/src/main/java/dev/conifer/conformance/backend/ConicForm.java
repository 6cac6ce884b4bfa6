package dev.conifer.conformance.backend;

import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Matrix;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * A real model without quadratic rows, in the form that {@code bridge.py} describes: {@code Gx + h} in a product of cones.
 * Rotated and dual cones are linear images of plain ones, and their multipliers come back by the transposed map. A matrix
 * variable gets a column for each entry that the model does not use.
 */
final class ConicForm {
    private static final double ROOT_OF_2 = Math.sqrt(2);

    private final Model model;
    private final List<Block> blocks = new ArrayList<>();

    /** For each matrix variable, the column of every entry of its lower triangle. */
    private final List<int[][]> triangles = new ArrayList<>();

    /** The lines add their multipliers to this. */
    private final Answer.Dual dual;

    private int columns;

    /** In the order that SCS demands. */
    private enum Kind {
        ZERO,
        NONNEGATIVE,
        SECOND_ORDER,
        SEMIDEFINITE,
        EXPONENTIAL,
        POWER
    }

    private record Block(Kind kind, List<Line> lines, double... exponents) {}

    private record Entry(int column, double value) {}

    /** A row of {@code Gx + h}, and the model's multipliers that its own adds to. */
    private static final class Line {
        private final List<Entry> entries = new ArrayList<>();
        private double constant;
        private DoubleConsumer credit = y -> {};

        Line add(double weight, Expression affine) {
            constant += weight * affine.constant();
            affine.terms()
                    .forEach(term -> entries.add(new Entry(term.variable().index(), weight * term.coefficient())));
            return this;
        }

        Line credits(double weight, double[] multipliers, int index) {
            credit = credit.andThen(y -> multipliers[index] += weight * y);
            return this;
        }

        Line addMember(double weight, List<Expression> members, double[] multipliers, int index) {
            return add(weight, members.get(index)).credits(weight, multipliers, index);
        }
    }

    ConicForm(Model model) {
        this.model = model;
        columns = model.variables().size();
        dual = new Answer.Dual(
                new double[model.rows().size()], new double[columns], new ArrayList<>(), new ArrayList<>());
        List<Line> zeros = new ArrayList<>();
        List<Line> nonnegatives = new ArrayList<>();
        for (Row row : model.rows()) {
            (row.lower() == row.upper() ? zeros : nonnegatives)
                    .addAll(sides(row.expression(), row.lower(), row.upper(), dual.rows(), row.index()));
        }
        for (Variable x : model.variables()) {
            (x.lower() == x.upper() ? zeros : nonnegatives)
                    .addAll(sides(x, x.lower(), x.upper(), dual.bounds(), x.index()));
        }
        blocks.add(new Block(Kind.ZERO, zeros));
        blocks.add(new Block(Kind.NONNEGATIVE, nonnegatives));
        model.cones().forEach(this::add);
        model.nonsymmetricCones().forEach(this::add);
        model.lmis().forEach(this::add);
        model.matrices().forEach(this::add);
        blocks.removeIf(block -> block.lines().isEmpty());
        blocks.sort(Comparator.comparing(Block::kind));
    }

    private List<Line> sides(Expression limited, double lower, double upper, double[] multipliers, int index) {
        int sign = model.sense().sign();
        List<Line> sides = new ArrayList<>();
        if (Double.isFinite(lower)) {
            sides.add(new Line().add(1, limited.minus(lower)).credits(sign, multipliers, index));
        }
        if (Double.isFinite(upper) && lower != upper) {
            sides.add(new Line().add(-1, limited.minus(upper)).credits(-sign, multipliers, index));
        }
        return sides;
    }

    private void add(SecondOrderCone cone) {
        List<Expression> members = cone.members();
        double[] z = new double[members.size()];
        dual.cones().add(z);
        List<Line> lines = new ArrayList<>();
        for (int k = 0; k < z.length; k++) {
            lines.add(
                    cone.isRotated() && k < 2
                            ? new Line()
                                    .addMember(1 / ROOT_OF_2, members, z, 0)
                                    .addMember((1 - 2 * k) / ROOT_OF_2, members, z, 1)
                            : new Line().addMember(1, members, z, k));
        }
        blocks.add(new Block(Kind.SECOND_ORDER, lines));
    }

    /** The dual exponential cone holds {@code (u, v, w)} if the plain one holds {@code (eu, -w, -v)}. */
    private void add(NonsymmetricCone cone) {
        List<Expression> members = cone.members();
        double[] z = new double[members.size()];
        dual.cones().add(z);
        double[] exponents = cone instanceof PowerCone power ? power.exponents() : new double[0];
        Kind kind = cone instanceof PowerCone ? Kind.POWER : Kind.EXPONENTIAL;
        List<Line> lines = new ArrayList<>();
        for (int k = 0; k < z.length; k++) {
            lines.add(
                    cone.isDual() && kind == Kind.EXPONENTIAL
                            ? new Line().addMember(k == 0 ? Math.E : -1, members, z, (3 - k) % 3)
                            : new Line()
                                    .addMember(
                                            cone.isDual() && k < exponents.length ? 1 / exponents[k] : 1,
                                            members,
                                            z,
                                            k));
        }
        blocks.add(new Block(kind, lines, exponents));
    }

    private void add(Lmi lmi) {
        double[][] z = new double[lmi.order()][lmi.order()];
        dual.lmis().add(new Matrix.Dense(z));
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < z.length; i++) {
            for (int j = 0; j <= i; j++) {
                lines.add(new Line().credits(1 / weight(i, j), z[i], j));
            }
        }
        for (Lmi.Term term : lmi.terms()) {
            Variable x = term.variable();
            lines.get(term.row() * (term.row() + 1) / 2 + term.column())
                    .add(weight(term.row(), term.column()) * term.coefficient(), x == null ? Expression.of(1) : x);
        }
        blocks.add(new Block(Kind.SEMIDEFINITE, lines));
    }

    private void add(MatrixVariable matrix) {
        int[][] triangle = new int[matrix.order()][];
        Arrays.setAll(triangle, i -> IntStream.rangeClosed(0, i).map(j -> -1).toArray());
        for (MatrixEntry entry : matrix.entries()) {
            triangle[entry.row()][entry.column()] = entry.index();
        }
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < triangle.length; i++) {
            for (int j = 0; j <= i; j++) {
                if (triangle[i][j] < 0) {
                    triangle[i][j] = columns++;
                }
                Line line = new Line();
                line.entries.add(new Entry(triangle[i][j], weight(i, j)));
                lines.add(line);
            }
        }
        triangles.add(triangle);
        blocks.add(new Block(Kind.SEMIDEFINITE, lines));
    }

    private static double weight(int row, int column) {
        return row == column ? 1 : ROOT_OF_2;
    }

    private List<Line> lines() {
        return blocks.stream().flatMap(block -> block.lines().stream()).toList();
    }

    /** The members P, q, G, h and K of a JSON object. Java prints lists of finite numbers as JSON does. */
    String json() {
        int sign = model.sense().sign();
        double[] q = new double[columns];
        model.objective().terms().forEach(term -> q[term.variable().index()] = sign * term.coefficient());
        Triplets p = new Triplets();
        for (Expression.Product product : model.objective().products()) {
            int i = product.first().index();
            int j = product.second().index();
            p.add(Math.min(i, j), Math.max(i, j), (i == j ? 2 : 1) * sign * product.coefficient());
        }
        Triplets g = new Triplets();
        List<Double> h = new ArrayList<>();
        for (Line line : lines()) {
            line.entries.forEach(entry -> g.add(h.size(), entry.column(), entry.value()));
            h.add(line.constant);
        }
        List<String> cones = blocks.stream()
                .map(block -> "[\"" + block.kind() + "\", " + block.lines().size() + ", "
                        + Arrays.toString(block.exponents()) + "]")
                .toList();
        return "\"P\": %s, \"q\": %s, \"G\": %s, \"h\": %s, \"K\": %s".formatted(p, Arrays.toString(q), g, h, cones);
    }

    Answer.Primal primal(double[] x) {
        return Triangles.primal(model, triangles, x);
    }

    /** The model's multipliers from those of the lines. Call it once. */
    Answer.Dual dual(double[] y) {
        List<Line> lines = lines();
        for (int k = 0; k < y.length; k++) {
            lines.get(k).credit.accept(y[k]);
        }
        return dual;
    }

    private static final class Triplets {
        private final List<Integer> rows = new ArrayList<>();
        private final List<Integer> columns = new ArrayList<>();
        private final List<Double> values = new ArrayList<>();

        void add(int row, int column, double value) {
            rows.add(row);
            columns.add(column);
            values.add(value);
        }

        @Override
        public String toString() {
            return List.of(rows, columns, values).toString();
        }
    }
}
