/**
 * The interior-point method in 32 digits, on dense matrices. It is the last attempt on a small problem, and is written to be
 * read: {@code ReferenceMethod} is the algorithm, {@code Residuals} and {@code Linearisation} are its equations, {@code
 * BlockProgram} is its data, and the {@code Real} classes are its arithmetic.
 */
@NullMarked
package dev.conifer.extended;

import org.jspecify.annotations.NullMarked;
