package dev.conifer.exact;

/** The decision that two spins are equal, or opposite. The first vertex is the lower. */
record Tie(int first, int second, boolean isEqual) {
    Tie opposite() {
        return new Tie(first, second, !isEqual);
    }
}
