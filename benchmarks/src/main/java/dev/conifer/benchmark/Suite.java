package dev.conifer.benchmark;

import java.io.IOException;

/**
 * A benchmark: one section of the report.
 *
 * @param name the word that selects it on the command line
 * @param title the section's heading
 */
public record Suite(String name, String title, Procedure body) {
    /** Takes the measurements and writes them as they come. */
    @FunctionalInterface
    public interface Procedure {
        /** Runs the problems that the bench selects. */
        void run(Bench bench, Section section) throws IOException;
    }
}
