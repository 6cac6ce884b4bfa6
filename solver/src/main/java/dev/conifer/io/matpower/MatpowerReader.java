package dev.conifer.io.matpower;

import dev.conifer.io.text.Text;
import dev.conifer.network.PowerNetwork;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a MATPOWER case of format version 1 or 2: runs its statements, and checks the tables row by row. */
public final class MatpowerReader {
    private final Text text;
    private final MatpowerScript script;
    private long line;

    private MatpowerReader(Text text) throws IOException {
        this.text = text;
        this.script = MatpowerScript.run(text);
    }

    public static PowerNetwork read(Text text) throws IOException {
        MatpowerReader reader = new MatpowerReader(text);
        try {
            return reader.network();
        } catch (IllegalArgumentException fault) {
            throw text.error(reader.line, String.valueOf(fault.getMessage()));
        }
    }

    private PowerNetwork network() throws IOException {
        MatlabMatrix base = required("baseMVA");
        if (!base.isNumber()) {
            throw text.error(0, script.nameOf("baseMVA") + " must be one number");
        }
        PowerNetwork.Builder network = PowerNetwork.builder(base.at(0, 0));
        addRows(required("bus"), network::addBus);
        addRows(required("gen"), network::addGenerator);
        addRows(required("branch"), network::addBranch);
        addRows(script.table("dcline"), network::addDcLine);
        // Last, so that a wrong number of costs is reported on their last line.
        addRows(script.table("gencost"), network::addCost);
        for (String field : script.otherFields()) {
            network.addOtherField(field);
        }
        return network.build();
    }

    private MatlabMatrix required(String field) throws IOException {
        MatlabMatrix table = script.table(field);
        if (table == null) {
            throw text.error(
                    text.lastDataLine(), "the case ends without " + script.nameOf(field) + "; it may be cut short");
        }
        return table;
    }

    private void addRows(@Nullable MatlabMatrix table, Consumer<double[]> add) {
        for (int index = 0; table != null && index < table.height(); index++) {
            line = index < table.lines().length ? table.lines()[index] : 0;
            add.accept(table.rows().get(index));
        }
    }
}
