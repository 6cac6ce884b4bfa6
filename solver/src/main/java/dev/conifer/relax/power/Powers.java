package dev.conifer.relax.power;

/** An active and a reactive number for each generator, or for each bus. */
public record Powers(double[] active, double[] reactive) {
    public Powers(int count) {
        this(new double[count], new double[count]);
    }
}
