/** Chooses the units in which a method works, so that those of the model do not matter. */
@NullMarked
package dev.conifer.scale;

import org.jspecify.annotations.NullMarked;
