package dev.conifer.io.mat;

import dev.conifer.io.matpower.MatpowerCase;
import dev.conifer.io.text.Text;
import dev.conifer.model.Model;
import dev.conifer.network.PowerNetwork;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Reads the problem that a MATLAB file of version 5 to 7 holds, and tells its kind by the names of its matrices. */
public final class MatReaders {
    private static final String[] CONSTRAINTS = {"A", "At"};
    private static final String BUSES = "bus";

    private MatReaders() {}

    /** A conic problem in SeDuMi's form. */
    public static Model model(Text text) throws IOException {
        MatVariables file = MatVariables.read(text);
        if (file.holding(BUSES).isPresent()) {
            throw text.error(0, "this is a MATPOWER case; use the command opf");
        }
        Optional<MatVariables> problem = file.holding(CONSTRAINTS);
        if (problem.isEmpty()) {
            throw text.error(0, "the file has no matrix A or At; a problem in SeDuMi's form has A, b, c and K");
        }
        return new SedumiReader(text, problem.get()).model();
    }

    /** A MATPOWER case, as its {@code savecase} writes it. */
    public static PowerNetwork network(Text text) throws IOException {
        MatVariables file = MatVariables.read(text);
        Optional<MatVariables> found = file.holding(BUSES);
        if (found.isEmpty()) {
            String advice = file.holding(CONSTRAINTS).isPresent()
                    ? "; for a problem in SeDuMi's form use the command solve"
                    : "";
            throw text.error(0, "the file has no matrix bus, so it is no MATPOWER case" + advice);
        }
        Map<String, double[][]> tables = new HashMap<>();
        for (String name : MatpowerCase.TABLES) {
            if (found.get().has(name)) {
                tables.put(name, found.get().table(name));
            }
        }
        try {
            return MatpowerCase.network(tables, found.get().filledNames());
        } catch (MatpowerCase.Fault fault) {
            String place = fault.row() < 0 ? "" : fault.field() + ", row " + (fault.row() + 1) + ": ";
            throw text.error(0, place + fault.getMessage());
        }
    }
}
