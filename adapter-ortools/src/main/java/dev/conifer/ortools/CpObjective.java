package dev.conifer.ortools;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpObjectiveProto;
import com.google.ortools.sat.FloatObjectiveProto;
import com.google.ortools.sat.LinearConstraintProto;
import dev.conifer.model.InvalidModelException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The objective of a CP-SAT model as an integer sum to minimise.
 *
 * <p>The user's value is {@code factor * (c'x + offset)}. The sum is {@code round(scale * c)'x}, where the scale is a
 * power of two: 1 for integers of moderate size, else the one that keeps most digits. It differs from {@code scale *
 * c'x} by at most {@code error} on the whole domain, which all bounds allow for.
 */
final class CpObjective {
    /**
     * The limit on the sum of the coefficients' sizes, if CP-SAT is to see them. With coefficients near 2^32, a valid row or
     * objective domain can make the presolve of CP-SAT 9.15 cut off the optimum.
     */
    static final double POSTED_NORM = 0x1p28;

    /** The limit if only Conifer sees them. */
    static final double PRIVATE_NORM = CpConstraint.EXACT_MAGNITUDE;

    private final BigDecimal factor;
    private final BigDecimal offset;
    private final int[] variables;
    private final List<BigDecimal> costs;
    private final BigDecimal scale;
    private final CpSum sum;
    private final BigDecimal error;

    private CpObjective(
            double factor,
            double offset,
            int[] variables,
            List<BigDecimal> costs,
            CpDomains domains,
            double largestNorm) {
        this.factor = exact(factor);
        this.offset = exact(offset);
        this.variables = variables;
        this.costs = costs;
        this.scale = chooseScale(domains, largestNorm);
        long[] rounded = new long[variables.length];
        BigDecimal deviation = BigDecimal.ZERO;
        for (int k = 0; k < variables.length; k++) {
            BigDecimal scaled = costs.get(k).multiply(scale);
            rounded[k] = scaled.setScale(0, RoundingMode.HALF_EVEN).longValueExact();
            BigDecimal reach = exact(Math.nextUp(domains.magnitude(variables[k])));
            deviation = deviation.add(
                    scaled.subtract(BigDecimal.valueOf(rounded[k])).abs().multiply(reach));
        }
        int[] kept = IntStream.range(0, variables.length)
                .filter(k -> rounded[k] != 0)
                .toArray();
        this.sum = new CpSum(
                0,
                Arrays.stream(kept).map(k -> variables[k]).toArray(),
                Arrays.stream(kept).mapToLong(k -> rounded[k]).toArray());
        this.error = deviation;
    }

    static CpObjective of(CpModelProto proto, CpDomains domains, double largestNorm) {
        if (proto.hasObjective() == proto.hasFloatingPointObjective()) {
            throw new InvalidModelException("the CP-SAT model must have exactly one objective to bound");
        }
        if (proto.hasObjective()) {
            CpObjectiveProto source = proto.getObjective();
            CpDomains.checkIntervals("the objective", source.getDomainList());
            CpSum stored = CpSum.of(0, source.getVarsList(), source.getCoeffsList(), domains);
            List<BigDecimal> costs = Arrays.stream(stored.coefficients())
                    .mapToObj(BigDecimal::valueOf)
                    .toList();
            double factor = source.getScalingFactor() == 0 ? 1 : source.getScalingFactor();
            return new CpObjective(factor, source.getOffset(), stored.variables(), costs, domains, largestNorm);
        }
        FloatObjectiveProto source = proto.getFloatingPointObjective();
        ProtoVariables.checkLengths("the objective", source.getVarsList(), source.getCoeffsList());
        int sign = source.getMaximize() ? -1 : 1;
        List<BigDecimal> costs = IntStream.range(0, source.getVarsCount())
                .mapToObj(k -> exact((source.getVars(k) < 0 ? -sign : sign) * source.getCoeffs(k)))
                .toList();
        int[] variables =
                source.getVarsList().stream().mapToInt(domains::variable).toArray();
        return new CpObjective(sign, sign * source.getOffset(), variables, costs, domains, largestNorm);
    }

    CpSum sum() {
        return sum;
    }

    /** The least value of the sum that a certified bound on it leaves. */
    long leastSum(double bound, CpDomains domains) {
        return Math.max((long) Math.ceil(bound), sum.minimum(domains));
    }

    /** The user's objective at a point. */
    double valueAt(long[] point) {
        BigDecimal value = offset;
        for (int k = 0; k < variables.length; k++) {
            value = value.add(costs.get(k).multiply(BigDecimal.valueOf(point[variables[k]])));
        }
        return value.multiply(factor).doubleValue();
    }

    /** The bound on the user's objective that follows from {@code sum >= least}, rounded outward. */
    double userBound(long least) {
        // The scale is a power of two, so the quotient is exact.
        BigDecimal bound = BigDecimal.valueOf(least)
                .subtract(error)
                .divide(scale)
                .add(offset)
                .multiply(factor);
        double nearest = bound.doubleValue();
        if (Double.isFinite(nearest) && new BigDecimal(nearest).compareTo(bound) == factor.signum()) {
            return factor.signum() > 0 ? Math.nextDown(nearest) : Math.nextUp(nearest);
        }
        return nearest;
    }

    /** Writes {@code sum >= least} into the model: into the objective's domain if the sum is the stored objective. */
    void post(long least, CpModelProto.Builder model) {
        if (model.hasObjective() && scale.compareTo(BigDecimal.ONE) == 0) {
            List<Long> domain = model.getObjective().getDomainCount() == 0
                    ? List.of(Long.MIN_VALUE, Long.MAX_VALUE)
                    : model.getObjective().getDomainList();
            List<Long> narrowed = new ArrayList<>();
            for (int k = 0; k < domain.size(); k += 2) {
                if (domain.get(k + 1) >= least) {
                    narrowed.addAll(List.of(Math.max(domain.get(k), least), domain.get(k + 1)));
                }
            }
            // An empty list would mean no restriction at all, so that case needs a constraint.
            if (!narrowed.isEmpty()) {
                model.getObjectiveBuilder().clearDomain().addAllDomain(narrowed);
                return;
            }
        }
        model.addConstraints(ConstraintProto.newBuilder()
                .setName("conifer_objective_bound")
                .setLinear(LinearConstraintProto.newBuilder()
                        .addAllVars(Arrays.stream(sum.variables()).boxed().toList())
                        .addAllCoeffs(Arrays.stream(sum.coefficients()).boxed().toList())
                        .addDomain(least)
                        .addDomain(Long.MAX_VALUE)));
    }

    private BigDecimal chooseScale(CpDomains domains, double largestNorm) {
        double norm = 0;
        double magnitude = 0;
        for (int k = 0; k < variables.length; k++) {
            norm += Math.abs(costs.get(k).doubleValue());
            magnitude += Math.abs(costs.get(k).doubleValue()) * Math.max(1, domains.magnitude(variables[k]));
        }
        if (!Double.isFinite(magnitude)) {
            throw new InvalidModelException("the objective overflows");
        }
        boolean integral =
                costs.stream().allMatch(cost -> cost.stripTrailingZeros().scale() <= 0);
        double room = Math.min(largestNorm / norm, CpConstraint.EXACT_MAGNITUDE / magnitude);
        if (integral && room >= 1) {
            return BigDecimal.ONE;
        }
        int exponent = Math.min(Double.MAX_EXPONENT, Math.getExponent(room));
        return new BigDecimal(Math.scalb(1.0, exponent));
    }

    private static BigDecimal exact(double number) {
        return new BigDecimal(ProtoVariables.finite("the objective", number));
    }
}
