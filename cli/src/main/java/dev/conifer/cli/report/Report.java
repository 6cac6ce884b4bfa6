package dev.conifer.cli.report;

import static dev.conifer.cli.report.Html.element;
import static dev.conifer.cli.report.Html.figure;
import static dev.conifer.cli.report.Html.section;

import dev.conifer.Plan;
import dev.conifer.Progress;
import dev.conifer.ProgressListener;
import dev.conifer.Solution;
import dev.conifer.model.Model;
import dev.conifer.search.IntegerSolution.Milestone;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Follows a solve and writes it up as one HTML page, the answer first, that needs no script and no other file. All text passes through
 * {@link Svg#escape}, and the page's own policy forbids loading or running anything.
 */
public final class Report implements ProgressListener {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            """;

    private final ProgressListener log;
    private final double tolerance;
    private final List<Progress> history = new ArrayList<>();
    private final StringBuilder analysis = new StringBuilder();
    private String search = "";

    /**
     * What a command has to say.
     *
     * @param file the name of the input
     * @param answer the tables that follow the headline
     * @param result the label and the text of each line about the solve
     */
    public record Content(
            String file, Headline headline, List<String> warnings, List<Table> answer, Map<String, String> result) {}

    /** Passes all that it hears on to a log. */
    public Report(ProgressListener log, double tolerance) {
        this.log = log;
        this.tolerance = tolerance;
    }

    @Override
    public void onIteration(Progress progress) {
        history.add(progress);
        log.onIteration(progress);
    }

    @Override
    public void onMessage(String line) {
        log.onMessage(line);
    }

    /** Adds the sections that only a single solve has, as against a search through many. */
    public void describe(Model model, Solution solution, Table estimates) {
        if (!history.isEmpty()) {
            analysis.append(
                    section(
                            "Convergence",
                            figure(
                                    "chart",
                                    Charts.convergence(history, tolerance),
                                    "The method's running estimates. The errors of the result are measured on the problem's own data.")));
        }
        Plan plan = solution.plan();
        PatternPlot.ofLargest(model, plan).ifPresent(pattern -> {
            String matrix = pattern.name() + ", of order " + pattern.order();
            analysis.append(section(
                    "Pattern as given", figure("pattern", pattern.asGiven(), "The largest matrix: " + matrix + ".")));
            analysis.append(section(
                    "Pattern after ordering",
                    pattern.ordered()
                            .map(picture ->
                                    figure("pattern", picture, "The light cells are the fill that makes it chordal."))
                            .orElse(element("p", "The solve stopped before it had an ordering."))));
        });
        if (plan.cliqueCount() > 0) {
            analysis.append(section(
                    "Clique sizes",
                    figure(
                            "chart",
                            Charts.cliqueSizes(plan),
                            plan.cliqueCount() + " in all; the largest has the order " + plan.maxClique() + ".")));
        }
        if (!solution.phaseSeconds().isEmpty()) {
            analysis.append(section(
                    "Time by phase",
                    figure(
                            "chart",
                            Charts.phases(solution.phaseSeconds()),
                            Charts.seconds(solution.seconds()) + " in all, without reading the file.")));
        }
        if (!plan.estimates().isEmpty()) {
            analysis.append(section(estimates));
        }
    }

    /** Adds the plot of a search. */
    public void describeSearch(List<Milestone> milestones) {
        search = Charts.search(milestones)
                .map(picture ->
                        section("Bound and incumbent", figure("chart", picture, "The optimum lies between the two.")))
                .orElse("");
    }

    /** The whole page. */
    public String page(Content content, String footer) throws IOException {
        StringBuilder page = new StringBuilder(HEAD);
        page.append(element("title", content.file() + ": " + content.headline().answer()));
        page.append("<style>").append(styleSheet()).append("</style>\n</head>\n<body>\n");
        page.append(element("h1", content.file())).append(Html.verdict(content.headline()));
        content.warnings().forEach(warning -> page.append(element("aside", "Warning: " + warning)));
        page.append("<main>\n<div class=\"answer\">");
        content.answer().forEach(table -> page.append(section(table)));
        page.append(search).append("</div>\n<div class=\"solve\">\n");
        page.append(section("The solve", Html.lines(content.result()))).append(analysis);
        return page.append("</div>\n</main>\n").append(element("footer", footer)) + "</body>\n</html>\n";
    }

    private static String styleSheet() throws IOException {
        try (InputStream sheet = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
            return new String(sheet.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
