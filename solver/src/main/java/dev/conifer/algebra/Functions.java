package dev.conifer.algebra;

import dev.conifer.dense.Vectors;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import java.util.Arrays;
import java.util.List;

/**
 * Convex and concave functions, for a static import. A function that rises with its argument takes one of its own curvature; the
 * others take an affine one. Unless it says that it works on each entry or on a matrix, a function takes all entries as one vector
 * and gives a scalar. Using a function keeps its argument within its domain.
 */
public final class Functions {
    private Functions() {}

    /** The square of each entry. */
    public static Convex square(Affine x) {
        return Atom.elementwise("square", x, Writer::square, a -> a * a).convex();
    }

    /** The sum of the squares, which is never multiplied out. */
    public static Convex sumOfSquares(Affine x) {
        return square(x).sum();
    }

    /** {@code x' P x} for a vector x and a constant positive semidefinite P, such as a covariance. The solve refuses any other P. */
    public static Convex quadraticForm(Affine x, Affine p) {
        Shape.of(x)
                .require(
                        x.columns() == 1 && p.rows() == x.rows() && p.columns() == x.rows(),
                        "make a quadratic form of",
                        Shape.of(p));
        if (!p.table.isConstant()) {
            throw new InvalidModelException("the matrix of a quadratic form must be constant; see matrixFractional");
        }
        return Atom.ofEntries(
                        "quadraticForm",
                        x,
                        (writer, entries) -> writer.quadraticForm(entries, p.table),
                        values -> Affine.vector(values)
                                .dot(p.times(Affine.vector(values)))
                                .expression(0, 0)
                                .constant())
                .convex();
    }

    /** The sum of the absolute values. */
    public static Convex norm1(Affine x) {
        return norm(x, 1);
    }

    /** The Euclidean norm, which for a matrix is that of Frobenius. */
    public static Convex norm2(Affine x) {
        return norm(x, 2);
    }

    /** The largest absolute value. */
    public static Convex normInfinity(Affine x) {
        return norm(x, Double.POSITIVE_INFINITY);
    }

    /** The p-norm, for any p from 1 to infinity. */
    public static Convex norm(Affine x, double p) {
        if (!(p >= 1)) {
            throw new InvalidModelException("a p-norm needs a p of at least 1, not " + p);
        }
        return Atom.ofEntries(
                        "norm", x, (writer, entries) -> writer.norm(entries, p), values -> Evaluation.norm(values, p))
                .convex();
    }

    /** The absolute value of each entry. */
    public static Convex abs(Affine x) {
        return Atom.elementwise("abs", x, (writer, a) -> writer.largestSize(List.of(a)), Math::abs)
                .convex();
    }

    /** The largest entry. */
    public static Convex max(Convex x) {
        return Atom.ofEntries(
                        "max",
                        x,
                        (writer, entries) -> writer.bound(entries, true),
                        values -> Arrays.stream(values).max().orElseThrow())
                .convex();
    }

    /** The larger of each pair of entries. */
    public static Convex max(Convex x, Convex y) {
        return Atom.pairwise("max", x, y, (writer, a, b) -> writer.bound(List.of(a, b), true), Math::max)
                .convex();
    }

    /** The larger of each entry and a number. With 0 it is the hinge. */
    public static Convex max(Convex x, double least) {
        return max(x, Affine.of(least));
    }

    /** The least entry. */
    public static Concave min(Concave x) {
        return max(x.negate()).negate();
    }

    /** The lesser of each pair of entries. */
    public static Concave min(Concave x, Concave y) {
        return max(x.negate(), y.negate()).negate();
    }

    /** For each entry {@code x^2} up to a positive threshold M in size, and {@code 2 M |x| - M^2} beyond. */
    public static Convex huber(Affine x, double threshold) {
        if (!(threshold > 0 && Double.isFinite(threshold))) {
            throw new InvalidModelException("Huber's threshold must be positive and finite, not " + threshold);
        }
        return Atom.elementwise(
                        "huber",
                        x,
                        (writer, a) -> writer.huber(a, threshold),
                        a -> Math.abs(a) <= threshold ? a * a : threshold * (2 * Math.abs(a) - threshold))
                .convex();
    }

    /** The sum of the squares of x over a positive scalar y. */
    public static Convex quadOverLin(Affine x, Concave y) {
        Shape.of(y).require(Shape.of(y).isScalar(), "the divisor of quadOverLin must be a scalar");
        return Atom.scalar(
                        "quadOverLin",
                        writer -> writer.quadOverLin(
                                x.table.entries(), writer.affine(y).at(0, 0)),
                        solution -> Evaluation.quotient(
                                sumOfSquares(x).value(solution).toDouble(),
                                y.value(solution).toDouble()))
                .convex();
    }

