package dev.conifer.benchmark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What to run and for how long.
 *
 * @param launcher the {@code conifer} script
 * @param data the folder with {@code expected.tsv} and the files that it lists
 * @param only selects the problems whose name it is found in
 * @param timeLimit for each process
 * @param scale multiplies the sizes of generated problems
 * @param full whether to run every size, and not to stop a rival just because it has lost
 * @param baseline the script of another build, to compare with
 */
public record Options(
        Path launcher,
        Path data,
        Pattern only,
        Duration timeLimit,
        double scale,
        boolean full,
        Optional<Path> baseline) {
    /** Checks the numbers. */
    public Options {
        if (timeLimit.isNegative() || timeLimit.isZero()) {
            throw new IllegalArgumentException("the time limit must be positive");
        }
        if (!(scale > 0 && scale <= 100)) {
            throw new IllegalArgumentException("the scale must be above 0 and at most 100, not " + scale);
        }
    }

    /** Without a baseline. */
    public Options(Path launcher, Path data, Pattern only, Duration timeLimit, double scale, boolean full) {
        this(launcher, data, only, timeLimit, scale, full, Optional.empty());
    }
}
