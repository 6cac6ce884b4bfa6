package dev.conifer.conformance.judge;

import dev.conifer.conformance.Answer;
import dev.conifer.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Judges a certificate or a ray as given and, if that fails, cleaned ever harder. Any form that passes is a proof. */
final class Proofs {
    private static final double[] SHARES = {0, 1e-14, 1e-13, 1e-12, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4};

    private Proofs() {}

    static Verdict judgeRay(Model model, Answer.Primal ray, double tolerance) {
        return firstThatPasses(share -> PrimalConditions.ofRay(model, ProofCleaning.of(model, ray, share))
                .judge("ray", tolerance));
    }

    /** Quadratic rows may be linearised at any point: the answer's own, if it has one, or where the gradient is least. */
    static Verdict judgeCertificate(Model model, Answer.Dual dual, Optional<double[]> given, double tolerance) {
        boolean curved = model.rows().stream()
                .anyMatch(row -> !row.expression().products().isEmpty());
        return firstThatPasses(share -> {
            Answer.Dual cleaned = DualConditions.feasible(model, ProofCleaning.of(model, dual, share));
            List<double[]> points = new ArrayList<>();
            if (curved) {
                points.addAll(new ModelLagrangian(model, cleaned, 0).stationaryPoints());
                given.ifPresent(points::add);
            } else {
                points.add(new double[model.variables().size()]);
            }
            return firstThatPasses(
                    points.size(),
                    k -> DualConditions.ofCertificate(model, cleaned, points.get(k))
                            .judge("certificate", tolerance));
        });
    }

    private static Verdict firstThatPasses(DoubleFunction<Verdict> atShare) {
        return firstThatPasses(SHARES.length, k -> atShare.apply(SHARES[k]));
    }

    /** If none passes, the verdict on the first. */
    private static Verdict firstThatPasses(int count, IntFunction<Verdict> attempt) {
        Verdict first = attempt.apply(0);
        return Stream.concat(Stream.of(first), IntStream.range(1, count).mapToObj(attempt))
                .filter(verdict -> verdict.outcome() == Outcome.PASSED)
                .findFirst()
                .orElse(first);
    }
}
