package dev.conifer.io.graph;

import dev.conifer.io.text.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The lines of a list of edges as text. A line that is not UTF-8 is taken for Windows-1252, or else Latin-1. */
final class Lines {
    private final Text text;
    private byte[] bytes = new byte[256];

    Lines(Text text) {
        this.text = text;
    }

    static boolean isComment(String line) {
        return line.startsWith("#") || line.startsWith("%");
    }

    /** The next line that is not blank, or null at the end. The cursor stays on it, so that messages name it. */
    @Nullable
    String next() throws IOException {
        for (int next = text.peek(); next != Text.END; next = text.peek()) {
            if (next == '\n' || next == '\r') {
                text.skipLine();
                continue;
            }
            String line = restOfLine();
            if (!line.isBlank()) {
                if (!isComment(line)) {
                    // Taking the empty name at the line's end records that the line held data.
                    text.identifier();
                }
                return line;
            }
        }
        return null;
    }

    private String restOfLine() throws IOException {
        int length = 0;
        boolean plain = true;
        for (int next = text.peek(); next != Text.END && next != '\n' && next != '\r'; next = text.peek()) {
            if (length == bytes.length) {
                // The line, its text and its fields.
                text.reserve(32L * length);
                bytes = Arrays.copyOf(bytes, 2 * length);
            }
            plain &= next < 0x80 && (next >= ' ' || next == '\t');
            bytes[length++] = (byte) next;
            text.skip(1);
        }
        String line = plain ? new String(bytes, 0, length, StandardCharsets.ISO_8859_1) : decode(bytes, length);
        // Leading tabs stand for empty cells.
        String stripped = line.strip();
        return line.startsWith("\t") && !isComment(stripped) ? line : stripped;
    }

    /** Decodes a line, and turns into spaces what {@link Text} takes for blanks. */
    static String decode(byte[] bytes, int length) {
        CharBuffer characters = CharBuffer.allocate(length);
        boolean utf8 = !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes, 0, length), characters, true)
                .isError();
        String line =
                utf8 ? characters.flip().toString() : new String(bytes, 0, length, Charset.forName("windows-1252"));
        if (!utf8 && line.indexOf('\ufffd') >= 0) {
            line = new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
        }
        for (char blank : "\u00a0\ufeff\f\13\32".toCharArray()) {
            line = line.replace(blank, ' ');
        }
        return line;
    }
}
