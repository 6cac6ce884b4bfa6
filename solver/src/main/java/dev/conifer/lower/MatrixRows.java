package dev.conifer.lower;

import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Variable;
import dev.conifer.program.Pattern;
import dev.conifer.program.PatternedCone;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/** Writes the rows of a matrix variable or an LMI, one for each place in use. */
final class MatrixRows {
    private MatrixRows() {}

    static PatternedCone add(MatrixVariable matrix, SparseMatrix.Builder rows, DoubleList constants) {
        List<MatrixEntry> entries = matrix.entries();
        Pattern pattern = blank(matrix.order(), matrix.isHermitian(), entries.size());
        for (int place = 0; place < entries.size(); place++) {
            MatrixEntry entry = entries.get(place);
            pattern.rows()[place] = entry.row();
            pattern.columns()[place] = entry.column();
            pattern.imaginary()[place] = entry.isImaginary();
            rows.add(entry.index(), pattern.weight(place));
            rows.endRow();
            constants.add(0);
        }
        return new PatternedCone(pattern, true);
    }

    static PatternedCone add(Lmi lmi, List<Lmi.Term> terms, SparseMatrix.Builder rows, DoubleList constants) {
        long[] keys = new long[terms.size()];
        for (int k = 0; k < keys.length; k++) {
            Lmi.Term term = terms.get(k);
            keys[k] = ((long) term.column() * lmi.order() + term.row()) * 2 + (term.imaginary() ? 1 : 0);
        }
        long[] places = keys.clone();
        Arrays.sort(places);
        int count = 0;
        for (int k = 0; k < places.length; k++) {
            if (count == 0 || places[k] != places[count - 1]) {
                places[count++] = places[k];
            }
        }
        int[] placeOf = new int[keys.length];
        for (int k = 0; k < keys.length; k++) {
            placeOf[k] = Arrays.binarySearch(places, 0, count, keys[k]);
        }
        IndexSets termsAt = IndexSets.groupBy(placeOf, count);
        Pattern pattern = blank(lmi.order(), lmi.isHermitian(), count);
        for (int place = 0; place < count; place++) {
            double constant = 0;
            for (int k = termsAt.start(place); k < termsAt.end(place); k++) {
                Lmi.Term term = terms.get(termsAt.member(k));
                pattern.rows()[place] = term.row();
                pattern.columns()[place] = term.column();
                pattern.imaginary()[place] = term.imaginary();
                Variable variable = term.variable();
                if (variable == null) {
                    constant = pattern.weight(place) * term.coefficient();
                } else {
                    rows.add(variable.index(), pattern.weight(place) * term.coefficient());
                }
            }
            rows.endRow();
            constants.add(constant);
        }
        return new PatternedCone(pattern, false);
    }

    private static Pattern blank(int order, boolean hermitian, int size) {
        return new Pattern(order, hermitian, new int[size], new int[size], new boolean[size]);
    }
}
