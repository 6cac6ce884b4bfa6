package dev.conifer.conformance.backend;

import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Matrix;
import dev.conifer.conformance.process.SdpaPoint;
import dev.conifer.conformance.rewrite.LagrangianDual;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A linear model without matrix variables as SDPA's primal problem, and the way back. It does not use the solver's own
 * writer, so that a fault there cannot make two solvers agree.
 *
 * <p>A Hermitian LMI {@code A + iB} becomes {@code [A -B; B A]}, a second-order cone the arrow {@code [t x'; x tI]}, and a
 * rotated one {@code [2u x'; x vI]}. The finite limits of rows and variables, and the diagonal LMIs, share one last
 * diagonal block, since DSDP does not save the solution of several.
 */
public final class SdpaForm {
    private final Model model;
    private final List<Integer> blockSizes = new ArrayList<>();
    private final List<Limit> limits = new ArrayList<>();
    private final List<FileEntry> entries = new ArrayList<>();

    /** For each LMI, its block; or, if it is diagonal, where it starts in the last block. */
    private final int[] place;

    /** The condition {@code side * (limited - limit) >= 0}. Owners count the rows, then the variables. */
    private record Limit(int owner, int side) {}

    /** In the upper triangle, counted from 1. Matrix 0 is minus the constant. */
    private record FileEntry(int matrix, int block, int row, int column, double value) {}

    /** Translates a model for which {@link #appliesTo} holds. */
    public SdpaForm(Model model) {
        this.model = model;
        place = new int[model.lmis().size()];
        model.cones().forEach(this::addBlock);
        model.lmis().stream().filter(lmi -> !isDiagonal(lmi)).forEach(this::addBlock);
        blockSizes.add(0);
        model.rows().forEach(row -> addLimits(row.index(), row.expression(), row.lower(), row.upper()));
        model.variables().forEach(x -> addLimits(model.rows().size() + x.index(), x, x.lower(), x.upper()));
        int diagonalOrder = limits.size();
        for (Lmi lmi : model.lmis()) {
            if (isDiagonal(lmi)) {
                place[lmi.index()] = diagonalOrder;
                for (Lmi.Term term : lmi.terms()) {
                    add(diagonalOrder + term.row(), diagonalOrder + term.row(), valueOf(term));
                }
                diagonalOrder += lmi.order();
            }
        }
        blockSizes.remove(blockSizes.size() - 1);
        if (diagonalOrder > 0) {
            blockSizes.add(-diagonalOrder);
        }
    }

    private static boolean isDiagonal(Lmi lmi) {
        return lmi.terms().stream().allMatch(term -> term.row() == term.column());
    }

    private static Expression valueOf(Lmi.Term term) {
        Variable variable = term.variable();
        return (variable == null ? Expression.of(1) : variable).times(term.coefficient());
    }

    /** Whether the model is linear, has variables, and has no matrix variable. */
    public static boolean appliesTo(Model model) {
        return LagrangianDual.appliesTo(model)
                && model.matrices().isEmpty()
                && model.nonsymmetricCones().isEmpty()
                && !model.variables().isEmpty();
    }

    private void addBlock(Lmi lmi) {
        int n = lmi.order();
        place[lmi.index()] = blockSizes.size();
        blockSizes.add(lmi.isHermitian() ? 2 * n : n);
        for (Lmi.Term term : lmi.terms()) {
            Expression value = valueOf(term);
            if (term.imaginary()) {
                add(n + term.row(), term.column(), value);
                add(n + term.column(), term.row(), value.times(-1));
            } else {
                add(term.row(), term.column(), value);
                if (lmi.isHermitian()) {
                    add(n + term.row(), n + term.column(), value);
                }
            }
        }
    }

    private void addBlock(SecondOrderCone cone) {
        List<Expression> members = cone.members();
        int skipped = cone.isRotated() ? 1 : 0;
        int order = Math.max(2, members.size() - skipped);
        blockSizes.add(order);
        add(0, 0, members.get(0).times(1 + skipped));
        for (int k = 1; k < order; k++) {
            add(k, k, members.get(skipped));
            if (k + skipped < members.size()) {
                add(k, 0, members.get(k + skipped));
            }
        }
    }

    private void addLimits(int owner, Expression limited, double lower, double upper) {
        for (int side : new int[] {1, -1}) {
            double limit = side > 0 ? lower : upper;
            if (Double.isFinite(limit)) {
                add(limits.size(), limits.size(), limited.minus(limit).times(side));
                limits.add(new Limit(owner, side));
            }
        }
    }

    /** Sets an entry in the lower triangle of the last block. */
    private void add(int row, int column, Expression value) {
        if (value.constant() != 0) {
            entries.add(new FileEntry(0, blockSizes.size(), column + 1, row + 1, -value.constant()));
        }
        for (Expression.Term term : value.terms()) {
            entries.add(new FileEntry(
                    term.variable().index() + 1, blockSizes.size(), column + 1, row + 1, term.coefficient()));
        }
    }

    /** The orders of the blocks, negative for a diagonal one. */
    public List<Integer> blockSizes() {
        return List.copyOf(blockSizes);
    }

    /** Writes the SDPA sparse file. */
    public void write(Path file) throws IOException {
        double[] cost = new double[model.variables().size()];
        model.objective()
                .terms()
                .forEach(term -> cost[term.variable().index()] = model.sense().sign() * term.coefficient());
        List<String> lines = new ArrayList<>(List.of(
                Integer.toString(cost.length),
                Integer.toString(blockSizes.size()),
                blockSizes.stream().map(Object::toString).collect(Collectors.joining(" ")),
                Arrays.stream(cost).mapToObj(Double::toString).collect(Collectors.joining(" "))));
        entries.stream()
                .sorted(Comparator.comparingInt(FileEntry::matrix).thenComparingInt(FileEntry::block))
                .forEach(e -> lines.add(e.matrix + " " + e.block + " " + e.row + " " + e.column + " " + e.value));
        Files.write(file, lines);
    }

    /** The model's objective, given the file's. */
    public double objective(double ofFile) {
        return model.sense().sign() * ofFile + model.objective().constant();
    }

    /** The model's multipliers, given the file's. */
    Answer.Dual dual(SdpaPoint point) {
        int rows = model.rows().size();
        double[] ofLimits = new double[rows + model.variables().size()];
        for (int k = 0; k < limits.size(); k++) {
            double y = point.blocks().get(blockSizes.size() - 1).real(k, k);
            ofLimits[limits.get(k).owner] += model.sense().sign() * limits.get(k).side * y;
        }
        return new Answer.Dual(
                Arrays.copyOf(ofLimits, rows),
                Arrays.copyOfRange(ofLimits, rows, ofLimits.length),
                model.cones().stream()
                        .map(cone -> dual(cone, point.blocks().get(cone.index())))
                        .toList(),
                model.lmis().stream().map(lmi -> dual(lmi, point)).toList());
    }

    private static double[] dual(SecondOrderCone cone, Matrix y) {
        double[] z = new double[cone.members().size()];
        int skipped = cone.isRotated() ? 1 : 0;
        z[0] = (1 + skipped) * y.real(0, 0);
        for (int k = 1; k < y.order(); k++) {
            z[skipped] += y.real(k, k);
            if (k + skipped < z.length) {
                z[k + skipped] = 2 * y.real(k, 0);
            }
        }
        return z;
    }

    private Matrix dual(Lmi lmi, SdpaPoint point) {
        int start = place[lmi.index()];
        if (isDiagonal(lmi)) {
            Matrix last = point.blocks().get(blockSizes.size() - 1);
            return new Matrix.Diagonal(IntStream.range(start, start + lmi.order())
                    .mapToDouble(k -> last.real(k, k))
                    .toArray());
        }
        Matrix y = point.blocks().get(start);
        if (!lmi.isHermitian()) {
            return y;
        }
        int n = lmi.order();
        double[][] real = new double[n][n];
        double[][] imaginary = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                real[i][j] = y.real(i, j) + y.real(n + i, n + j);
                imaginary[i][j] = y.real(n + i, j) - y.real(i, n + j);
            }
        }
        return new Matrix.Dense(real, imaginary);
    }
}
