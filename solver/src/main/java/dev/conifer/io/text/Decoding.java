package dev.conifer.io.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file as it was saved into bytes whose ASCII characters stand for themselves: unpacks gzip, drops a byte-order
 * mark, and recodes UTF-16 and UTF-32 as UTF-8. Legacy code pages pass unchanged, since they agree on ASCII.
 */
public final class Decoding {
    private static final int SIGNATURE_BYTES = 8;
    private static final int CHUNK = 1 << 16;

    /** The first bytes of binary files that people pass by mistake, read as Latin-1, and what they are. */
    private static final String[][] FOREIGN = {
        {"BZh", "a bzip2 file; unpack it first"},
        {"\u00fd7zXZ", "an xz file; unpack it first"},
        {"(\u00b5/\u00fd", "a Zstandard file; unpack it first"},
        {"PK\3\4", "a zip archive or a spreadsheet; unpack it or save it as text"},
        {"\37\u008b", "gzipped twice; unpack it once"},
        {"MATLAB 7", "a MATLAB file of version 7.3; save it with the option -v7"}
    };

    private Decoding() {}

    public static InputStream decode(Refusal refusal, InputStream saved) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(saved, SIGNATURE_BYTES);
        String signature = signature(bytes);
        if (signature.startsWith("\37\u008b")) {
            bytes = new PushbackInputStream(new Unpacked(refusal, bytes), SIGNATURE_BYTES);
            signature = signature(bytes);
        }
        for (String[] kind : FOREIGN) {
            if (signature.startsWith(kind[0])) {
                throw refusal.at(0, "this is " + kind[1]);
            }
        }
        Charset wide = wideCharset(signature);
        if (wide != null) {
            bytes = new PushbackInputStream(new Recoded(new InputStreamReader(bytes, wide)), SIGNATURE_BYTES);
        }
        if (signature(bytes).startsWith("\u00ef\u00bb\u00bf")) {
            bytes.skipNBytes(3);
        }
        return bytes;
    }

    private static String signature(PushbackInputStream bytes) throws IOException {
        byte[] first = bytes.readNBytes(SIGNATURE_BYTES);
        bytes.unread(first);
        return new String(first, StandardCharsets.ISO_8859_1);
    }

    /** Without a mark, the zero bytes of the first character, which is ASCII in every format, give the encoding. */
    private static @Nullable Charset wideCharset(String signature) {
        if (signature.startsWith("\u00ff\u00fe\0\0") || signature.startsWith("\0\0\0", 1)) {
            return Charset.forName("UTF-32LE");
        }
        if (signature.startsWith("\0\0")) {
            return Charset.forName("UTF-32BE");
        }
        if (signature.startsWith("\u00ff\u00fe") || signature.startsWith("\0", 1)) {
            return StandardCharsets.UTF_16LE;
        }
        return signature.startsWith("\u00fe\u00ff") || signature.startsWith("\0") ? StandardCharsets.UTF_16BE : null;
    }

    /** A stream that is read in blocks. */
    public abstract static class BlockStream extends InputStream {
        @Override
        public abstract int read(byte[] target, int offset, int length) throws IOException;

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }
    }

    private static final class Counted extends BlockStream {
        private final InputStream source;
        private long count;

        Counted(InputStream source) {
            this.source = source;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int read = source.read(target, offset, length);
            count += Math.max(read, 0);
            return read;
        }

        /** Gzip looks for a further member only if bytes are available, which a slow pipe cannot promise. */
        @Override
        public int available() {
            return 1;
        }
    }

    private static final class Unpacked extends BlockStream {
        private final Refusal refusal;
        private final Counted packed;
        private @Nullable InputStream inflater;
        private long count;

        Unpacked(Refusal refusal, InputStream source) {
            this.refusal = refusal;
            this.packed = new Counted(source);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int read;
            try {
                if (inflater == null) {
                    inflater = new GZIPInputStream(packed, CHUNK);
                }
                read = inflater.read(target, offset, length);
            } catch (EOFException cut) {
                throw refusal.at(0, "the gzip data is cut short");
            } catch (ZipException damage) {
                throw refusal.at(0, "the gzip data is damaged: " + damage.getMessage());
            }
            count += Math.max(read, 0);
            if (count > InputLimits.FREELY_UNPACKED_BYTES && count / InputLimits.PACKING_RATIO > packed.count) {
                throw refusal.at(
                        0,
                        "the gzip data unpacks to more than " + InputLimits.PACKING_RATIO
                                + " times its size; if that is intended, unpack it first");
            }
            return read;
        }

        @Override
        public void close() throws IOException {
            if (inflater != null) {
                inflater.close();
            }
        }
    }

    private static final class Recoded extends BlockStream {
        private final Reader source;
        private final CharsetEncoder encoder =
                StandardCharsets.UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE);
        private final CharBuffer characters = CharBuffer.allocate(CHUNK);
        private final ByteBuffer bytes = ByteBuffer.allocate(3 * CHUNK).flip();

        Recoded(Reader source) {
            this.source = source;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            while (!bytes.hasRemaining()) {
                if (source.read(characters) < 0) {
                    return -1;
                }
                encoder.encode(characters.flip(), bytes.clear(), false);
                characters.compact();
                bytes.flip();
            }
            int count = Math.min(length, bytes.remaining());
            bytes.get(target, offset, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
