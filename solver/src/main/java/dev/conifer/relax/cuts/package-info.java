/** Tightens the relaxation of MAX k-CUT by rounds of hypermetric inequalities. */
@NullMarked
package dev.conifer.relax.cuts;

import org.jspecify.annotations.NullMarked;
