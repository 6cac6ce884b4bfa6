package dev.conifer.completion;

/** A change of an {@link Iterate}. */
final class Increment {
    final double[] x;
    final double[] s;
    final double[] z;
    double tau;
    double kappa;

    Increment(int variables, int slots) {
        x = new double[variables];
        s = new double[slots];
        z = new double[slots];
    }
}
