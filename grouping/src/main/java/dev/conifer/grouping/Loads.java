package dev.conifer.grouping;

import java.util.List;

/** The loads of the groups under all limits, as vertices come and go. */
final class Loads {
    private final LoadLimit[] limits;
    private final long[][] loads;

    /** All groups start empty. */
    Loads(List<LoadLimit> limits, int groups) {
        this.limits = limits.toArray(LoadLimit[]::new);
        loads = new long[limits.size()][groups];
    }

    void add(int vertex, int group) {
        for (int l = 0; l < limits.length; l++) {
            loads[l][group] += limits[l].sizes()[vertex];
        }
    }

    void remove(int vertex, int group) {
        for (int l = 0; l < limits.length; l++) {
            loads[l][group] -= limits[l].sizes()[vertex];
        }
    }

    boolean fits(int vertex, int group) {
        for (int l = 0; l < limits.length; l++) {
            if (loads[l][group] + limits[l].sizes()[vertex] > limits[l].most()[group]) {
                return false;
            }
        }
        return true;
    }

    /** What a group can still take, over all limits. */
    long room(int group) {
        long room = 0;
        for (int l = 0; l < limits.length; l++) {
            room += limits[l].most()[group] - loads[l][group];
        }
        return room;
    }

    /** How far the loads lie outside their limits, in all. */
    long excess() {
        long excess = 0;
        for (int l = 0; l < limits.length; l++) {
            for (int group = 0; group < loads[l].length; group++) {
                excess += limits[l].excess(group, loads[l][group]);
            }
        }
        return excess;
    }

    /** What the excess gains if a vertex goes from one group to another, and a partner, unless it is -1, the other way. */
    long change(int vertex, int from, int to, int partner) {
        long change = 0;
        for (int l = 0; l < limits.length; l++) {
            LoadLimit limit = limits[l];
            long shift = limit.sizes()[vertex] - (partner < 0 ? 0 : limit.sizes()[partner]);
            change += limit.excess(from, loads[l][from] - shift) - limit.excess(from, loads[l][from]);
            change += limit.excess(to, loads[l][to] + shift) - limit.excess(to, loads[l][to]);
        }
        return change;
    }
}
