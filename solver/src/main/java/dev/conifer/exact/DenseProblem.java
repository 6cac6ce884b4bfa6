package dev.conifer.exact;

import dev.conifer.dense.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A block or a node: maximise {@code constant + s'Js / 2} under rows, with {@code s0 = 1} and J zero on its diagonal. */
final class DenseProblem {
    private final double constant;
    private final double[][] couplings;
    private final List<LinearForm> rows;

    DenseProblem(double constant, double[][] couplings, List<LinearForm> rows) {
        this.constant = constant;
        this.couplings = couplings;
        this.rows = rows;
    }

    int order() {
        return couplings.length;
    }

    double constant() {
        return constant;
    }

    double[][] couplings() {
        return couplings;
    }

    List<LinearForm> rows() {
        return rows;
    }

    /** No value is further than this from the constant. */
    double reach() {
        double sum = 0;
        for (int j = 0; j < order(); j++) {
            for (int i = 0; i < j; i++) {
                sum += Math.abs(couplings[j][i]);
            }
        }
        return sum;
    }

    double value(double[] spins) {
        double sum = constant;
        for (int j = 0; j < order(); j++) {
            sum += spins[j] * Vectors.dot(couplings[j], spins, 0, j);
        }
        return sum;
    }

    boolean allows(double[] spins) {
        for (LinearForm row : rows) {
            if (row.at(spins) < 0) {
                return false;
            }
        }
        return true;
    }

    /** The problem in the folded spins, without the rows that then always hold. */
    DenseProblem folded(Folding folding) {
        double[][] sums = folding.sum(couplings);
        double inner = 0;
        for (int v = 0; v < sums.length; v++) {
            inner += sums[v][v];
            sums[v][v] = 0;
        }
        List<LinearForm> kept = new ArrayList<>();
        for (LinearForm row : rows) {
            LinearForm folded = row.folded(folding);
            if (folded.least() < 0) {
                kept.add(folded);
            }
        }
        return new DenseProblem(constant + inner / 2, sums, kept);
    }

    boolean hasImpossibleRow() {
        for (LinearForm row : rows) {
            if (row.most() < 0) {
                return true;
            }
        }
        return false;
    }

    /** A spin whose other value would break a row by itself, or null. */
    @Nullable
    Tie forcedTie() {
        for (LinearForm row : rows) {
            double slack = row.most();
            for (int k = 0; k < row.size(); k++) {
                if (row.vertex(k) > 0 && 2 * Math.abs(row.coefficient(k)) > slack) {
                    return new Tie(0, row.vertex(k), row.coefficient(k) > 0);
                }
            }
        }
        return null;
    }

    /** Offers the incumbent every point that beats it. */
    void enumerate(Incumbent best) {
        double[] spins = new double[order()];
        spins[0] = 1;
        enumerate(spins, 1, constant, best);
    }

    private void enumerate(double[] spins, int next, double value, Incumbent best) {
        if (next < spins.length) {
            double field = Vectors.dot(couplings[next], spins, 0, next);
            for (int spin = 1; spin >= -1; spin -= 2) {
                spins[next] = spin;
                enumerate(spins, next + 1, value + spin * field, best);
            }
        } else if (value > best.value() && allows(spins)) {
            best.offer(spins, value);
        }
    }
}
