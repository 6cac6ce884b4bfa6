package dev.conifer.io.matpower;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** MATPOWER's names for the columns of its tables. */
final class MatpowerColumns {
    /** The functions that {@code define_constants} calls. */
    static final List<String> FUNCTIONS = List.of("idx_bus", "idx_brch", "idx_gen", "idx_cost");

    private MatpowerColumns() {}

    /** The usual name and the value of each result of an index function, in order; empty for any other name. */
    static Map<String, Integer> results(String function) {
        Map<String, Integer> results = new LinkedHashMap<>();
        switch (function) {
            case "idx_bus" -> {
                number(results, 1, "PQ PV REF NONE");
                number(results, 1, "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN");
                number(results, 14, "LAM_P LAM_Q MU_VMAX MU_VMIN");
            }
            case "idx_brch" -> {
                number(results, 1, "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS");
                number(results, 14, "PF QF PT QT MU_SF MU_ST");
                number(results, 12, "ANGMIN ANGMAX");
                number(results, 20, "MU_ANGMIN MU_ANGMAX");
            }
            case "idx_gen" -> {
                number(results, 1, "GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN");
                number(results, 22, "MU_PMAX MU_PMIN MU_QMAX MU_QMIN");
                number(results, 11, "PC1 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF");
            }
            case "idx_cost" -> {
                number(results, 1, "PW_LINEAR POLYNOMIAL");
                number(results, 1, "MODEL STARTUP SHUTDOWN NCOST COST");
            }
            default -> {}
        }
        return results;
    }

    private static void number(Map<String, Integer> results, int first, String names) {
        int value = first;
        for (String name : names.split(" ", -1)) {
            results.put(name, value++);
        }
    }
}
