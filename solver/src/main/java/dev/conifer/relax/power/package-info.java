/** The grid behind the relaxation of optimal power flow, and the way from its solution to voltages that obey the AC equations. */
@NullMarked
package dev.conifer.relax.power;

import org.jspecify.annotations.NullMarked;
