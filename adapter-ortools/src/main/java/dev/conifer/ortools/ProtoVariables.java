package dev.conifer.ortools;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.ortools.ConeAnnotations.Kind;
import dev.conifer.ortools.ConeAnnotations.StoredCone;
import dev.conifer.ortools.ConeAnnotations.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The variables of a proto in a Conifer model, at the same indices, and checked sums of them. */
final class ProtoVariables {
    private final List<Variable> variables = new ArrayList<>();

    private record MatrixPlace(MatrixVariable matrix, int row, int column) {}

    /** Adds the variables to an empty model. */
    ProtoVariables(MPModelProto proto, Map<Integer, StoredCone> cones, Model model) {
        Map<Integer, MatrixPlace> places = matrixPlaces(proto, cones, model);
        for (MPVariableProto source : proto.getVariableList()) {
            int index = variables.size();
            MatrixPlace place = places.get(index);
            Variable variable = place == null
                    ? model.variable(source.getName().isEmpty() ? "x" + index : source.getName())
                    : place.matrix.entry(place.row, place.column);
            if (variable.index() != index) {
                throw new InvalidModelException("two variables claim to be " + variable);
            }
            variables.add(variable.setBounds(source.getLowerBound(), source.getUpperBound())
                    .setInteger(source.getIsInteger()));
        }
    }

    private static Map<Integer, MatrixPlace> matrixPlaces(
            MPModelProto proto, Map<Integer, StoredCone> cones, Model model) {
        Map<Integer, MatrixPlace> places = new HashMap<>();
        cones.forEach((index, cone) -> {
            if (cone.kind() == Kind.PSD) {
                MatrixVariable matrix =
                        model.psdMatrix(proto.getGeneralConstraint(index).getName(), cone.size());
                for (Term term : cone.terms()) {
                    if (places.put(term.variable(), new MatrixPlace(matrix, term.row(), term.column())) != null) {
                        throw new InvalidModelException("variable " + term.variable() + " is two matrix entries");
                    }
                }
            }
        });
        return places;
    }

    Variable get(String owner, int index) {
        if (index < 0 || index >= variables.size()) {
            throw new InvalidModelException(
                    owner + " uses variable " + index + ", but the model has " + variables.size() + " variables");
        }
        return variables.get(index);
    }

    List<Variable> get(String owner, List<Integer> indices) {
        return indices.stream().map(index -> get(owner, index)).toList();
    }

    Expression linear(String owner, List<Integer> indices, List<Double> coefficients) {
        checkLengths(owner, indices, coefficients);
        checkDistinct(owner, indices);
        Expression.Builder sum = Expression.builder();
        for (int k = 0; k < indices.size(); k++) {
            sum.add(finite(owner, coefficients.get(k)), get(owner, indices.get(k)));
        }
        return sum.build();
    }

    /** The plain sum of products: OR-Tools implies no factor 1/2 and no mirrored term. */
    Expression quadratic(String owner, List<Integer> first, List<Integer> second, List<Double> coefficients) {
        checkLengths(owner, first, coefficients);
        checkLengths(owner, second, coefficients);
        Expression.Builder sum = Expression.builder();
        for (int k = 0; k < first.size(); k++) {
            sum.add(finite(owner, coefficients.get(k)), get(owner, first.get(k)), get(owner, second.get(k)));
        }
        return sum.build();
    }

    static void checkLengths(String owner, List<Integer> indices, List<? extends Number> numbers) {
        if (indices.size() != numbers.size()) {
            throw new InvalidModelException(
                    owner + " has " + indices.size() + " variables but " + numbers.size() + " coefficients");
        }
    }

    /** OR-Tools refuses a variable that a linear sum, a set or a hint names twice. Products may repeat. */
    static void checkDistinct(String owner, List<Integer> indices) {
        Set<Integer> seen = new HashSet<>();
        for (Integer index : indices) {
            if (!seen.add(index)) {
                throw new InvalidModelException(owner + " has var_index " + index + " several times");
            }
        }
    }

    static double finite(String owner, double number) {
        if (!Double.isFinite(number)) {
            throw new InvalidModelException(owner + " has the coefficient " + number);
        }
        return number;
    }
}
