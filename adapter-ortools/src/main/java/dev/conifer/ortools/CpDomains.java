package dev.conifer.ortools;

import com.google.ortools.sat.CpModelProto;
import dev.conifer.model.InvalidModelException;
import java.util.List;

/** The least and the greatest value of each variable of a CP-SAT model. Holes in a domain are not kept. */
final class CpDomains {
    private final long[] lower;
    private final long[] upper;

    CpDomains(CpModelProto proto) {
        lower = new long[proto.getVariablesCount()];
        upper = new long[lower.length];
        for (int j = 0; j < lower.length; j++) {
            List<Long> domain = proto.getVariables(j).getDomainList();
            checkIntervals("variable " + j, domain);
            if (domain.isEmpty()) {
                throw new InvalidModelException("variable " + j + " has no domain");
            }
            lower[j] = domain.get(0);
            upper[j] = domain.get(domain.size() - 1);
        }
    }

    static void checkIntervals(String owner, List<Long> domain) {
        boolean sorted = true;
        for (int k = 1; k < domain.size(); k++) {
            sorted &= domain.get(k - 1) <= domain.get(k);
        }
        if (domain.size() % 2 != 0 || !sorted) {
            throw new InvalidModelException(owner + " has the domain " + domain + ", which is not sorted intervals");
        }
    }

    int count() {
        return lower.length;
    }

    /** The variable behind a reference. CP-SAT writes the negation of variable j as {@code -j - 1}. */
    int variable(int reference) {
        int variable = reference < 0 ? -reference - 1 : reference;
        if (variable >= count()) {
            throw new InvalidModelException("there is no variable " + variable + " among " + count());
        }
        return variable;
    }

    long lower(int variable) {
        return lower[variable];
    }

    long upper(int variable) {
        return upper[variable];
    }

    double magnitude(int variable) {
        return Math.max(Math.abs((double) lower[variable]), Math.abs((double) upper[variable]));
    }

    boolean isFixed(int variable) {
        return lower[variable] == upper[variable];
    }

    boolean isBoolean(int variable) {
        return lower[variable] == 0 && upper[variable] == 1;
    }

    /** A new point with every variable at its least value. */
    long[] lowestPoint() {
        return lower.clone();
    }
}
