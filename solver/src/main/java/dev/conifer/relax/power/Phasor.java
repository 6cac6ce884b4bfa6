package dev.conifer.relax.power;

import dev.conifer.network.Admittance;

/** A complex voltage, current or power. */
public record Phasor(double real, double imaginary) {
    static final Phasor ZERO = new Phasor(0, 0);

    static Phasor of(Admittance admittance) {
        return new Phasor(admittance.conductance(), admittance.susceptance());
    }

    Phasor plus(Phasor other) {
        return new Phasor(real + other.real, imaginary + other.imaginary);
    }

    Phasor times(double factor) {
        return new Phasor(factor * real, factor * imaginary);
    }

    Phasor times(Phasor other) {
        return new Phasor(
                real * other.real - imaginary * other.imaginary, real * other.imaginary + imaginary * other.real);
    }

    Phasor conjugate() {
        return new Phasor(real, -imaginary);
    }

    double magnitude() {
        return Math.sqrt(real * real + imaginary * imaginary);
    }

    double radians() {
        return Math.atan2(imaginary, real);
    }
}
