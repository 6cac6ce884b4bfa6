package dev.conifer.conformance.process;

import dev.conifer.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An established solver of SDPA sparse files. Statuses and objectives here refer to SDPA's primal problem, {@code min c'x}
 * with {@code sum x[i] Fi - F0} positive semidefinite, whatever the solver itself calls it.
 */
public enum ReferenceSolver {
    CSDP("csdp"),
    SDPA("sdpa"),
    DSDP("dsdp5");

    /** The name of the solution file in the working folder. */
    public static final String SOLUTION = "solution";

    /** SDPA's defaults, but for the bounds of 1e5 beyond which it calls any objective unbounded, and for the printing. */
    private static final String SDPA_PARAMETERS = """
            100 maxIteration
            1.0E-7 epsilonStar
            1.0E2 lambdaStar
            2.0 omegaStar
            -1.0E15 lowerBound
            1.0E15 upperBound
            0.1 betaStar
            0.2 betaBar
            0.9 gammaStar
            1.0E-7 epsilonDash
            FORMAT xPrint
            FORMAT XPrint
            FORMAT YPrint
            %+.16e infPrint
            """;

    /** SDPA often ends with feasible points and a gap a little above its tolerance. */
    private static final double SDPA_NEAR_GAP = 1e-4;

    private final String program;

    ReferenceSolver(String program) {
        this.program = program;
    }

    /** What a solver printed. The objective is NaN if it printed none. */
    public record Printed(Status status, double objective) {}

    /** The name of the executable. */
    public String program() {
        return program;
    }

    /** Whether the executable is on the PATH. */
    public boolean isInstalled() {
        return Subprocess.onPath(program).isPresent();
    }

    /** Prepares a run in a working folder, which the solvers litter. The solution goes to {@link #SOLUTION} if saved. */
    public ProcessBuilder process(Path problem, Path folder, int threads, boolean save) throws IOException {
        // DSDP keeps the path in a short buffer.
        String file = problem.startsWith(folder)
                ? folder.relativize(problem).toString()
                : problem.toAbsolutePath().toString();
        List<String> command = new ArrayList<>();
        command.add(Subprocess.onPath(program)
                .orElseThrow(() -> new IOException(program + " is not on the PATH"))
                .toString());
        switch (this) {
            case CSDP -> command.addAll(save ? List.of(file, SOLUTION) : List.of(file));
            case DSDP -> command.addAll(save ? List.of(file, "-save", SOLUTION) : List.of(file));
            case SDPA -> {
                Files.writeString(
                        folder.resolve("parameters"), SDPA_PARAMETERS.replace("FORMAT", save ? "%+.16e" : "NOPRINT"));
                command.addAll(List.of(
                        "-ds", file, "-o", SOLUTION, "-p", "parameters", "-numThreads", Integer.toString(threads)));
            }
        }
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("OPENBLAS_NUM_THREADS", Integer.toString(threads));
        builder.environment().put("OMP_NUM_THREADS", Integer.toString(threads));
        return builder;
    }

    /** Reads a run's output. */
    public Printed report(Subprocess.Ended run) {
        if (run.exitCode().isEmpty()) {
            return new Printed(Status.TIME_LIMIT, Double.NaN);
        }
        String output = run.output();
        return switch (this) {
            case CSDP -> new Printed(csdpStatus(run.exitCode().getAsInt()), number(output, "Dual objective value:"));
            case SDPA -> new Printed(sdpaStatus(output), number(output, "objValPrimal +="));
            case DSDP -> new Printed(dsdpStatus(output), -number(output, "DSDP Solution:"));
        };
    }

    private static Status csdpStatus(int exitCode) {
        return switch (exitCode) {
            case 0 -> Status.OPTIMAL;
            case 1 -> Status.UNBOUNDED;
            case 2 -> Status.INFEASIBLE;
            case 3 -> Status.NEAR_OPTIMAL;
            case 4 -> Status.ITERATION_LIMIT;
            default -> Status.NUMERICAL_FAILURE;
        };
    }

    private static Status sdpaStatus(String output) {
        return switch (word(output, "phase.value +=")) {
            case "pdOPT" -> Status.OPTIMAL;
            case "pINF_dFEAS", "dUNBD" -> Status.INFEASIBLE;
            case "pFEAS_dINF", "pUNBD" -> Status.UNBOUNDED;
            case "pdFEAS" ->
                Math.abs(number(output, "relative gap +=")) <= SDPA_NEAR_GAP
                        ? Status.NEAR_OPTIMAL
                        : Status.NUMERICAL_FAILURE;
            default -> Status.NUMERICAL_FAILURE;
        };
    }

    private static Status dsdpStatus(String output) {
        if (output.contains("DSDP Primal Unbounded")) {
            return Status.INFEASIBLE;
        }
        if (output.contains("DSDP Dual Unbounded")) {
            return Status.UNBOUNDED;
        }
        return output.contains("DSDP Converged") ? Status.OPTIMAL : Status.NUMERICAL_FAILURE;
    }

    private static String word(String output, String label) {
        Matcher found = Pattern.compile(label + " *(\\S+)").matcher(output);
        return found.find() ? found.group(1) : "";
    }

    private static double number(String output, String label) {
        try {
            return Double.parseDouble(word(output, label));
        } catch (NumberFormatException absent) {
            return Double.NaN;
        }
    }
}
