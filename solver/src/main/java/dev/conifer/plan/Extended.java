package dev.conifer.plan;

import dev.conifer.extended.BlockProgram;
import dev.conifer.extended.ReferenceMethod;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Iteration;
import dev.conifer.program.Rewrite;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The standard method in extended precision, on the program or its dual, whichever has the smaller linear system. */
public final class Extended implements Candidate {
    private static final double NANOS_A_MULTIPLICATION = 1;
    private static final int USUAL_STEPS = 50;

    /** The system and its factor, and about twenty matrices for each cone, at 16 bytes a number. */
    private static final int BYTES_AN_UNKNOWN_SQUARED = 32;

    private static final int BYTES_AN_ORDER_SQUARED = 400;

    private final Rewrite rewrite;
    private final boolean dualized;
    private final int threads;
    private Forecast forecast;
    private Digits digits = Digits.EXTENDED;
    private @Nullable BlockProgram blocks;

    /** For a program whose cones are all symmetric. */
    public Extended(Groundwork problem) {
        threads = problem.threads();
        ConicProgram program = problem.program();
        BlockProgram.Size own = BlockProgram.size(program);
        BlockProgram.Size dual = BlockProgram.size(problem.dualization().program());
        dualized = dual.unknowns() < own.unknowns();
        rewrite = dualized ? problem.dualization() : Rewrite.none(program);
        BlockProgram.Size size = dualized ? dual : own;
        forecast = new Forecast(
                seconds(size.leastWork()),
                BYTES_AN_UNKNOWN_SQUARED * size.unknowns() * size.unknowns() + BYTES_AN_ORDER_SQUARED * size.squares());
    }

    /** Threads share the linear system, and not the work on each block. */
    private double seconds(double work) {
        return 1e-9 * NANOS_A_MULTIPLICATION * USUAL_STEPS * work / Math.sqrt(threads);
    }

    @Override
    public Route route() {
        return Route.STANDARD;
    }

    @Override
    public boolean dualized() {
        return dualized;
    }

    @Override
    public Digits digits() {
        return digits;
    }

    @Override
    public Forecast forecast() {
        return forecast;
    }

    @Override
    public void prepare() {
        blocks = new BlockProgram(rewrite.program());
        digits = blocks.isExact() ? Digits.EXACT : Digits.EXTENDED;
        forecast = new Forecast(forecast.seconds() + seconds(blocks.schurWork()), forecast.bytes());
    }

    @Override
    public Rewrite rewrite() {
        return rewrite;
    }

    @Override
    public Iteration start(Means means) {
        means.log().accept("The method works in 32 digits, on dense matrices.");
        return new ReferenceMethod(Objects.requireNonNull(blocks), means.workers(), means.stopwatch());
    }
}