    /** The geometric mean, of entries that are not negative. */
    public static Concave geometricMean(Concave x) {
        return geometricMean(x, Vectors.filled(Shape.of(x).size(), 1));
    }

    /** The same with a positive weight for each entry. Its exponent is its weight over their sum. */
    public static Concave geometricMean(Concave x, double... weights) {
        double[] copy = weights.clone();
        Shape.of(x).require(Shape.of(x).size() == copy.length, copy.length + " weights need as many entries");
        return Atom.ofEntries(
                        "geometricMean",
                        x,
                        (writer, entries) -> writer.geometricMean(entries, copy),
                        values -> Evaluation.geometricMean(values, copy))
                .concave();
    }

    /** The exponential of each entry. */
    public static Convex exp(Convex x) {
        return Atom.elementwise("exp", x, Writer::exp, Math::exp).convex();
    }

    /** The natural logarithm of each entry. */
    public static Concave log(Concave x) {
        return Atom.elementwise("log", x, Writer::log, Evaluation::log).concave();
    }

    /** {@code -x log x} of each entry. */
    public static Concave entropy(Affine x) {
        return relativeEntropy(x, Affine.of(1)).negate();
    }

    /** {@code x log(x / y)} of each pair of entries. Its sum is the divergence of Kullback and Leibler. */
    public static Convex relativeEntropy(Affine x, Concave y) {
        return Atom.pairwise(
                        "entropy",
                        x,
                        y,
                        (writer, a, b) -> writer.perspectiveOfLog(a, b).times(-1),
                        Evaluation::relativeEntropy)
                .convex();
    }

    /** The logarithm of the sum of the exponentials. */
    public static Convex logSumExp(Convex x) {
        return Atom.ofEntries("logSumExp", x, Writer::logSumExp, Evaluation::logSumExp)
                .convex();
    }

    /** {@code log(1 + exp(x))} of each entry, the loss of logistic regression. */
    public static Convex logistic(Convex x) {
        return Atom.elementwise(
                        "logistic",
                        x,
                        (writer, a) -> writer.logSumExp(List.of(Expression.of(0), a)),
                        a -> Evaluation.logSumExp(0, a))
                .convex();
    }

    /** The largest eigenvalue of a symmetric matrix. */
    public static Convex largestEigenvalue(Affine a) {
        Shape.of(a).require(a.rows() == a.columns(), "an eigenvalue needs a square matrix");
        return Atom.scalar(
                        "eigenvalue",
                        writer -> writer.largestEigenvalue(a),
                        solution -> Evaluation.eigenvalues(a.value(solution).toMatrix())[a.rows() - 1])
                .convex();
    }

    /** The least eigenvalue of a symmetric matrix. */
    public static Concave leastEigenvalue(Affine a) {
        return largestEigenvalue(a.negate()).negate();
    }

    /** The largest singular value of a matrix. */
    public static Convex spectralNorm(Affine a) {
        return Atom.scalar(
                        "spectralNorm",
                        writer -> writer.spectralNorm(a),
                        solution -> Vectors.largest(Evaluation.singularValues(a.value(solution))))
                .convex();
    }

    /** The sum of the singular values of a matrix. */
    public static Convex nuclearNorm(Affine a) {
        return Atom.scalar(
                        "nuclearNorm",
                        writer -> writer.nuclearNorm(a),
                        solution -> Arrays.stream(Evaluation.singularValues(a.value(solution)))
                                .sum())
                .convex();
    }

    /** The logarithm of the determinant of a symmetric positive definite matrix. */
    public static Concave logDeterminant(Affine a) {
        Shape.of(a).require(a.rows() == a.columns(), "a determinant needs a square matrix");
        return Atom.scalar(
                        "logDeterminant",
                        writer -> writer.logDeterminant(a),
                        solution -> Arrays.stream(
                                        Evaluation.eigenvalues(a.value(solution).toMatrix()))
                                .map(Evaluation::log)
                                .sum())
                .concave();
    }

    /** {@code x' P^-1 x} for a symmetric positive definite P. If x has several columns, it is the sum over them. */
    public static Convex matrixFractional(Affine x, Affine p) {
        Shape.of(x).require(p.rows() == x.rows() && p.columns() == x.rows(), "make a matrix fraction of", Shape.of(p));
        return Atom.scalar(
                        "matrixFractional",
                        writer -> writer.matrixFractional(x, p),
                        solution -> Evaluation.matrixFractional(
                                x.transpose().value(solution).toMatrix(),
                                p.value(solution).toMatrix()))
                .convex();
    }
}
