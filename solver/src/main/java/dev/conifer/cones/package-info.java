/**
 * The cones of the interior-point method. Each is one class that answers the questions of {@code Cone}, and {@code
 * ProductCone} puts each question to all of them.
 */
@NullMarked
package dev.conifer.cones;

import org.jspecify.annotations.NullMarked;
