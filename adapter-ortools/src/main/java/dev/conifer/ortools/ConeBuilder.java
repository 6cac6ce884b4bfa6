package dev.conifer.ortools;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import dev.conifer.ortools.ConeAnnotations.Kind;
import dev.conifer.ortools.ConeAnnotations.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Adds positive semidefinite matrix variables, linear matrix inequalities, and second-order, exponential and power cones
 * to a model proto. Every call writes straight into the proto, and variables are named by their index in it.
 *
 * <p>The cones survive serialisation. {@link ConiferMPSolver} solves such a model; OR-Tools' own backends refuse it.
 * Each cone takes one place among the general constraints, which must not be reordered afterwards.
 */
public final class ConeBuilder {
    private final MPModelProto.Builder model;

    private ConeBuilder(MPModelProto.Builder model) {
        this.model = model;
    }

    /** A builder that writes into the given model. */
    public static ConeBuilder on(MPModelProto.Builder model) {
        return new ConeBuilder(Objects.requireNonNull(model));
    }

    /** Adds a symmetric positive semidefinite matrix of unknowns. */
    public PsdMatrix psdMatrix(String name, int order) {
        return new PsdMatrix(name, new Writer(name, Kind.PSD, order));
    }

    /** Requires a symmetric matrix of affine entries, all zero at first, to be positive semidefinite. */
    public MatrixInequality lmi(String name, int order) {
        return new MatrixInequality(new Writer(name, Kind.LMI, order));
    }

    /** Requires {@code m[0] >= |(m[1], m[2], ...)|} of {@code size} affine members, all zero at first. */
    public VectorCone secondOrderCone(String name, int size) {
        return new VectorCone(new Writer(name, Kind.SECOND_ORDER, size));
    }

    /** Requires {@code 2 m[0] m[1] >= |(m[2], m[3], ...)|^2} and {@code m[0], m[1] >= 0} of {@code size} members. */
    public VectorCone rotatedCone(String name, int size) {
        return new VectorCone(new Writer(name, Kind.ROTATED, size));
    }

    /** Requires {@code m[0] >= m[1] exp(m[2] / m[1])} with {@code m[1] > 0}, or a limit of such points, of three members. */
    public VectorCone exponentialCone(String name) {
        return new VectorCone(new Writer(name, Kind.EXPONENTIAL, 3));
    }

    /** Requires {@code m[0] >= -m[2] exp(m[1] / m[2] - 1)} with {@code m[2] < 0}, or a limit of such points. */
    public VectorCone dualExponentialCone(String name) {
        return new VectorCone(new Writer(name, Kind.DUAL_EXPONENTIAL, 3));
    }

    /**
     * Requires {@code m[0]^a[0] ... m[k-1]^a[k-1] >= |(m[k], ...)|} of {@code size} members, of which the first k are
     * nonnegative. The exponents a are the k positive weights over their sum.
     */
    public VectorCone powerCone(String name, int size, double... weights) {
        return new VectorCone(new Writer(name, Kind.POWER, size, weights));
    }

    /** The dual of a power cone, which has {@code m[i] / a[i]} in place of each of the first k members. */
    public VectorCone dualPowerCone(String name, int size, double... weights) {
        return new VectorCone(new Writer(name, Kind.DUAL_POWER, size, weights));
    }

    /** A matrix variable. Only the entries that are asked for become variables, so a sparse model stays small. */
    public final class PsdMatrix {
        private final String name;
        private final Writer writer;
        private final Map<List<Integer>, Integer> entries = new HashMap<>();

        private PsdMatrix(String name, Writer writer) {
            this.name = name;
            this.writer = writer;
        }

        /**
         * The index of the variable that is both {@code X[row, column]} and {@code X[column, row]}. The first call
         * appends it to the model, without bounds or cost.
         */
        public int entry(int row, int column) {
            return entries.computeIfAbsent(List.of(Math.max(row, column), Math.min(row, column)), place -> {
                int variable = model.getVariableCount();
                writer.write(new Term(row, column, variable, 1), variable + 1);
                model.addVariable(MPVariableProto.newBuilder().setName(name + "[" + row + "," + column + "]"));
                return variable;
            });
        }
    }

    /** The entries of a linear matrix inequality. Whatever is added is mirrored, and repeated terms add up. */
    public static final class MatrixInequality {
        private final Writer writer;

        private MatrixInequality(Writer writer) {
            this.writer = writer;
        }

        /** Adds a constant to an entry. */
        public MatrixInequality addConstant(int row, int column, double constant) {
            writer.constant(row, column, constant);
            return this;
        }

        /** Adds {@code coefficient * variable} to an entry. */
        public MatrixInequality addTerm(int row, int column, int variable, double coefficient) {
            writer.term(row, column, variable, coefficient);
            return this;
        }
    }

    /** The members of a cone of vectors. Repeated terms add up. */
    public static final class VectorCone {
        private final Writer writer;

        private VectorCone(Writer writer) {
            this.writer = writer;
        }

        /** Adds a constant to a member. */
        public VectorCone addConstant(int member, double constant) {
            writer.constant(member, 0, constant);
            return this;
        }

        /** Adds {@code coefficient * variable} to a member. */
        public VectorCone addTerm(int member, int variable, double coefficient) {
            writer.term(member, 0, variable, coefficient);
            return this;
        }
    }

    /** Checks the terms of one cone and writes them. */
    private final class Writer {
        private final Kind kind;
        private final int size;
        private final int cone;

        Writer(String name, Kind kind, int size, double... weights) {
            List<Double> listed = Arrays.stream(weights).boxed().toList();
            ConeAnnotations.checkHeader(kind, size, listed);
            this.kind = kind;
            this.size = size;
            this.cone = ConeAnnotations.addCone(model, name, kind, size, listed);
        }

        void constant(int row, int column, double constant) {
            write(new Term(row, column, ConeAnnotations.CONSTANT, constant), model.getVariableCount());
        }

        void term(int row, int column, int variable, double coefficient) {
            if (variable < 0) {
                throw new IllegalArgumentException("there is no variable " + variable);
            }
            write(new Term(row, column, variable, coefficient), model.getVariableCount());
        }

        void write(Term term, int variables) {
            ConeAnnotations.checkTerm(kind, size, term, variables);
            ConeAnnotations.addTerm(model, cone, term);
        }
    }
}
