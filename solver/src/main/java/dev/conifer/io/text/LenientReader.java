package dev.conifer.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Decodes UTF-8, and takes any byte that is not UTF-8 for Latin-1. The usual replacement character would merge names that
 * differ only in a letter of a legacy code page. No-break spaces and Ctrl-Z become spaces, as for {@link Text}.
 */
final class LenientReader extends Reader {
    private static final int CHUNK = 1 << 13;

    private final InputStream source;
    private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK);
    private final CharBuffer characters = CharBuffer.allocate(CHUNK).flip();
    private boolean exhausted;

    LenientReader(InputStream source) {
        this.source = source;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!characters.hasRemaining()) {
            if (exhausted) {
                return -1;
            }
            decodeChunk();
        }
        int count = Math.min(length, characters.remaining());
        for (int i = 0; i < count; i++) {
            char character = characters.get();
            target[offset + i] = character == '\u00a0' || character == '\32' ? ' ' : character;
        }
        return count;
    }

    private void decodeChunk() throws IOException {
        byte[] more = source.readNBytes(bytes.remaining());
        exhausted = more.length < bytes.remaining();
        bytes.put(more).flip();
        characters.clear();
        while (decoder.decode(bytes, characters, exhausted).isMalformed()) {
            characters.put((char) (bytes.get() & 0xff));
        }
        bytes.compact();
        characters.flip();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
