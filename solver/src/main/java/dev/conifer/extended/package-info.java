/**
 * The interior-point method in 32 digits, on dense matrices. It is the last attempt on a small problem, and is written to be
 * read: {@code ReferenceMethod} is the whole algorithm, {@code BlockProgram} and {@code Block} are its data, and the rest is
 * arithmetic.
 */
@NullMarked
package dev.conifer.extended;

import org.jspecify.annotations.NullMarked;
