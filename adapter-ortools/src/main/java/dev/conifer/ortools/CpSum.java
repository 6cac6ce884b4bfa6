package dev.conifer.ortools;

import com.google.ortools.sat.LinearExpressionProto;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/** The integer expression {@code constant + sum of coefficients[k] * x[variables[k]]}. */
record CpSum(long constant, int[] variables, long[] coefficients) {

    /** In a sum, a negative reference stands for {@code -x}. */
    static CpSum of(long constant, List<Integer> references, List<Long> coefficients, CpDomains domains) {
        ProtoVariables.checkLengths("a sum", references, coefficients);
        long[] signed = new long[references.size()];
        int[] variables = new int[signed.length];
        for (int k = 0; k < signed.length; k++) {
            variables[k] = domains.variable(references.get(k));
            signed[k] = references.get(k) < 0 ? -coefficients.get(k) : coefficients.get(k);
        }
        return new CpSum(constant, variables, signed);
    }

    static CpSum of(LinearExpressionProto sum, CpDomains domains) {
        return of(sum.getOffset(), sum.getVarsList(), sum.getCoeffsList(), domains);
    }

    /** The number of true literals. In a literal, a negative reference stands for {@code 1 - x}. */
    static CpSum countOf(List<Integer> literals, CpDomains domains) {
        long negated = 0;
        for (int literal : literals) {
            negated += literal < 0 ? 1 : 0;
            int variable = domains.variable(literal);
            if (domains.lower(variable) < 0 || domains.upper(variable) > 1) {
                throw new InvalidModelException("variable " + variable + " is used as a literal but is not Boolean");
            }
        }

        return of(negated, literals, Collections.nCopies(literals.size(), 1L), domains);
    }

    long valueAt(long[] point) {
        long value = constant;
        for (int k = 0; k < variables.length; k++) {
            value += coefficients[k] * point[variables[k]];
        }
        return value;
    }

    /** A number of at least 1 that the size of no partial sum or coefficient exceeds. */
    double magnitude(CpDomains domains) {
        double magnitude = 1 + Math.abs((double) constant);
        for (int k = 0; k < variables.length; k++) {
            magnitude += Math.abs((double) coefficients[k]) * Math.max(1, domains.magnitude(variables[k]));
        }
        return magnitude;
    }

    long minimum(CpDomains domains) {
        return extreme(domains, false);
    }

    long maximum(CpDomains domains) {
        return extreme(domains, true);
    }

    private long extreme(CpDomains domains, boolean greatest) {
        long value = constant;
        for (int k = 0; k < variables.length; k++) {
            boolean atUpper = greatest == (coefficients[k] > 0);
            value += coefficients[k] * (atUpper ? domains.upper(variables[k]) : domains.lower(variables[k]));
        }
        return value;
    }

    /** The sum with an expression in place of each variable. */
    Expression substitute(IntFunction<Expression> values) {
        Expression.Builder sum = Expression.builder().add((double) constant);
        for (int k = 0; k < variables.length; k++) {
            sum.add((double) coefficients[k], values.apply(variables[k]));
        }
        return sum.build();
    }
}
