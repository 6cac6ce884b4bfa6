package dev.conifer.grouping;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * The load of group g, the sum of its vertices' sizes, lies from {@code least[g]} to {@code most[g]}.
 *
 * @param name what a message calls the limit
 * @param breach the levels of the most that an assignment outside the limit adds to the score; none is positive
 */
record LoadLimit(String name, long[] sizes, long[] least, long[] most, List<BigDecimal> breach) {
    long total() {
        return Arrays.stream(sizes).sum();
    }

    /** How far a load lies outside the limit. */
    long excess(int group, long load) {
        return Math.max(0, Math.max(load - most[group], least[group] - load));
    }

    /** No assignment within the limit has a larger sum of squared loads: the largest groups fill first. */
    long mostSquares() {
        long[] ascending = Arrays.stream(most).sorted().toArray();
        long left = total();
        long squares = 0;
        for (int group = ascending.length - 1; group >= 0; group--) {
            long load = Math.min(left, ascending[group]);
            squares += load * load;
            left -= load;
        }
        return squares;
    }

    /** Nor has any a smaller one: all groups fill to one level, as far as their limits let them. */
    long leastSquares() {
        long total = total();
        long level = 0;
        for (long step = Long.highestOneBit(total); step > 0; step /= 2) {
            level += Arrays.stream(loadsAt(level + step)).sum() <= total ? step : 0;
        }
        long[] loads = loadsAt(level);
        // Each unit that is left over lifts a group from that level to the next.
        long left = total - Arrays.stream(loads).sum();
        return Arrays.stream(loads).map(load -> load * load).sum() + left * (2 * level + 1);
    }

    private long[] loadsAt(long level) {
        long[] loads = new long[most.length];
        Arrays.setAll(loads, group -> Math.min(most[group], Math.max(least[group], level)));
        return loads;
    }
}
