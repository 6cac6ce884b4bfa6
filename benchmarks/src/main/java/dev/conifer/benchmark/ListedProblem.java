package dev.conifer.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A line of {@code expected.tsv}: a command, its file and the right answer.
 *
 * @param expected a number, {@code infeasible}, {@code unbounded}, {@code ill-posed} or {@code refused}
 * @param tolerance relative to the larger of 1 and the answer
 */
public record ListedProblem(String set, String command, Path file, String expected, double tolerance) {
    /** Above this tolerance a problem is known to be hard, and a nearly optimal answer counts. */
    private static final double SOLVED = 1e-6;

    /** A file that a suite has written, to be solved. */
    public static ListedProblem unlisted(Path file, double optimum, double tolerance) {
        return new ListedProblem("", "solve", file, Double.toString(optimum), tolerance);
    }

    static List<ListedProblem> readAll(Path data) throws IOException {
        Path table = data.resolve("expected.tsv");
        List<String> lines = Files.readAllLines(table);
        List<ListedProblem> problems = new ArrayList<>();
        for (int line = 1; line < lines.size(); line++) {
            String[] fields = lines.get(line).split("\t", -1);
            try {
                double tolerance = fields[4].equals("-") ? Double.NaN : Double.parseDouble(fields[4]);
                problems.add(new ListedProblem(
                        fields[0],
                        fields[1],
                        data.resolve(fields[2]).toAbsolutePath().normalize(),
                        fields[3],
                        tolerance));
            } catch (IndexOutOfBoundsException | NumberFormatException fault) {
                throw new IOException(
                        table + ":" + (line + 1) + ": expected set, command, file, answer and tolerance", fault);
            }
        }
        return problems;
    }

    /** The file's name without extensions. */
    public String stem() {
        return file.getFileName().toString().replaceFirst("\\..*", "");
    }

    /** The stem, after the command unless that is {@code solve}. */
    public String name() {
        return command.equals("solve") ? stem() : command + " " + stem();
    }

    /** The command's words and the file. */
    public List<String> arguments() {
        return Stream.concat(Arrays.stream(command.split(" ")), Stream.of(file.toString()))
                .toList();
    }

    /** Whether the answer is a number. */
    public boolean hasOptimum() {
        return !Double.isNaN(tolerance);
    }

    /** The optimum of a problem that has one. */
    public double optimum() {
        return Double.parseDouble(expected);
    }

    /** Checks one of Conifer's runs. */
    TimedRun check(TimedRun run) {
        String status = run.text("status");
        if (hasOptimum()) {
            boolean solved = status.equals("optimal") || (status.equals("near_optimal") && tolerance > SOLVED);
            return solved ? run.expecting(optimum(), tolerance) : run.unsolved();
        }
        return status.equals(expected) || expected.equals("ill-posed") ? run : run.unsolved();
    }
}
