package dev.conifer.run;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.plan.Candidate;
import dev.conifer.plan.Forecast;
import dev.conifer.plan.Route;
import java.util.List;
import java.util.stream.Stream;

/**
 * The method chosen, among all that were considered.
 *
 * @param trees for the matrix variables, and then the LMIs
 */
public record Choice(Option chosen, List<Option> considered, List<CliqueTree> trees) {
    /** The same with one more estimate. */
    Choice alsoConsidering(Option other) {
        return new Choice(
                chosen, Stream.concat(considered.stream(), Stream.of(other)).toList(), trees);
    }

    /** A method's estimate, without the memory that the method itself holds. */
    public record Option(Route route, boolean dualized, Forecast forecast) {
        static Option of(Candidate candidate) {
            return new Option(candidate.route(), candidate.dualized(), candidate.forecast());
        }
    }
}
