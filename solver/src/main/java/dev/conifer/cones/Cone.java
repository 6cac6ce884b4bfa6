package dev.conifer.cones;

/**
 * What the interior-point method asks of a cone K with a logarithmically homogeneous barrier F. K need not be
 * symmetric. For the present s in K and z in its dual, the cone keeps a factor W of a primal-dual scaling, with
 *
 * <pre>
 * W s = lambda = W^-T z,    so that  W'W s = z  and  lambda'lambda = s'z.
 * </pre>
 *
 * Directions are scaled likewise: ds stands for {@code W ds} and dz for {@code W^-T dz}. The linearised centrality
 * condition is then {@code ds + dz = aim}, and the predictor's aim is {@code -lambda} in every cone. The cone's block
 * {@code W'W} of the linear system comes from {@link VectorScaling} or {@link MatrixScaling}.
 *
 * <p>Vectors span all rows, and a cone touches only its own. Lambda is kept in a vector that all cones share. No method
 * allocates: the worker's number selects scratch space.
 */
interface Cone {
    /** The barrier's parameter, {@code -F'(s)'s}. */
    int degree();

    /** The time of one operation, in nanoseconds or so, by which cones are shared among threads. */
    double work();

    /**
     * Adds a multiple of the point {@code e = -F'(e)}, which in a symmetric cone is the identity. The method starts at
     * {@code s = z = lambda = e}, so a new cone's W and W' must both leave e as it is.
     */
    void addCentralPoint(double factor, double[] v);

    /** {@code into = W v}; the two may be one vector. */
    void scale(double[] v, double[] into, int worker);

    /** {@code into = W' v}; the two may be one vector. */
    void scaleAdjoint(double[] v, double[] into, int worker);

    /**
     * Writes the corrector's aim {@code -lambda - target W^-T F'(s)}, less a second-order term that is bilinear in the
     * predictor's ds and dz.
     */
    void aim(double target, double[] ds, double[] dz, double[] into, int worker);

    /**
     * Writes the aim of a centrality corrector: {@code ds + dz}, plus what lifts the complementarity after the given
     * step to a least value. A cone may add nothing.
     */
    void recentre(double step, double least, double[] ds, double[] dz, double[] into, int worker);

    /**
     * The longest step, up to a limit, that keeps s in the cone and z in its dual.
     *
     * @param proved false for a step that will not be taken, and so may be a little too long
     */
    double longestStep(double limit, boolean proved, double[] ds, double[] dz, int worker);

    /** Moves W and lambda to the points that the present scaling maps to s and z; false unless both are interior. */
    boolean rescale(double[] s, double[] z, int worker);
}
