package dev.conifer.exact;

import org.jspecify.annotations.Nullable;

/** The best spins found, and their value. Until then the value is the one to beat. */
final class Incumbent {
    private double @Nullable [] spins;
    private double value;

    Incumbent(double toBeat) {
        value = toBeat;
    }

    void offer(double[] candidate, double itsValue) {
        if (itsValue > value) {
            spins = candidate.clone();
            value = itsValue;
        }
    }

    double @Nullable [] spins() {
        return spins;
    }

    double value() {
        return value;
    }
}
