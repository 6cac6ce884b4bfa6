package dev.conifer.ojalgo;

import dev.conifer.ojalgo.translate.Block;
import dev.conifer.ojalgo.translate.Marker;
import dev.conifer.ojalgo.translate.Place;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.structure.Access2D;

/**
 * A symmetric positive semidefinite matrix of variables in an ojAlgo model. An entry becomes an ordinary {@link Variable}
 * when it is first asked for, so the cost follows the entries in use and not the order. Indices start at 0.
 *
 * <pre>{@code
 * PsdMatrix x = PsdMatrix.create(model, "X", 3);
 * x.addTrace(model.newExpression("trace")).level(1);
 * x.entry(0, 1).weight(2);
 * }</pre>
 */
public final class PsdMatrix {
    private final ExpressionsBasedModel model;
    private final Block block;
    private final Map<Long, Variable> entries = new HashMap<>();
    private int variablesSeen;

    private PsdMatrix(ExpressionsBasedModel model, Block block, int variablesSeen) {
        this.model = model;
        this.block = block;
        this.variablesSeen = variablesSeen;
    }

    /** Adds a matrix variable under a name that no other matrix or cone of the model has. */
    public static PsdMatrix create(ExpressionsBasedModel model, String name, int order) {
        return new PsdMatrix(model, Block.declare(model, Block.Kind.PSD, name, order), model.countVariables());
    }

    /** Finds a matrix variable again, as in a copy of the model or in one read from a file. */
    public static Optional<PsdMatrix> find(ExpressionsBasedModel model, String name) {
        return Block.find(model, Block.Kind.PSD, name).map(block -> new PsdMatrix(model, block, 0));
    }

    /** The given name. */
    public String name() {
        return block.name();
    }

    /** The number of rows and of columns. */
    public int order() {
        return block.size();
    }

    /** The variable {@code X[row, column]}, which is also {@code X[column, row]}. */
    public Variable entry(int row, int column) {
        Place place = block.place(row, column);
        collectEntries();
        Long key = key(place);
        Variable entry = entries.get(key);
        if (entry == null) {
            entry = model.newVariable(place.name());
            Marker.protect(model, entry);
            entries.put(key, entry);
            variablesSeen = model.countVariables();
        }
        return entry;
    }

    /** Adds the sum of the diagonal to an expression, and returns the expression. */
    public Expression addTrace(Expression target) {
        for (int i = 0; i < order(); i++) {
            target.add(entry(i, i), 1);
        }
        return target;
    }

    /** Adds {@code tr(C X)} for a symmetric, dense or sparse C to an expression, and returns the expression. */
    public Expression addInnerProduct(Expression target, Access2D<?> c) {
        for (Stores.Element term : Stores.lowerTriangle(block, c)) {
            target.add(entry(term.row(), term.column()), term.row() == term.column() ? term.value() : 2 * term.value());
        }
        return target;
    }

    /** Catches up with the entries that came with the model or were made through another handle. */
    private void collectEntries() {
        while (variablesSeen < model.countVariables()) {
            Variable variable = model.getVariable(variablesSeen++);
            Place place = Place.parse(variable.getName());
            if (place != null && place.block().equals(name())) {
                entries.put(key(place), variable);
            }
        }
    }

    /** An odd multiplier keeps keys distinct and stops banded patterns from colliding in the hash table. */
    private long key(Place place) {
        return ((long) place.row() * order() + place.column()) * 0x9E3779B97F4A7C15L;
    }

    @Override
    public String toString() {
        return block.toString();
    }
}
