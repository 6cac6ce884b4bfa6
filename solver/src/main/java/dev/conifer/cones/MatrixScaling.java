package dev.conifer.cones;

/** A cone of one or more matrices, as the linear system sees it. */
interface MatrixScaling extends SymmetricCone {
    /** Writes the whole of {@code G = F F*} for one of the matrices, with which {@code W'W S = G S G}. */
    void gram(int lane, double[][] into, int worker);

    /** Whether the matrices in v are positive definite. */
    boolean contains(double[] v, int worker);

    /** Makes an identity scaling vanish on the eigenvectors of the matrices in v whose eigenvalues exceed the given one. */
    void restrict(double[] v, double negligible, int worker);
}
