package dev.conifer.cli;

import dev.conifer.cli.report.Headline;
import dev.conifer.cli.report.Table;
import java.util.List;

/** The answer in the user's own terms and names, as against the solver's account of itself, for each kind of output. */
interface Listing {
    /** Adds the answer's keys to the result of the solve. */
    void addTo(Summary result);

    /** The keys that it adds to the solution file. */
    Summary solutionKeys();

    Csv csv();

    /** What the report opens with, given the result that {@link #addTo} has completed. */
    Headline headline(Summary result);

    /** The tables for people, with at most so many rows or names in each list. */
    List<Table> tables(int limit);

    /** What follows the result's lines on standard output. */
    default String text(int limit) {
        return Tables.text(tables(limit));
    }
}
