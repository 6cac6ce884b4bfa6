package dev.conifer.io.mat;

import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The matrices of one problem: those at the top of a file, or the fields of the one structure that holds it. */
final class MatVariables {
    private final Text text;
    private final Workspace.Contents file;
    private final String prefix;

    private MatVariables(Text text, Workspace.Contents file, String prefix) {
        this.text = text;
        this.file = file;
        this.prefix = prefix;
    }

    static MatVariables read(Text text) throws IOException {
        try {
            return new MatVariables(text, Workspace.read(text), "");
        } catch (LinkageError absent) {
            throw text.error(0, "reading a MATLAB file needs us.hebi.matlab.mat:mfl-core, which was not found");
        }
    }

    /** The level that has a matrix of one of some names, if there is one. Copies in a structure within it do not count. */
    Optional<MatVariables> holding(String... names) throws IOException {
        List<String> prefixes = new ArrayList<>();
        for (String path : file.arrays().keySet()) {
            String level = path.substring(0, path.lastIndexOf('.') + 1);
            if (List.of(names).contains(path.substring(level.length())) && !prefixes.contains(level)) {
                prefixes.add(level);
            }
        }
        List<String> all = List.copyOf(prefixes);
        prefixes.removeIf(inner ->
                all.stream().anyMatch(outer -> !outer.isEmpty() && !inner.equals(outer) && inner.startsWith(outer)));
        if (prefixes.size() > 1) {
            throw text.error(
                    0,
                    "both " + Text.quote(prefixes.get(0) + names[0]) + " and " + Text.quote(prefixes.get(1) + names[0])
                            + " could be the problem's; save one problem a file");
        }
        return prefixes.stream().findFirst().map(level -> new MatVariables(text, file, level));
    }

    /** The names on this level whose values are not empty. */
    List<String> filledNames() {
        return file.filled().stream()
                .filter(path -> path.startsWith(prefix) && path.indexOf('.', prefix.length()) < 0)
                .map(path -> path.substring(prefix.length()))
                .toList();
    }

    boolean has(String name) {
        return file.arrays().containsKey(prefix + name);
    }

    /** Whether a name has a value that is not empty, of any type. */
    boolean isFilled(String name) {
        return file.filled().contains(prefix + name);
    }

    /** A real matrix, which is empty if the file lacks it. */
    NumericArray get(String name) throws IOException {
        if (!has(name) && isFilled(name)) {
            throw text.error(
                    0, name + " must be a matrix of numbers, not a cell array, a text or an array of more dimensions");
        }
        NumericArray array = file.arrays().getOrDefault(prefix + name, new NumericArray(0, 0));
        if (array.isComplex()) {
            throw text.error(0, name + " is complex, which is not supported");
        }
        return array;
    }

    /** The same by rows, with its zeros. */
    double[][] table(String name) throws IOException {
        NumericArray array = get(name);
        text.reserveItems(array.rows());
        text.reserve(Double.BYTES * Math.min(array.length(), 1L << 48));
        double[][] table = new double[array.columns() == 0 ? 0 : array.rows()][array.columns()];
        for (int entry = 0; entry < array.entries(); entry++) {
            table[array.row(entry)][array.column(entry)] = array.value(entry);
        }
        return table;
    }
}
