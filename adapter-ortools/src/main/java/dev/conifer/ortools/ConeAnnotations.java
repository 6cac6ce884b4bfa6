package dev.conifer.ortools;

import com.google.ortools.linearsolver.MPGeneralConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelProto.Annotation;
import com.google.ortools.linearsolver.MPModelProto.Annotation.TargetType;
import dev.conifer.model.InvalidModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * How cones travel in a model proto, which has no message for them.
 *
 * <p>A cone is a general constraint of no type. Every OR-Tools backend refuses such a model, so none can solve it
 * without its cones. The data is in annotations of that constraint: one header, {@code KIND SIZE} and then a power
 * cone's weights, and any number of terms, {@code ROW COLUMN VARIABLE COEFFICIENT}.
 */
final class ConeAnnotations {
    /** Stands for the variable in a constant term. */
    static final int CONSTANT = -1;

    private static final String PREFIX = "conifer.";
    private static final String HEADER = PREFIX + "cone";
    private static final String TERM = PREFIX + "term";

    enum Kind {
        /** Each term names the variable that is one entry of a matrix. */
        PSD,
        LMI,
        /** The row of a term is the position of its member; the column is 0. */
        SECOND_ORDER,
        ROTATED,
        EXPONENTIAL,
        DUAL_EXPONENTIAL,
        POWER,
        DUAL_POWER
    }

    record Term(int row, int column, int variable, double coefficient) {}

    record StoredCone(Kind kind, int size, List<Double> weights, List<Term> terms) {}

    private ConeAnnotations() {}

    /** Adds a cone without terms and returns its index among the general constraints. */
    static int addCone(MPModelProto.Builder model, String name, Kind kind, int size, List<Double> weights) {
        int index = model.getGeneralConstraintCount();
        model.addGeneralConstraint(MPGeneralConstraintProto.newBuilder().setName(name));
        annotate(
                model,
                index,
                HEADER,
                kind + " " + size + weights.stream().map(weight -> " " + weight).collect(Collectors.joining()));
        return index;
    }

    static void addTerm(MPModelProto.Builder model, int cone, Term term) {
        annotate(model, cone, TERM, term.row + " " + term.column + " " + term.variable + " " + term.coefficient);
    }

    private static void annotate(MPModelProto.Builder model, int cone, String key, String value) {
        model.addAnnotation(Annotation.newBuilder()
                .setTargetType(TargetType.GENERAL_CONSTRAINT)
                .setTargetIndex(cone)
                .setPayloadKey(key)
                .setPayloadValue(value));
    }

    /** The cones of a model, by their index among the general constraints. Other people's annotations are skipped. */
    static Map<Integer, StoredCone> read(MPModelProto model) {
        Map<Integer, StoredCone> cones = new TreeMap<>();
        for (int k = 0; k < model.getAnnotationCount(); k++) {
            Annotation annotation = model.getAnnotation(k);
            if (annotation.getPayloadKey().startsWith(PREFIX)) {
                try {
                    read(model, annotation, cones);
                } catch (IllegalArgumentException fault) {
                    throw new InvalidModelException("annotation " + k + " (" + annotation.getPayloadKey() + ": "
                            + annotation.getPayloadValue() + ") is damaged: " + fault.getMessage());
                }
            }
        }
        return cones;
    }

    private static void read(MPModelProto model, Annotation annotation, Map<Integer, StoredCone> cones) {
        int index = annotation.getTargetIndex();
        if (annotation.getTargetType() != TargetType.GENERAL_CONSTRAINT
                || index < 0
                || index >= model.getGeneralConstraintCount()
                || !isUntyped(model.getGeneralConstraint(index))) {
            throw new IllegalArgumentException("its target is not a general constraint without a type");
        }
        String[] fields = annotation.getPayloadValue().split(" ", -1);
        StoredCone cone = cones.get(index);
        if (cone == null && annotation.getPayloadKey().equals(HEADER) && fields.length >= 2) {
            List<Double> weights =
                    Arrays.stream(fields).skip(2).map(Double::valueOf).toList();
            cone = new StoredCone(Kind.valueOf(fields[0]), Integer.parseInt(fields[1]), weights, new ArrayList<>());
            checkHeader(cone.kind, cone.size, weights);
            cones.put(index, cone);
        } else if (cone != null && annotation.getPayloadKey().equals(TERM) && fields.length == 4) {
            Term term = new Term(
                    Integer.parseInt(fields[0]),
                    Integer.parseInt(fields[1]),
                    Integer.parseInt(fields[2]),
                    Double.parseDouble(fields[3]));
            checkTerm(cone.kind, cone.size, term, model.getVariableCount());
            cone.terms.add(term);
        } else {
            throw new IllegalArgumentException("a cone has one header of two fields or more, then terms of four");
        }
    }

    static boolean isUntyped(MPGeneralConstraintProto constraint) {
        return constraint.getGeneralConstraintCase()
                == MPGeneralConstraintProto.GeneralConstraintCase.GENERALCONSTRAINT_NOT_SET;
    }

    static void checkHeader(Kind kind, int size, List<Double> weights) {
        boolean weighted = kind == Kind.POWER || kind == Kind.DUAL_POWER;
        if (weights.isEmpty() == weighted
                || !weights.stream().allMatch(weight -> weight > 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException("the weights must be "
                    + (weighted ? "one or more positive numbers" : "left out") + ", not " + weights);
        }
        if ((kind == Kind.EXPONENTIAL || kind == Kind.DUAL_EXPONENTIAL) && size != 3) {
            throw new IllegalArgumentException("the size must be 3, not " + size);
        }
        int least = kind == Kind.ROTATED ? 2 : Math.max(1, weights.size());
        if (size < least) {
            throw new IllegalArgumentException("the size must be at least " + least + ", not " + size);
        }
    }

    static void checkTerm(Kind kind, int size, Term term, int variables) {
        boolean matrix = kind == Kind.PSD || kind == Kind.LMI;
        if (term.row < 0 || term.row >= size || term.column < 0 || term.column >= (matrix ? size : 1)) {
            String place = matrix ? "entry [" + term.row + "," + term.column + "]" : "member " + term.row;
            throw new IllegalArgumentException("there is no " + place + " in a cone of size " + size);
        }
        if (term.variable < (kind == Kind.PSD ? 0 : CONSTANT) || term.variable >= variables) {
            throw new IllegalArgumentException("there is no variable " + term.variable);
        }
        if (kind == Kind.PSD ? term.coefficient != 1 : !Double.isFinite(term.coefficient)) {
            throw new IllegalArgumentException("a coefficient cannot be " + term.coefficient);
        }
    }
}
