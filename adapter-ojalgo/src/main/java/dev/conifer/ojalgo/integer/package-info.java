/** Deprecated facades of {@link dev.conifer.search}. */
@NullMarked
package dev.conifer.ojalgo.integer;

import org.jspecify.annotations.NullMarked;
