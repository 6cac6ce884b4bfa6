package dev.conifer.program;

/**
 * Real symmetric or Hermitian matrices given on a pattern alone, with a row for each place. Those that some values
 * elsewhere complete to a positive semidefinite matrix form one cone; those that are positive semidefinite with zeros
 * elsewhere form its dual. The rows hold entries off the diagonal times the root of 2.
 */
public record PatternedCone(int first, Pattern pattern, boolean completable) implements ConeBlock {
    public PatternedCone(Pattern pattern, boolean completable) {
        this(0, pattern, completable);
    }

    PatternedCone at(int row) {
        return new PatternedCone(row, pattern, completable);
    }

    public int order() {
        return pattern.order();
    }

    public boolean hermitian() {
        return pattern.hermitian();
    }

    @Override
    public int size() {
        return pattern.size();
    }

    public PatternedCone dual() {
        return new PatternedCone(first, pattern, !completable);
    }
}
