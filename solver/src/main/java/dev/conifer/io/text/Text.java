package dev.conifer.io.text;

import dev.conifer.sparse.DoubleList;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A cursor over decoded text that all parsers share. It streams, so a line may be of any length; counts lines under any
 * convention of line ends; and words the errors about numbers.
 */
public final class Text {
    public static final int END = -1;

    private static final int CAPACITY = 1 << 16;
    private static final int LOOKAHEAD = InputLimits.TOKEN_BYTES + 8;
    /** What a refill keeps, so that a message can look back for a decimal comma. */
    private static final int LOOKBEHIND = 256;
    /** A quotation this long leaves a message on one line. */
    private static final int QUOTED_BYTES = 40;

    private static final byte BLANK = 1;
    private static final byte COMMENT = 2;
    private static final byte LINE_END = 3;

    private final Refusal refusal;
    private final InputStream source;
    private final Decimal decimal = new Decimal();
    private final List<String> warnings = new ArrayList<>();

    /** The role of each byte between tokens; 0 for those that tokens are made of. */
    private final byte[] roles = new byte[256];

    /** Line feeds follow the last byte read, so that scanning a token needs no test for the end. */
    private final byte[] buffer = new byte[CAPACITY + 4];

    private int position;
    private int limit;
    private boolean exhausted;
    private long line = 1;
    private long lastDataLine = 1;
    private long fillerBytes;
    private long heapLeft;

    public Text(Refusal refusal, InputStream source, long heap) {
        this.refusal = refusal;
        this.source = source;
        this.heapLeft = heap;
        // Some editors end a file with Ctrl-Z.
        assign(" \t\f\13\32", BLANK);
        assign("\r\n", LINE_END);
    }

    /** Names the characters that separate tokens as blanks do, and those that start a comment. */
    public void punctuate(String separators, String commentMarks) {
        assign(separators, BLANK);
        assign(commentMarks, COMMENT);
    }

    private void assign(String characters, byte role) {
        for (int i = 0; i < characters.length(); i++) {
            roles[characters.charAt(i)] = role;
        }
    }

    /** The start of the text, as Latin-1, without moving. */
    public String head() throws IOException {
        peek();
        return new String(buffer, position, limit - position, StandardCharsets.ISO_8859_1);
    }

    /** All that is not yet read, for a parser that keeps no account of its memory, which is therefore estimated. */
    public BufferedReader rest() {
        return new BufferedReader(new LenientReader(remainingBytes()));
    }

    /** The lines of {@link #rest()}. */
    public List<String> lines() throws IOException {
        BufferedReader reader = rest();
        List<String> lines = new ArrayList<>();
        for (String next = reader.readLine(); next != null; next = reader.readLine()) {
            lines.add(next);
        }
        return lines;
    }

