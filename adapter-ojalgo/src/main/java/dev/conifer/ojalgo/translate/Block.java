package dev.conifer.ojalgo.translate;

import dev.conifer.model.InvalidModelException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/**
 * A matrix variable, matrix inequality or cone in an ojAlgo model. It is declared by a {@link Marker} named {@code
 * conifer.KIND.NAME} whose constant is the size. Its members are named after their {@link Place}.
 */
public record Block(Kind kind, String name, int size) {
    /** A power cone keeps its weights as constants beside its members. */
    static final int WEIGHT_COLUMN = 1;

    /** What a block stands for. */
    public enum Kind {
        PSD("matrix variable", 1),
        LMI("matrix inequality", 1),
        CONE("cone", 1),
        ROTATED("rotated cone", 2),
        EXPONENTIAL("exponential cone", 3),
        DUAL_EXPONENTIAL("dual exponential cone", 3),
        POWER("power cone", 1),
        DUAL_POWER("dual power cone", 1);

        private final String noun;
        private final int leastSize;
        private final String prefix = Marker.PREFIX + name().toLowerCase(Locale.ROOT) + ".";

        Kind(String noun, int leastSize) {
            this.noun = noun;
            this.leastSize = leastSize;
        }
    }

    /** Adds a block to a model. */
    public static Block declare(ExpressionsBasedModel model, Kind kind, String name, int size) {
        Block block = new Block(kind, Objects.requireNonNull(name), size);
        if (size < kind.leastSize) {
            throw new InvalidModelException(
                    block + " has the size " + size + "; it must be at least " + kind.leastSize);
        }
        for (Kind other : Kind.values()) {
            if (model.getExpression(other.prefix + name) != null) {
                throw new InvalidModelException("the model already has a " + other.noun + " named " + name);
            }
        }
        Marker.setConstant(Marker.named(model, kind.prefix + name), BigDecimal.valueOf(size));
        return block;
    }

    /** Adds a power cone or its dual. */
    public static Block declareWeighted(
            ExpressionsBasedModel model, Kind kind, String name, int size, double[] weights) {
        if (weights.length == 0
                || weights.length > size
                || !Arrays.stream(weights).allMatch(weight -> weight > 0 && Double.isFinite(weight))) {
            throw new InvalidModelException(new Block(kind, name, size) + " of size " + size
                    + " needs positive weights for one or more of its members, not " + Arrays.toString(weights));
        }
        Block block = declare(model, kind, name, size);
        for (int i = 0; i < weights.length; i++) {
            Expression marker = Marker.named(model, new Place(name, i, WEIGHT_COLUMN).name());
            Marker.setConstant(marker, BigDecimal.valueOf(weights[i]));
        }
        return block;
    }

    /** The block of that kind and name, if the model has one. */
    public static Optional<Block> find(ExpressionsBasedModel model, Kind kind, String name) {
        return Optional.ofNullable(model.getExpression(kind.prefix + name)).map(Block::declaredBy);
    }

    static @Nullable Block declaredBy(Expression marker) {
        for (Kind kind : Kind.values()) {
            if (marker.getName().startsWith(kind.prefix)) {
                String name = marker.getName().substring(kind.prefix.length());
                return new Block(kind, name, Marker.constant(marker).intValue());
            }
        }
        return null;
    }

    /** The place of an entry, in the lower triangle. A cone's members stand in column 0. */
    public Place place(int row, int column) {
        if (Math.min(row, column) < 0 || Math.max(row, column) >= size) {
            String index = kind == Kind.PSD || kind == Kind.LMI ? row + "," + column : Integer.toString(row);
            throw new InvalidModelException(this + " of size " + size + " has no entry [" + index + "]");
        }
        return new Place(name, Math.max(row, column), Math.min(row, column));
    }

    @Override
    public String toString() {
        return kind.noun + " " + name;
    }
}
