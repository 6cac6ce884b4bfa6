package dev.conifer.cli.report;

import java.util.List;
import java.util.Map;

/** The report's markup. Parameters called markup are trusted, and all others are escaped. */
final class Html {
    private Html() {}

    static String element(String tag, String text) {
        return "<" + tag + ">" + Svg.escape(text) + "</" + tag + ">\n";
    }

    static String section(String title, String markup) {
        return "<section>" + element("h2", title) + markup + "</section>\n";
    }

    static String figure(String style, String markup, String caption) {
        return "<figure class=\"" + style + "\">" + markup + element("figcaption", caption) + "</figure>";
    }

    static String verdict(Headline headline) {
        return (headline.settled() ? "<p class=\"verdict\">" : "<p class=\"verdict short\">")
                + element("strong", headline.answer())
                + Svg.escape(headline.explanation())
                + "</p>\n";
    }

    /** A table with a label and a value in each row. */
    static String lines(Map<String, String> lines) {
        StringBuilder markup = new StringBuilder("<table>");
        lines.forEach((label, value) -> markup.append("<tr>")
                .append(element("th", label))
                .append(element("td", value))
                .append("</tr>"));
        return markup + "</table>";
    }

    /** A section whose table scrolls if it is long. */
    static String section(Table table) {
        StringBuilder markup = new StringBuilder();
        if (!table.rows().isEmpty()) {
            markup.append("<div class=\"scroll\" tabindex=\"0\"><table><thead>");
            markup.append(row(
                    table,
                    "th",
                    table.columns().stream().map(Table.Column::heading).toList()));
            markup.append("</thead>");
            table.rows().forEach(cells -> markup.append(row(table, "td", cells)));
            markup.append("</table></div>");
        }
        return section(table.title(), markup + (table.note().isEmpty() ? "" : element("p", table.note())));
    }

    private static String row(Table table, String tag, List<String> cells) {
        StringBuilder markup = new StringBuilder("<tr>");
        for (int k = 0; k < cells.size(); k++) {
            markup.append('<').append(tag).append(table.columns().get(k).numeric() ? " class=\"number\">" : ">");
            markup.append(Svg.escape(cells.get(k))).append("</").append(tag).append('>');
        }
        return markup + "</tr>\n";
    }
}
