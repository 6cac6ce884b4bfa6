package dev.conifer.exact;

public final class Knobs {
    static double d(String n, double v) { return Double.parseDouble(System.getProperty(n, "" + v)); }
    public static long evals, rounds, cuts;
    static final boolean LOG = d("log", 0) > 0;
    static final int MEMORY = (int) d("mem", 3), LONGEST = (int) d("longest", 7), PAIRS = (int) d("pairs", 10), STEPS = (int) d("steps", 10), WINDOW = (int) d("window", 3), RULE = (int) d("rule", 0), MIN = (int) d("min", 4);
    static final double CURV = d("curv", 0.3), VIOL = d("viol", 0.02), TRIALS = d("trials", 3), TRI = d("tri", 3), PENT = d("pent", 2), GROW = d("grow", 0.5), POW = d("pow", 0.5), PEN = d("pen", 0.5), RANK = d("rank", 2), PATIENCE = d("patience", 10), ROOT = d("root", 40), NOISE = d("noise", 0.03);
}
