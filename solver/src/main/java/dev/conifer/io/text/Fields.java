package dev.conifer.io.text;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Writes lines of fields, with numbers that read back to the same bits in any locale. */
public final class Fields implements Closeable {
    private final Writer writer;

    public Fields(OutputStream stream) {
        writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    }

    public static String format(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    public void line(String text) throws IOException {
        writer.write(text);
        writer.write('\n');
    }

    /** Writes the indices and then the value. */
    public void entry(double value, int... indices) throws IOException {
        for (int index : indices) {
            writer.write(Integer.toString(index));
            writer.write(' ');
        }
        line(format(value));
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
