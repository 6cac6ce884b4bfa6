package dev.conifer.grouping;

import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Converts between a host's scores of any built-in type and exact numbers, one a level, hardest first. */
record Scores<C>(C zero, Function<C, Number[]> levelNumbers) {
    private static final Pattern NUMBER = Pattern.compile("-?[0-9][0-9.]*");

    List<BigDecimal> levels(C score) {
        return Stream.of(levelNumbers.apply(score))
                .map(level -> level instanceof BigDecimal exact ? exact : new BigDecimal(level.toString()))
                .toList();
    }

    /** Scores share no factory, but each type parses its own text, and its zero shows where the levels go. */
    @SuppressWarnings("unchecked")
    C of(List<BigDecimal> levels) {
        Iterator<BigDecimal> next = levels.iterator();
        String text =
                NUMBER.matcher(zero.toString()).replaceAll(match -> next.next().toPlainString());
        try {
            return (C) zero.getClass().getMethod("parseScore", String.class).invoke(null, text);
        } catch (ReflectiveOperationException fault) {
            throw new IllegalArgumentException(
                    "the score " + text + " does not fit in a "
                            + zero.getClass().getSimpleName(),
                    fault);
        }
    }

    /** The order of scores: the hardest level that differs decides. */
    static int compare(List<BigDecimal> first, List<BigDecimal> second) {
        for (int level = 0; level < first.size(); level++) {
            int order = first.get(level).compareTo(second.get(level));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }
}
