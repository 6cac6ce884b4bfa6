package dev.conifer.ojalgo.io;

import dev.conifer.io.InputFile;
import dev.conifer.model.Model;
import java.io.IOException;

/**
 * Reads the file formats of linear and quadratic programming.
 *
 * @deprecated {@link InputFile#readModel} reads all formats
 */
@Deprecated
public final class ModelFiles {
    private ModelFiles() {}

    /** The same as {@link InputFile#readModel}. */
    public static Model read(InputFile file) throws IOException {
        return file.readModel();
    }
}
