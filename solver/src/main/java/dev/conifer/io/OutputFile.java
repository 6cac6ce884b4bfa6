package dev.conifer.io;

import dev.conifer.io.cbf.CbfWriter;
import dev.conifer.io.lp.LpWriter;
import dev.conifer.io.lp.MpsWriter;
import dev.conifer.io.sdpa.SdpaWriter;
import dev.conifer.model.Model;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;

/**
 * Writes files whole or not at all: the content goes to a neighbouring file, which then takes the target's place. A name
 * that ends in {@code .gz} is gzipped.
 */
public final class OutputFile {
    private static final int BUFFER_BYTES = 1 << 16;

    private OutputFile() {}

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes everything to a buffered stream, which it may close. */
        void writeTo(OutputStream stream) throws IOException;
    }

    /**
     * Writes a model as SDPA sparse ({@code .dat-s}), CBF ({@code .cbf}), free MPS ({@code .mps}) or LP ({@code .lp}), as
     * the name says.
     *
     * @throws IllegalArgumentException if the name has another extension, or the format cannot hold the model
     */
    public static void write(Path path, Model model) throws IOException {
        write(path, content(path, model));
    }

    private static Content content(Path path, Model model) {
        FileFormat format = Detection.byExtension(path.toString());
        if (format == FileFormat.SDPA) {
            return SdpaWriter.of(RealConicForm.of(model))::writeTo;
        }
        if (format == FileFormat.CBF) {
            return new CbfWriter(RealConicForm.of(model))::writeTo;
        }
        if (format == FileFormat.MPS) {
            return new MpsWriter(model)::writeTo;
        }
        if (format == FileFormat.LP) {
            return new LpWriter(model)::writeTo;
        }
        throw new IllegalArgumentException(
                path + ": the name must end in .mps, .lp, .dat-s or .cbf, with or without .gz");
    }

    /** Writes any content. A device or a pipe, which cannot be replaced, is written in place. */
    public static void write(Path path, Content content) throws IOException {
        checkWritable(path);
        boolean gzip = path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        boolean exists = Files.exists(path);
        // Names such as /dev/stdout are links to whatever file the stream was redirected to.
        if (exists && (!Files.isRegularFile(path) || (path.startsWith("/dev") && Files.isSymbolicLink(path)))) {
            fill(Files.newOutputStream(path, StandardOpenOption.APPEND), gzip, content);
            return;
        }
        Path target = exists ? path.toRealPath() : path;
        Path draft = target.resolveSibling(
                ".conifer-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
        try {
            Files.createFile(draft);
            PosixFileAttributeView attributes = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
            if (exists && attributes != null) {
                attributes.setPermissions(Files.getPosixFilePermissions(target));
            }
            fill(Files.newOutputStream(draft), gzip, content);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Throws if a file plainly cannot be written, so that long work need not be done first to find that out. */
    public static void checkWritable(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new FileSystemException(path.toString(), null, "this is a folder, not a file");
        }
        Path folder = path.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(folder)) {
            throw new FileSystemException(path.toString(), null, "its folder does not exist");
        }
        if (!Files.isWritable(Files.exists(path) ? path : folder)) {
            throw new AccessDeniedException(path.toString());
        }
    }

    private static void fill(OutputStream file, boolean gzip, Content content) throws IOException {
        try (file;
                OutputStream stream = new BufferedOutputStream(
                        gzip ? new GZIPOutputStream(file, BUFFER_BYTES) : file, BUFFER_BYTES)) {
            content.writeTo(stream);
        }
    }
}
