/** Readers of unconstrained binary quadratic problems. */
@NullMarked
package dev.conifer.io.qubo;

import org.jspecify.annotations.NullMarked;
