package dev.conifer.io.lp;

import dev.conifer.model.Expression;
import java.math.BigDecimal;

/**
 * A row of an MPS file. With the right side b, a range r stretches an L row down to {@code b - |r|}, a G row up to
 * {@code b + |r|}, and an E row to {@code b + r}.
 */
final class MpsRow {
    final Expression.Builder terms = Expression.builder();
    double rightSide;

    /** NaN if the file gives none. */
    double range = Double.NaN;

    private final char type;

    MpsRow(char type) {
        this.type = type;
    }

    double lower() {
        return type == 'L' || (type == 'E' && range < 0) ? farLimit(-1) : rightSide;
    }

    double upper() {
        return type == 'G' || (type == 'E' && range > 0) ? farLimit(1) : rightSide;
    }

    /** Adds in decimal, so that 0.1 and 0.2 give the 0.3 that the file means. */
    private double farLimit(int direction) {
        return Double.isNaN(range)
                ? direction * Double.POSITIVE_INFINITY
                : BigDecimal.valueOf(rightSide)
                        .add(BigDecimal.valueOf(direction * Math.abs(range)))
                        .doubleValue();
    }
}
