/**
 * Bounds one model within many boxes, for a search. The model is lowered, scaled and converted once, and each solve stops as
 * soon as its multipliers prove enough.
 */
@NullMarked
package dev.conifer.node;

import org.jspecify.annotations.NullMarked;
