package dev.conifer.io.mat;

import dev.conifer.io.text.InputLimits;
import dev.conifer.io.text.Text;
import dev.conifer.model.Expression;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * SeDuMi's form (Sturm 1999): {@code min c'x} subject to {@code Ax = b}. The entries of x are, in this order, {@code K.f} free
 * and {@code K.l} nonnegative ones, second-order cones of the sizes {@code K.q}, rotated ones of the sizes {@code K.r}, and
 * semidefinite matrices of the orders {@code K.s}, each by columns. Only the symmetric part of their coefficients counts.
 */
final class SedumiReader {
    private static final List<String> MATRICES = List.of("A", "At", "b", "c", "C");
    private static final List<String> CONES = List.of("K.f", "K.l", "K.q", "K.r", "K.s");

    /** Those of SeDuMi, YALMIP and SCS. Any other field of K is bookkeeping, or else shows in the size of A. */
    private static final List<String> OTHER_CONES =
            List.of("K.xcomplex", "K.scomplex", "K.ycomplex", "K.e", "K.p", "K.z", "K.ep", "K.ed");

    private final Text text;
    private final MatVariables data;
    private final Model model = new Model();
    private final List<Variable> scalars = new ArrayList<>();

    /** Each matrix by the place in x of its first entry. */
    private final NavigableMap<Long, MatrixVariable> matrices = new TreeMap<>();

    private long length;

    SedumiReader(Text text, MatVariables data) {
        this.text = text;
        this.data = data;
    }

    Model model() throws IOException {
        NumericArray a = finite(oneOf("At", "A"));
        NumericArray b = finite("b");
        NumericArray c = finite(oneOf("c", "C"));
        addCones();
        if (length == 0) {
            requirePlainLinearProgram();
            addScalars(Math.max(a.rows(), a.columns()), 0);
        }
        // Like SeDuMi, take A either way round. Only a square one needs its name.
        boolean isTransposed = a.rows() == length && (a.columns() != length || data.isFilled("At"));
        int rows = isTransposed ? a.columns() : a.rows();
        if (!isTransposed && a.columns() != length && (rows > 0 || a.columns() > 0)) {
            throw text.error(0, "K describes " + length + " variables, but A is " + a.rows() + " by " + a.columns());
        }
        requireLength("b", b, rows);
        requireLength("c", c, length);
        text.reserveItems((long) rows + a.entries() + c.entries());
        List<Expression.Builder> sums = new ArrayList<>();
        while (sums.size() < rows) {
            sums.add(Expression.builder());
        }
        for (int k = 0; k < a.entries(); k++) {
            sums.get(isTransposed ? a.column(k) : a.row(k))
                    .add(a.value(k), variable(isTransposed ? a.row(k) : a.column(k)));
        }
        double[] limits = new double[rows];
        for (int k = 0; k < b.entries(); k++) {
            limits[(int) b.place(k)] = b.value(k);
        }
        for (int row = 0; row < rows; row++) {
            model.add("row" + (row + 1), sums.get(row).build().equalTo(limits[row]));
        }
        Expression.Builder objective = Expression.builder();
        for (int k = 0; k < c.entries(); k++) {
            objective.add(c.value(k), variable(c.place(k)));
        }
        model.minimize(objective.build());
        return model;
    }

    /** The name under which the file has a matrix that may have two. */
    private String oneOf(String preferred, String other) {
        if (data.isFilled(preferred) && data.isFilled(other)) {
            text.warn("the file has both " + preferred + " and " + other + "; " + other + " was ignored");
        }
        return data.isFilled(preferred) || !(data.has(other) || data.isFilled(other)) ? preferred : other;
    }

    /** Without cones, x is nonnegative. Other programs also call a matrix A, and keep bounds or costs under other names. */
    private void requirePlainLinearProgram() throws IOException {
        if (data.isFilled("K")) {
            throw text.error(
                    0, "K describes no variables; it must be a structure with one of " + String.join(", ", CONES));
        }
        for (String name : data.filledNames()) {
            if (!MATRICES.contains(name)) {
                throw text.error(
                        0,
                        "the file has " + Text.quote(name) + " but no K, so it may not be in SeDuMi's form; if it means"
                                + " min c'x with Ax = b and x >= 0, add K with K.l = length(c)");
            }
        }
        if (!data.isFilled("b") && !data.isFilled("c") && !data.isFilled("C")) {
            throw text.error(0, "the file has no b, c or K, so it is no problem in SeDuMi's form");
        }
    }

    private NumericArray finite(String name) throws IOException {
        NumericArray array = data.get(name);
        for (int k = 0; k < array.entries(); k++) {
            if (!Double.isFinite(array.value(k))) {
                throw text.error(0, name + " holds " + array.value(k));
            }
        }
        return array;
    }

    /** A single zero stands for all zeros. */
    private void requireLength(String name, NumericArray vector, long expected) throws IOException {
        if (vector.length() != expected && (vector.length() > 1 || vector.entries() > 0)) {
            throw text.error(0, name + " has " + vector.length() + " entries, but must have " + expected);
        }
        if (vector.length() == 0 && expected > 0) {
            text.warn("the file has no " + name + ", which was taken as zero");
        }
    }

    private void addCones() throws IOException {
        for (String field : OTHER_CONES) {
            if (data.has(field) ? data.get(field).entries() > 0 : data.isFilled(field)) {
                throw text.error(0, field + " is not supported, only K.f, K.l, K.q, K.r and K.s");
            }
        }
        for (int size : sizes("K.f", 1)) {
            addScalars(size, Double.NEGATIVE_INFINITY);
        }
        for (int size : sizes("K.l", 1)) {
            addScalars(size, 0);
        }
        for (int size : sizes("K.q", 1)) {
            List<Variable> x = addScalars(size, Double.NEGATIVE_INFINITY);
            model.add(SecondOrderCone.of(x.get(0), x.subList(1, size)));
        }
        for (int size : sizes("K.r", 2)) {
            List<Variable> x = addScalars(size, Double.NEGATIVE_INFINITY);
            model.add(SecondOrderCone.rotated(x.get(0), x.get(1), x.subList(2, size)));
        }
        for (int order : sizes("K.s", 1)) {
            matrices.put(length, model.psdMatrix("X" + (matrices.size() + 1), order));
            length += (long) order * order;
        }
    }

    /** The sizes other than 0, which programs write for none. */
    private int[] sizes(String field, int least) throws IOException {
        NumericArray array = data.get(field);
        int[] sizes = new int[array.entries()];
        for (int k = 0; k < sizes.length; k++) {
            sizes[k] = (int) array.value(k);
            if (sizes[k] != array.value(k) || sizes[k] < least || sizes[k] > InputLimits.COUNT) {
                throw text.error(0, field + " must hold whole numbers of " + least + " or more, not " + array.value(k));
            }
            text.reserveItems(sizes[k]);
        }
        return sizes;
    }

    private List<Variable> addScalars(int count, double lower) throws IOException {
        text.reserveItems(count);
        for (int k = 0; k < count; k++) {
            scalars.add(model.variable("x" + ++length, lower, Double.POSITIVE_INFINITY));
        }
        return List.copyOf(scalars.subList(scalars.size() - count, scalars.size()));
    }

    private Variable variable(long place) {
        if (place < scalars.size()) {
            return scalars.get((int) place);
        }
        Map.Entry<Long, MatrixVariable> holder = Objects.requireNonNull(matrices.floorEntry(place));
        long offset = place - holder.getKey();
        int order = holder.getValue().order();
        return holder.getValue().entry((int) (offset % order), (int) (offset / order));
    }
}
