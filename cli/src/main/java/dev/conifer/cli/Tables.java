package dev.conifer.cli;

import dev.conifer.cli.report.Table;
import dev.conifer.cli.report.Table.Column;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Makes tables for people, and lays them out as plain text. */
final class Tables {
    /** A digit fewer than the default tolerance gives, so that 39.99999999 reads 40. */
    static final int DIGITS = 7;

    /** A longer cell pushes its own row aside, and not all the others. */
    private static final int WIDEST_COLUMN = 40;

    private Tables() {}

    /** A tiny number is mostly what an interior-point method leaves of a zero, and its digits would crowd out the rest. */
    static int digits(double number) {
        return Math.abs(number) < 1e-7 ? 2 : DIGITS;
    }

    /** A list whose members are made when they are read, so that a million rows take no memory. */
    static <T> List<T> onDemand(int size, IntFunction<T> member) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return member.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    /** The first so many of {@code size} rows, with a note if some are left out. */
    static Table first(int limit, String title, List<Column> columns, int size, IntFunction<List<String>> cells) {
        String note = size > limit ? "The first " + limit + " of " + size + "; --all shows all." : "";
        return new Table(title, columns, onDemand(Math.min(limit, size), cells), note);
    }

    /** The first so many names in one cell, and how many more there are. */
    static String names(List<String> names, int limit) {
        String more = names.size() > limit ? " and " + (names.size() - limit) + " more" : "";
        return Printable.of(String.join(", ", names.subList(0, Math.min(names.size(), limit)))) + more;
    }

    /** Each table after an empty line. The headings serve for a title. */
    static String text(List<Table> tables) {
        StringBuilder text = new StringBuilder();
        for (Table table : tables) {
            List<List<String>> lines = new ArrayList<>();
            lines.add(table.columns().stream().map(Column::heading).toList());
            lines.addAll(table.rows());
            int[] widths = new int[table.columns().size()];
            for (List<String> cells : lines) {
                for (int k = 0; k < widths.length; k++) {
                    widths[k] = Math.max(
                            widths[k], Math.min(WIDEST_COLUMN, cells.get(k).length()));
                }
            }
            text.append(System.lineSeparator());
            for (List<String> cells : lines) {
                text.append(line(table.columns(), widths, cells)).append(System.lineSeparator());
            }
            if (!table.note().isEmpty()) {
                text.append(table.note()).append(System.lineSeparator());
            }
        }
        return text.toString();
    }

    private static String line(List<Column> columns, int[] widths, List<String> cells) {
        StringBuilder line = new StringBuilder();
        for (int k = 0; k < widths.length; k++) {
            String cell = cells.get(k);
            String padding = " ".repeat(Math.max(0, widths[k] - cell.length()));
            line.append(columns.get(k).numeric() ? padding + cell : cell + padding)
                    .append("  ");
        }
        return line.toString().stripTrailing();
    }
}
