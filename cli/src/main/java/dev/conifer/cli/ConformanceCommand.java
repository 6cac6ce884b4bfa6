package dev.conifer.cli;

import dev.conifer.conformance.Backend;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.conformance.backend.Backends;
import dev.conifer.conformance.catalogue.Catalogue;
import dev.conifer.conformance.judge.Outcome;
import dev.conifer.conformance.judge.Trial;
import dev.conifer.conformance.run.KnownFaults;
import dev.conifer.conformance.run.ReportFormat;
import dev.conifer.conformance.run.Results;
import dev.conifer.conformance.run.Runner;
import dev.conifer.io.InputFile;
import dev.conifer.io.OutputFile;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** {@code conifer conformance}: runs the catalogue, or the user's files, on every backend and judges the answers. */
final class ConformanceCommand implements Command {
    private static final Option BACKENDS =
            new Option("--backends", "NAME,...", "The backends to run, by their headings; all by default.");
    private static final Option ONLY = new Option("--only", "REGEX", "Run only the cases in whose name this is found.");
    private static final Option SEEDS = new Option(
            "--seeds",
            "N",
            "Instead of the catalogue, N solvable, infeasible and unbounded problems of each cone mix.");
    private static final Option VARY =
            Option.flag("--vary", "Also run each case permuted, scaled, with a redundant row, and dualized.");
    private static final Option TIME_LIMIT =
            new Option("--time-limit", "SECONDS", "For each backend on each case; 60 by default.");
    private static final Option JSON = Option.flag("--json", "Print one JSON object instead of the table.");
    private static final Option JUNIT = new Option("--junit", "FILE", "Also write JUnit XML.");
    private static final Option HTML = new Option("--html", "FILE", "Also write an HTML page.");

    @Override
    public Syntax syntax() {
        return new Syntax(
                "conformance",
                "Judge Conifer and other solvers on the same cases.\nThe exit code is 1 if an answer is wrong.",
                List.of(new Syntax.Operand(
                        "FILE", "Problems in any format of solve; the built-in catalogue by default.", true)),
                List.of(BACKENDS, ONLY, SEEDS, VARY, TIME_LIMIT, JSON, JUNIT, HTML));
    }

    @Override
    public int run(ParsedArguments arguments, Terminal terminal) throws IOException {
        return new Invocation(arguments, terminal).run();
    }

    /** A class of its own, so that other commands do not load the backends. */
    private record Invocation(ParsedArguments arguments, Terminal terminal) {
        int run() throws IOException {
            Map<ReportFormat, Path> files = new EnumMap<>(ReportFormat.class);
            arguments.path(JUNIT).ifPresent(path -> files.put(ReportFormat.JUNIT, path));
            arguments.path(HTML).ifPresent(path -> files.put(ReportFormat.HTML, path));
            for (Path path : files.values()) {
                OutputFile.checkWritable(path);
            }
            Runner runner =
                    new Runner(backends(), Selection.timeLimit(arguments, TIME_LIMIT, 60), KnownFaults.bundled());
            Results results = runner.run(cases(), arguments.has(VARY), this::showProgress);
            if (terminal.interactive()) {
                terminal.err().print(ProgressBar.ERASE_LINE);
            }
            (arguments.has(JSON) ? ReportFormat.JSON : ReportFormat.TEXT)
                    .write(results, new OutputStreamWriter(terminal.out(), StandardCharsets.UTF_8));
            for (Map.Entry<ReportFormat, Path> file : files.entrySet()) {
                OutputFile.write(
                        file.getValue(),
                        stream -> file.getKey().write(results, new OutputStreamWriter(stream, StandardCharsets.UTF_8)));
            }
            return results.with(Outcome.WRONG).isEmpty() ? ExitCode.DONE : ExitCode.NOT_CONFIRMED;
        }

        private void showProgress(List<Trial> row) {
            if (terminal.interactive()) {
                terminal.err().print(ProgressBar.ERASE_LINE + row.get(0).caseName());
                terminal.err().flush();
            }
        }

        private List<Backend> backends() {
            List<String> names = arguments.texts(BACKENDS).stream()
                    .flatMap(list -> Arrays.stream(list.split(",", -1)))
                    .toList();
            return names.isEmpty() ? Backends.all() : Selection.byName("backend", names, Backends.all(), Backend::name);
        }

        private List<Case> cases() throws IOException {
            List<Case> cases = new ArrayList<>();
            for (String file : arguments.operands()) {
                cases.add(read(file));
            }
            if (arguments.has(SEEDS)) {
                int seeds = arguments.integer(SEEDS, 0);
                if (seeds < 1 || seeds > 1000) {
                    throw arguments.invalid(SEEDS, "from 1 to 1000");
                }
                cases.addAll(Catalogue.random(seeds));
            }
            Predicate<String> selected = Selection.pattern(arguments, ONLY).asPredicate();
            List<Case> chosen = (cases.isEmpty() ? Catalogue.cases() : cases)
                    .stream().filter(problem -> selected.test(problem.name())).toList();
            if (chosen.isEmpty()) {
                throw arguments.invalid(ONLY, "found in the name of a case");
            }
            return chosen;
        }

        private Case read(String file) throws IOException {
            try (InputFile input = terminal.open(file)) {
                Model model = input.readModel();
                input.warnings().forEach(terminal::warn);
                if (model.variables().stream().anyMatch(Variable::isInteger)) {
                    terminal.warn(file + " has integer variables; its continuous relaxation is solved");
                    model.variables().forEach(variable -> variable.setInteger(false));
                }
                return new Case(file, model, Expected.UNKNOWN);
            }
        }
    }
}
