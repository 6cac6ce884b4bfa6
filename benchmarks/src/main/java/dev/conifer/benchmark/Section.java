package dev.conifer.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A suite's part of the report. Every line is printed and saved as soon as it is written. */
public final class Section {
    private final PrintWriter out;
    private final Path saved;
    private final List<String> lines = new ArrayList<>();
    private final Map<String, String> attachments = new LinkedHashMap<>();
    private int rows;

    Section(PrintWriter out, Path saved) {
        this.out = out;
        this.saved = saved;
    }

    /** Writes a paragraph. */
    public void text(String paragraph) throws IOException {
        if (!lines.isEmpty()) {
            line("");
        }
        line(paragraph.strip());
    }

    /** Starts a table. */
    public void table(String... headings) throws IOException {
        text("| " + String.join(" | ", headings) + " |\n|---" + "|--:".repeat(headings.length - 1) + "|");
    }

    /** Writes a row of the last table. A double gets three digits, and a {@link TimedRun} shows its seconds. */
    public void row(Object... cells) throws IOException {
        rows++;
        line(Arrays.stream(cells)
                .map(cell -> cell instanceof Double number ? Figures.format(number) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** Shows an SVG picture, which is kept in a file beside the report. */
    public void picture(String fileName, String description, String svg) throws IOException {
        attachments.put(fileName, svg);
        Files.writeString(saved.resolveSibling(fileName), svg);
        text("![" + description + "](" + fileName + ")");
    }

    private void line(String line) throws IOException {
        lines.add(line);
        out.println(line);
        out.flush();
        Files.writeString(saved, markdown());
    }

    boolean hasMeasurements() {
        return rows > 0;
    }

    String markdown() {
        return String.join("\n", lines) + "\n";
    }

    Map<String, String> attachments() {
        return attachments;
    }
}
