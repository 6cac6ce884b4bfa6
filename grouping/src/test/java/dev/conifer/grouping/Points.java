package dev.conifer.grouping;

/** A score of two levels, which like a host's parses its own text. */
public record Points(long hard, long soft) implements Comparable<Points> {
    static final Points ZERO = new Points(0, 0);

    public static Points parseScore(String text) {
        String[] levels = text.split("/");
        return new Points(Long.parseLong(levels[0]), Long.parseLong(levels[1]));
    }

    Number[] levels() {
        return new Number[] {hard, soft};
    }

    Points plus(Points other) {
        return new Points(hard + other.hard, soft + other.soft);
    }

    @Override
    public int compareTo(Points other) {
        return hard != other.hard ? Long.compare(hard, other.hard) : Long.compare(soft, other.soft);
    }

    @Override
    public String toString() {
        return hard + "/" + soft;
    }
}
