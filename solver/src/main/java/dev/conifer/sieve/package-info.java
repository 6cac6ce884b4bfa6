/** Facial reduction by inspection of the model as it was written. */
@NullMarked
package dev.conifer.sieve;

import org.jspecify.annotations.NullMarked;
