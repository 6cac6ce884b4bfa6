package dev.conifer.conformance.catalogue;

import dev.conifer.conformance.Case;
import dev.conifer.conformance.rewrite.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cases that every backend is put through. A name is a group, a slash and a case. */
public final class Catalogue {
    private Catalogue() {}

    /** Builds all cases; they are the same every time. */
    public static List<Case> cases() {
        List<Case> cases = new ArrayList<>(ClosedForms.all());
        cases.addAll(NonsymmetricForms.all());
        cases.addAll(BoundedTraces.all());
        for (Mix mix : Mix.values()) {
            cases.add(mix.solvable(1));
            cases.add(mix.solvable(2));
        }
        Arrays.stream(Mix.values()).forEach(mix -> cases.add(mix.infeasible(3)));
        Arrays.stream(Mix.values()).forEach(mix -> cases.add(mix.unbounded(4)));
        cases.addAll(Corners.all());
        cases.addAll(HardCases.degenerate());
        cases.addAll(IllPosed.all());
        cases.addAll(HardCases.badlyScaled());
        cases.addAll(HardCases.disguised());
        cases.addAll(FamilyCases.all());
        for (Case original : List.of(
                Mix.LP.solvable(1),
                Mix.PSD_BLOCKS.solvable(1),
                Mix.LMI_SPARSE.solvable(2),
                Mix.ALL_CONES.solvable(2),
                Mix.NONSYMMETRIC.solvable(1),
                Mix.PSD_SPARSE.infeasible(3))) {
            Case renamed = original.named("metamorphic/" + original.name().replace('/', '-'));
            Arrays.stream(Variation.values())
                    .forEach(variation -> variation.of(renamed).ifPresent(cases::add));
        }
        return cases;
    }

    /** For each cone mix and each seed from 1 up, a solvable, an infeasible and an unbounded problem. */
    public static List<Case> random(int seeds) {
        return Arrays.stream(Mix.values())
                .flatMap(mix -> IntStream.rangeClosed(1, seeds)
                        .boxed()
                        .flatMap(seed -> Stream.of(mix.solvable(seed), mix.infeasible(seed), mix.unbounded(seed))))
                .toList();
    }
}
