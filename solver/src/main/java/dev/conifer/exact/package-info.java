/**
 * Branch and cut for binary quadratic problems, after BiqCrunch (Krislock, Malick and Roupin 2017) and BiqBin (Gusmeroli,
 * Hrga, Luzar, Povh, Siebenhofer and Wiegele 2022). A {@code SpinProblem} loses its easy vertices to a {@code Reduction}
 * and falls into {@code Blocks}. Each block has a {@code Tree}, whose nodes are bounded by {@code CuttingPlanes} and
 * rounded by a {@code TabuSearch}. {@code ExactSearch} drives them.
 */
@NullMarked
package dev.conifer.exact;

import org.jspecify.annotations.NullMarked;
