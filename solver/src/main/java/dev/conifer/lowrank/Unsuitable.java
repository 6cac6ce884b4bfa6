package dev.conifer.lowrank;

/** The method cannot hold a program. The message names what is in the way. */
public final class Unsuitable extends Exception {
    private static final long serialVersionUID = 1L;

    public Unsuitable(String obstacle) {
        super(obstacle, null, false, false);
    }
}
