package dev.conifer.cli.report;

import java.util.List;

/**
 * A table for people.
 *
 * @param rows the cells of the rows that are shown
 * @param note what a reader should know of it, such as that rows are left out; may be empty
 */
public record Table(String title, List<Column> columns, List<List<String>> rows, String note) {
    /** A column. Numbers stand to the right, and all else to the left. */
    public record Column(String heading, boolean numeric) {
        /** A column of names or words. */
        public static Column ofText(String heading) {
            return new Column(heading, false);
        }

        /** A column of numbers. */
        public static Column ofNumbers(String heading) {
            return new Column(heading, true);
        }
    }
}
