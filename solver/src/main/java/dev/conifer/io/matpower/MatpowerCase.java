package dev.conifer.io.matpower;

import dev.conifer.network.PowerNetwork;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Builds a network from the matrices of a MATPOWER case, whichever kind of file held them, and checks them row by row. */
public final class MatpowerCase {
    /** The fields that make the network. */
    public static final List<String> TABLES =
            List.of("baseMVA", "bus", "gen", "branch", "gencost", "dcline", "dclinecost");

    /** Those that a case must have. */
    public static final List<String> REQUIRED = TABLES.subList(0, 4);

    private final Map<String, double[][]> tables;
    private String field = "baseMVA";
    private int row;

    /** What is wrong with a case, and where. */
    public static final class Fault extends Exception {
        private static final long serialVersionUID = 1L;

        private final String field;
        private final int row;

        private Fault(String message, String field, int row) {
            super(message);
            this.field = field;
            this.row = row;
        }

        /** One of {@link #TABLES}. */
        public String field() {
            return field;
        }

        /** The row of that table from 0, or -1 if the table as a whole is at fault. */
        public int row() {
            return row;
        }
    }

    private MatpowerCase(Map<String, double[][]> tables) {
        this.tables = tables;
    }

    /**
     * The network of a case.
     *
     * @param tables the rows of those {@link #TABLES} that the case has
     * @param fields the names of the case's fields that are not empty, whatever their type; the tables may be left out
     */
    public static PowerNetwork network(Map<String, double[][]> tables, Collection<String> fields) throws Fault {
        for (String table : TABLES) {
            if (!tables.containsKey(table) && fields.contains(table)) {
                throw new Fault(table + " must be a matrix of real numbers", table, -1);
            }
            if (!tables.containsKey(table) && REQUIRED.contains(table)) {
                throw new Fault("the case has no " + table, table, -1);
            }
        }
        MatpowerCase reader = new MatpowerCase(tables);
        try {
            return reader.build(fields);
        } catch (IllegalArgumentException fault) {
            throw new Fault(String.valueOf(fault.getMessage()), reader.field, reader.row);
        }
    }

    private PowerNetwork build(Collection<String> fields) throws Fault {
        double[][] base = rows("baseMVA");
        if (base.length != 1 || base[0].length != 1) {
            throw new Fault("baseMVA must be one number", "baseMVA", -1);
        }
        PowerNetwork.Builder network = PowerNetwork.builder(base[0][0]);
        addRows("bus", network::addBus);
        addRows("gen", network::addGenerator);
        addRows("branch", network::addBranch);
        addRows("dcline", network::addDcLine);
        addRows("dclinecost", network::addDcLineCost);
        // Last, so that a wrong number of costs is reported on their last row.
        addRows("gencost", network::addCost);
        for (String other : fields) {
            if (!TABLES.contains(other) && !other.equals("version")) {
                network.addOtherField(other);
            }
        }
        return network.build();
    }

    private double[][] rows(String table) {
        return tables.getOrDefault(table, new double[0][]);
    }

    private void addRows(String table, Consumer<double[]> add) {
        double[][] rows = rows(table);
        for (int index = 0; index < rows.length; index++) {
            field = table;
            row = index;
            add.accept(rows[index]);
        }
    }
}
