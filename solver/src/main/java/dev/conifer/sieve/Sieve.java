package dev.conifer.sieve;

import dev.conifer.lower.Face;
import dev.conifer.model.FacialStep;
import dev.conifer.model.FacialStep.Source;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.verify.Deductions;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Facial reduction by inspection (Sieve-SDP, Zhu, Pataki and Tran-Dinh 2019; the diagonal case of Permenter and Parrilo
 * 2018). It sweeps over the bounds, the rows and the entries of the LMIs for as long as {@link Deductions} draws something.
 *
 * @param chain the steps that lead to the face, or to a contradiction
 * @param face nothing after a contradiction
 */
public record Sieve(List<FacialStep> chain, @Nullable Face face) {
    /** A sweep may draw only one step. This keeps the time linear, and a chain that is cut short still holds. */
    private static final int MOST_SWEEPS = 100;

    /** Nothing unless a matrix loses a row with entries off the diagonal: any other face is polyhedral, and does no harm. */
    public static @Nullable Sieve of(Model model, Runnable checkpoint, Consumer<String> warnings) {
        if (model.matrices().isEmpty() && model.lmis().isEmpty()) {
            return null;
        }
        Deductions known = new Deductions(model);
        for (int sweep = 0; sweep < MOST_SWEEPS && !known.isContradictory() && sweep(model, known); sweep++) {
            checkpoint.run();
        }
        if (!known.hasZeroDiagonal()) {
            return null;
        }
        Face face = known.face();
        if (!losesCoupledRow(model, known, face)) {
            return null;
        }
        List<FacialStep> chain = known.chain();
        if (known.isContradictory()) {
            return Deductions.provesInfeasible(model, chain) ? new Sieve(chain, null) : null;
        }
        FacialStep doubtful = known.doubtful();
        if (doubtful != null) {
            warnings.accept("the model has no interior, and its face depends on a number in " + name(model, doubtful)
                    + " that looks like a rounded zero, so it is not reduced; write 0 there if that is meant");
            return null;
        }
        return new Sieve(chain, face);
    }

    private static String name(Model model, FacialStep step) {
        return switch (step.source()) {
            case ROW -> model.rows().get(step.index()).name();
            case BOUND -> "the bounds of " + model.variables().get(step.index());
            case LMI -> model.lmis().get(step.index()).name();
        };
    }

    private static boolean sweep(Model model, Deductions known) {
        boolean drew = false;
        for (int j = 0; j < model.variables().size(); j++) {
            drew |= known.take(new FacialStep(Source.BOUND, j, 0, 0));
        }
        for (int i = 0; i < model.rows().size(); i++) {
            drew |= known.take(new FacialStep(Source.ROW, i, 0, 0));
        }
        for (Lmi lmi : model.lmis()) {
            for (int v = 0; v < lmi.order(); v++) {
                drew |= known.take(new FacialStep(Source.LMI, lmi.index(), v, v));
            }
            if (known.hasZeroDiagonal(lmi.index())) {
                List<FacialStep> entries = lmi.terms().stream()
                        .filter(term -> term.row() != term.column())
                        .map(term -> new FacialStep(Source.LMI, lmi.index(), term.row(), term.column()))
                        .distinct()
                        .toList();
                for (FacialStep entry : entries) {
                    drew |= known.take(entry);
                }
            }
        }
        return drew;
    }

    private static boolean losesCoupledRow(Model model, Deductions known, Face face) {
        for (Lmi lmi : model.lmis()) {
            BitSet lost = face.lmiVertices().get(lmi.index());
            if (lmi.terms().stream()
                    .anyMatch(
                            term -> term.row() != term.column() && (lost.get(term.row()) || lost.get(term.column())))) {
                return true;
            }
        }
        return model.variables().stream()
                .anyMatch(x ->
                        x instanceof MatrixEntry entry && entry.row() != entry.column() && known.isBesideZero(entry));
    }
}