    /** The same as bytes, for a binary format. */
    public InputStream remainingBytes() {
        return new Decoding.BlockStream() {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                if (peek() == END) {
                    return END;
                }
                int count = Math.min(length, limit - position);
                long firstLine = line;
                for (int i = 0; i < count; i++, position++) {
                    target[offset + i] = buffer[position];
                    line += buffer[position] == '\n' ? 1 : 0;
                }
                lastDataLine = line;
                fillerBytes = 0;
                reserve((long) count * InputLimits.HEAP_FOR_A_CHARACTER);
                reserveItems(line - firstLine);
                return count;
            }
        };
    }

    /** The next byte, or {@link #END}. */
    public int peek() throws IOException {
        if (limit - position < LOOKAHEAD && !exhausted) {
            refill();
        }
        return position < limit ? buffer[position] & 0xff : END;
    }

    /** A byte up to three places after the one that {@link #peek()} gave; a line feed past the end. */
    public int ahead(int places) {
        return buffer[position + places] & 0xff;
    }

    /** Moves past bytes that were seen, none of them a line end. */
    public void skip(int count) {
        position += count;
    }

    private void refill() throws IOException {
        fillerBytes += position;
        if (fillerBytes > InputLimits.FILLER_BYTES) {
            throw error("more than " + (InputLimits.FILLER_BYTES >> 20) + " MB pass without any data");
        }
        int dropped = Math.max(0, position - LOOKBEHIND);
        System.arraycopy(buffer, dropped, buffer, 0, limit - dropped);
        limit -= dropped;
        position -= dropped;
        limit += source.readNBytes(buffer, limit, CAPACITY - limit);
        exhausted = limit < CAPACITY;
        Arrays.fill(buffer, limit, limit + 4, (byte) '\n');
    }

    /** Skips blanks, and returns the next byte or {@link #END}. */
    public int skipBlanks() throws IOException {
        while (true) {
            int next = peek();
            int width = next == END ? 0 : blankWidth(position);
            if (width == 0) {
                return next;
            }
            position += width;
        }
    }

    private int blankWidth(int at) {
        int first = buffer[at] & 0xff;
        if (first < 0x80) {
            return roles[first] == BLANK ? 1 : 0;
        }
        // No-break spaces come with text copied from a page, and byte-order marks with files that were joined.
        if (first == 0xc2 && buffer[at + 1] == (byte) 0xa0) {
            return 2;
        }
        if (first == 0xef && buffer[at + 1] == (byte) 0xbb && buffer[at + 2] == (byte) 0xbf) {
            return 3;
        }
        return first == 0xa0 ? 1 : 0;
    }

    /** Skips blanks, and tells whether the line has no more data. */
    public boolean atLineEnd() throws IOException {
        int next = skipBlanks();
        return next == END || roles[next] >= COMMENT;
    }

    /** Moves to the start of the next line, whatever is left of this one. */
    public void skipLine() throws IOException {
        int next = peek();
        while (next != END && next != '\n' && next != '\r') {
            position++;
            next = peek();
        }
        if (next != END) {
            position += next == '\r' && position + 1 < limit && buffer[position + 1] == '\n' ? 2 : 1;
            line++;
        }
    }

    /** Moves to the next token on any line, and tells whether there is one. */
    public boolean seek() throws IOException {
        while (atLineEnd()) {
            if (position >= limit) {
                return false;
            }
            skipLine();
        }
        return true;
    }

    /** Moves to the next token on any line, which must exist. */
    public void require(String what) throws IOException {
        if (!seek()) {
            throw error(lastDataLine, "the file ends before " + what + "; it may be cut short");
        }
    }

    /** Checks that the line has no more data. */
    public void endLine(String after) throws IOException {
        if (!atLineEnd()) {
            boolean comma = afterCommaBetweenDigits();
            throw error("unexpected " + quoteToken() + " after " + after
                    + (comma ? "; if a comma is a decimal comma, write a point" : ""));
        }
    }

    private boolean afterCommaBetweenDigits() {
        for (int at = position - 1; at > 0 && roles[buffer[at] & 0xff] != LINE_END; at--) {
            if (buffer[at] == ',' && betweenDigits(at)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the byte just seen stands between two digits. */
    public boolean betweenDigits() {
        return betweenDigits(position);
    }

    private boolean betweenDigits(int at) {
        return at > 0 && isDigit(buffer[at - 1]) && isDigit(buffer[at + 1]);
    }

    /** Whether a blank or a line end precedes the byte just seen. */
    public boolean afterBlank() {
        return position > 0 && (roles[buffer[position - 1] & 0xff] != 0 || buffer[position - 1] == (byte) 0xa0);
    }

    public static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    /** Skips blanks, and tells whether a number starts there. */
    public boolean atNumber() throws IOException {
        return skipBlanks() != END && !Double.isNaN(decimal.parse(buffer, position));
    }

    /** Reads the number that starts at the byte just seen, whatever follows it; NaN and no move if there is none. */
    public double leadingNumber() throws IOException {
        double value = decimal.parse(buffer, position);
        if (!Double.isNaN(value)) {
            take(decimal.end());
        }
        return value;
    }

    /**
     * Reads numbers that spaces or tabs separate, and stops before any that could be the start of a longer expression.
     * This one loop keeps a cold JVM from interpreting a chain of calls for each number of a large table.
     */
    public void plainNumbers(DoubleList numbers) throws IOException {
        int before = numbers.size();
        peek();
        int safe = exhausted ? limit : limit - LOOKAHEAD;
        int at = afterSpaces(position);
        while (at < safe) {
            double value = decimal.parse(buffer, at);
            int end = decimal.end();
            if (Double.isNaN(value) || end - at > InputLimits.TOKEN_BYTES) {
                break;
            }
            int next = afterSpaces(end);
            int sign = buffer[next] == '-' ? 1 : 0;
            boolean another = next > end && isDigit(buffer[next + sign]);
            if (next >= safe || !(another || buffer[next] == ';' || buffer[next] == ',')) {
                break;
            }
            numbers.add(value);
            position = another ? next : end;
            at = next;
        }
        if (numbers.size() > before) {
            take(position);
            reserve(2L * Double.BYTES * (numbers.size() - before));
        }
    }

    private int afterSpaces(int start) {
        int at = start;
        while (buffer[at] == ' ' || buffer[at] == '\t') {
            at++;
        }
        return at;
    }

    /** Reads a finite number from this line. */
    public double number(String what) throws IOException {
        requireOnLine(what);
        double value = decimal.parse(buffer, position);
        if (!Double.isFinite(value) || !endsToken(decimal.end())) {
            throw notANumber(what, value);
        }
        take(decimal.end());
        return value;
    }

    private IOException notANumber(String what, double value) {
        String advice = "";
        if (Double.isFinite(value) && buffer[decimal.end()] == ',' && isDigit(buffer[decimal.end() + 1])) {
            advice = "; write a decimal point, and no comma";
        } else if (buffer[position] < 0) {
            advice = "; digits and signs must be plain ASCII";
        }
        return error(what + " must be a finite number, not " + quoteToken() + advice);
    }

    /** Reads a whole number within limits from this line. Programs that print it as {@code 3.0} are forgiven. */
    public int integer(String what, int min, int max) throws IOException {
        requireOnLine(what);
        double value = decimal.parse(buffer, position);
        int whole = (int) value;
        if (whole != value || whole < min || whole > max || !endsToken(decimal.end())) {
            throw error(what
                    + (min > max
                            ? " is " + quoteToken() + ", but the header declares none"
                            : " must be a whole number from " + min + " to " + max + ", not " + quoteToken()));
        }
        take(decimal.end());
        return whole;
    }

    /** Reads a count from this line. Nothing may be allocated on its word alone. */
    public int count(String what) throws IOException {
        return integer(what, 0, InputLimits.COUNT);
    }

    /** Reads a token from this line, in upper case. */
    public String word(String what) throws IOException {
        requireOnLine(what);
        return take(tokenEnd(InputLimits.TOKEN_BYTES + 1), StandardCharsets.UTF_8)
                .toUpperCase(Locale.ROOT);
    }

    /** Reads the letters, digits and underscores that start at the byte just seen. */
    public String identifier() throws IOException {
        int end = position;
        while (isLetter(buffer[end]) || isDigit(buffer[end]) || buffer[end] == '_') {
            end++;
        }
        return take(end, StandardCharsets.ISO_8859_1);
    }

    public static boolean isLetter(int character) {
        return (character | ' ') >= 'a' && (character | ' ') <= 'z';
    }

    private void requireOnLine(String what) throws IOException {
        if (atLineEnd()) {
            throw error(
                    position < limit
                            ? "the line ends before " + what
                            : "the file ends before " + what + "; it may be cut short");
        }
    }

    private boolean endsToken(int at) {
        return roles[buffer[at] & 0xff] != 0 || blankWidth(at) > 0;
    }

    private int tokenEnd(int longest) {
        int end = position;
        while (end - position < longest && !endsToken(end)) {
            end++;
        }
        return end;
    }

    private String take(int end, Charset charset) throws IOException {
        String token = new String(buffer, position, end - position, charset);
        take(end);
        return token;
    }

    private void take(int end) throws IOException {
        if (end - position > InputLimits.TOKEN_BYTES) {
            throw error("a number or name is longer than " + InputLimits.TOKEN_BYTES + " characters");
        }
        position = end;
        lastDataLine = line;
        fillerBytes = 0;
    }

    /** The next token, in quotes for a message. */
    public String quoteToken() {
        return quote(new String(buffer, position, tokenEnd(QUOTED_BYTES + 1) - position, StandardCharsets.UTF_8));
    }

    /** The rest of the line, shortened, without moving. */
    public String excerpt() {
        int end = position;
        while (end - position <= QUOTED_BYTES && roles[buffer[end] & 0xff] != LINE_END) {
            end++;
        }
        return new String(buffer, position, end - position, StandardCharsets.UTF_8);
    }

    /** Text from the file in quotes, and shortened. */
    public static String quote(String text) {
        return "'" + (text.length() > QUOTED_BYTES ? text.substring(0, QUOTED_BYTES) + "..." : text) + "'";
    }

    /** Counts memory that is about to be taken, and refuses the file before the heap runs out. */
    public void reserve(long bytes) throws IOException {
        reserve(lastDataLine, bytes);
    }

    private void reserve(long where, long bytes) throws IOException {
        heapLeft -= bytes;
        if (heapLeft < 0) {
            throw error(
                    where,
                    "the problem does not fit in the Java heap of "
                            + (Runtime.getRuntime().maxMemory() >> 20) + " MB; if its sizes are right, raise -Xmx");
        }
    }

    /** Counts the memory of so many coefficients, variables or vertices. */
    public void reserveItems(long count) throws IOException {
        reserveItems(lastDataLine, count);
    }

    /** The same for a parser of {@link #rest()}, which is read ahead of the line that the parser is on. */
    public void reserveItems(long where, long count) throws IOException {
        reserve(where, Math.min(count, Integer.MAX_VALUE) * InputLimits.ITEM_BYTES);
    }

    public long line() {
        return line;
    }

    /** The last line that held a number or a name. */
    public long lastDataLine() {
        return lastDataLine;
    }

    public IOException error(String cause) {
        return error(line, cause);
    }

    public IOException error(long where, String cause) {
        return refusal.at(where, cause);
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public List<String> warnings() {
        return warnings;
    }
}
