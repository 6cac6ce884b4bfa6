package dev.conifer.chordal;

/** What {@link MinimumFill} minimises at each step. */
enum FillScore {
    /** The edges that an elimination adds. */
    FILL,
    /** The edges added for each vertex eliminated (Rothberg and Eisenstat 1998). */
    MEAN_FILL;

    /** A key that sorts by score, and then by degree. */
    long key(long fill, int degree, int weight) {
        float score = this == FILL ? (float) fill : (float) fill / weight;
        return (long) Float.floatToRawIntBits(score) << Integer.SIZE | degree;
    }
}
