/** Branch and bound for models with integer variables, written over the public API of the solver. */
@NullMarked
package dev.conifer.search;

import org.jspecify.annotations.NullMarked;
