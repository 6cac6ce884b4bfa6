package dev.conifer.io.lp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The names that a format allows: those which CPLEX, Gurobi and HiGHS all take for names. */
enum Names {
    /** HiGHS takes some keywords for headings even on an indented line. The last three are the writer's sets. */
    MPS("[\\p{Z}\\p{C}]", "[$*'].*|name|objsense|[qc]section|qcmatrix|rhs|rng|bnd"),
    /** HiGHS reads a number from the start of {@code inflow} and {@code nano}, and CPLEX an exponent from {@code e1}. */
    LP(
            "[^\\w!#$%&(),.?@{}~]",
            "[\\d.,()].*|e([\\de].*)?|(inf|nan).*|free|end|m(in|ax)(imi[sz]e|imum)?|s\\.t\\.|st\\.?|subject|such"
                    + "|bounds?|gen(erals?)?|int(egers?)?|bin(ary|aries)?|semis?|sos[12]?|pwlobj|lazy|user");

    /** A name has at most 255 characters, and a line of an LP file, which may hold a product, at most 510. */
    private static final int LONGEST = 220;

    private final Pattern forbidden;
    private final Pattern reserved;

    Names(String forbidden, String reserved) {
        this.forbidden = Pattern.compile(forbidden);
        this.reserved = Pattern.compile(reserved, Pattern.CASE_INSENSITIVE);
    }

    /** Distinct, allowed names. The first to ask for an allowed name gets it; a repeat gets a number. */
    List<String> assign(List<String> wanted) {
        List<String> names = new ArrayList<>(wanted.stream().map(this::allowed).toList());
        Set<String> taken = new HashSet<>();
        List<Integer> waiting = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            if (!names.get(i).equals(wanted.get(i)) || !taken.add(names.get(i))) {
                waiting.add(i);
            }
        }
        Map<String, Integer> repeats = new HashMap<>();
        for (int i : waiting) {
            String stem = names.get(i);
            while (!taken.add(names.get(i))) {
                names.set(i, stem + "_" + (1 + repeats.merge(stem, 1, Integer::sum)));
            }
        }
        return names;
    }

    private String allowed(String wanted) {
        String name = forbidden.matcher(shortened(wanted)).replaceAll("_").replaceFirst(",$", "_");
        return name.isEmpty() || reserved.matcher(name).matches() ? "_" + name : name;
    }

    /** A name as a comment can quote it. */
    static String quoted(String name) {
        return "'" + shortened(name).replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?") + "'";
    }

    private static String shortened(String name) {
        return name.substring(0, Math.min(name.length(), LONGEST));
    }
}
