package dev.conifer.conformance.judge;

import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;

/** The real or imaginary part of an entry in the lower triangle of a matrix. */
record Position(int row, int column, boolean imaginary) {
    static Position diagonal(int index) {
        return new Position(index, index, false);
    }

    static Position of(MatrixEntry entry) {
        return new Position(entry.row(), entry.column(), entry.isImaginary());
    }

    static Position of(Lmi.Term term) {
        return new Position(term.row(), term.column(), term.imaginary());
    }
}
