/** The former way to read MPS and LP files, which {@link dev.conifer.io.InputFile} now reads itself. */
@NullMarked
package dev.conifer.ojalgo.io;

import org.jspecify.annotations.NullMarked;
