package dev.conifer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FacialStepsTest {
    /** The LMI {@code [0 0 x; 0 x 1; x 1 y]}: the corner clears x, and that clears the 1. */
    private static final String WEAKLY_INFEASIBLE = """
            2
            1
            3
            0 0
            0 1 2 3 -1
            1 1 1 3 1
            1 1 2 2 1
            2 1 3 3 1
            """;

    @Test
    void theChainGoesThroughTheSolutionFileToVerify(@TempDir Path folder) throws IOException {
        Path problem = Files.writeString(folder.resolve("weak.dat-s"), WEAKLY_INFEASIBLE);
        Path solution = folder.resolve("weak.json");
        assertThat(Cli.run("solve", problem, "--json", "--solution", solution).json())
                .containsEntry("/status", "infeasible");
        Cli verified = Cli.run("verify", problem, solution);
        assertThat(verified.exitCode()).isZero();
        assertThat(verified.out()).contains("facial steps ends in a contradiction");

        String text = Files.readString(solution);
        Files.writeString(solution, text.replace("[\"lmi\",0,0,0],", ""));
        assertThat(Cli.run("verify", problem, solution).out()).contains("of the facial reduction does not follow");
        for (String broken : new String[] {"[\"cone\",0]", "[\"lmi\",0]", "[\"row\",0,0]", "[\"row\",0.5]", "7"}) {
            Files.writeString(solution, text.replace("[\"lmi\",0,0,0]", broken));
            assertThat(Cli.run("verify", problem, solution).err()).contains("facial step");
        }
    }
}
