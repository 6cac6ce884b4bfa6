package dev.conifer.exact;

/**
 * {@code left(s) right(s) >= least} for all feasible spins, which is linear in {@code X = s s'}. Both kinds stay valid
 * when spins are tied.
 */
record Inequality(LinearForm left, LinearForm right, double least) {
    /**
     * {@code (b's)^2 >= 1} for integers b with an odd sum. Three, five and seven entries of size 1 give the triangle,
     * pentagonal and heptagonal inequalities (Deza and Laurent 1997).
     */
    static Inequality oddSquare(LinearForm b) {
        LinearForm upright = b.upright();
        return new Inequality(upright, upright, 1);
    }

    /** A row times {@code 1 + sign s0 sv}, which is never negative (Lovasz and Schrijver 1991). */
    static Inequality product(LinearForm row, int vertex, double sign) {
        return new Inequality(row, LinearForm.of(new int[] {0, vertex}, new double[] {1, sign}), 0);
    }

    boolean isSquare() {
        return least > 0;
    }

    Inequality folded(Folding folding) {
        return isSquare()
                ? oddSquare(left.folded(folding))
                : new Inequality(left.folded(folding), right.folded(folding), least);
    }

    // Written out, since the generated methods cost a short run some hundredths of a second to link.
    @Override
    public boolean equals(Object other) {
        return other instanceof Inequality that && left.equals(that.left) && right.equals(that.right);
    }

    @Override
    public int hashCode() {
        return 31 * left.hashCode() + right.hashCode();
    }
}
