package dev.conifer.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A Markdown file whose measured sections stand between comments, and are replaced one at a time. */
final class Document {
    private Document() {}

    /** Replaces the named section, or appends it, and leaves all else as it is. */
    static void replace(Path file, String name, String markdown) throws IOException {
        String opening = "<!-- benchmark " + name + " -->";
        String closing = "<!-- end " + name + " -->";
        String old = Files.exists(file) ? Files.readString(file) : "# Performance\n";
        String section = opening + "\n" + markdown + closing;
        int start = old.indexOf(opening);
        int end = old.indexOf(closing);
        if ((start < 0) != (end < 0) || end < start) {
            throw new IOException(file + ": " + opening + " and " + closing + " must come as a pair, in that order");
        }
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.writeString(
                draft,
                start < 0
                        ? old.stripTrailing() + "\n\n" + section + "\n"
                        : old.substring(0, start) + section + old.substring(end + closing.length()));
        Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
    }
}
