package dev.conifer.io.matpower;

import dev.conifer.io.text.Text;
import dev.conifer.network.PowerNetwork;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Reads the text of a MATPOWER case of format version 1 or 2: runs its statements, and gives each fault its line. */
public final class MatpowerReader {
    private MatpowerReader() {}

    public static PowerNetwork read(Text text) throws IOException {
        MatpowerScript script = MatpowerScript.run(text);
        Map<String, double[][]> tables = new HashMap<>();
        for (String field : MatpowerCase.TABLES) {
            MatlabMatrix table = script.table(field);
            if (table != null) {
                tables.put(field, table.rows().toArray(new double[0][]));
            } else if (MatpowerCase.REQUIRED.contains(field)) {
                throw text.error(
                        text.lastDataLine(), "the case ends without " + script.nameOf(field) + "; it may be cut short");
            }
        }
        try {
            return MatpowerCase.network(tables, script.otherFields());
        } catch (MatpowerCase.Fault fault) {
            MatlabMatrix table = script.table(fault.field());
            throw text.error(table == null ? 0 : table.line(fault.row()), String.valueOf(fault.getMessage()));
        }
    }
}
