package dev.conifer.lowrank;

final class Knob {
    static double g(String n, double d) {
        return Double.parseDouble(System.getProperty(n, "" + d));
    }

    static final double CURV = g("curv", 1),
            SIGMA = g("sigma", 1),
            FORCE = g("force", 0.1),
            MAXCG = g("maxcg", 1000),
            STEPS = g("steps", 10),
            UP = g("up", 2),
            BAL = g("bal", 1),
            INNER = g("inner", 0.3),
            GROW = g("grow", 1.5),
            TRIG = g("trig", 3),
            NOISE = g("noise", 1),
            IDLE = g("idle", 0.1),
            R0 = g("r0", 0),
            RMAX = g("rmax", 1e9),
            SMAX = g("smax", 1e9),
            A = g("a", 1),
            B = g("b", 0);
    static final boolean LOG = Boolean.getBoolean("lr");
}
