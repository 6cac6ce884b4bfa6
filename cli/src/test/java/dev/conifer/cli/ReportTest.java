package dev.conifer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String NAME = "<img src=x onerror=alert(1)>&amp;\"" + "long".repeat(30) + ".txt";

    /** Shows the report at the widths of a desktop and a phone, and prints what the browser made of it. */
    private static final String PROBE = """
            <iframe src="report.html" width="1200" height="900"></iframe>
            <iframe src="report.html" width="360" height="900"></iframe>
            <pre></pre>
            <script>
            onload = () => document.querySelector('pre').textContent = [...document.querySelectorAll('iframe')].map(frame => {
              const page = frame.contentDocument, all = query => [...page.querySelectorAll(query)];
              const box = element => element.getBoundingClientRect();
              const outside = element => {
                const inner = box(element), outer = box(element.closest('svg'));
                return inner.left < outer.left - 1 || inner.right > outer.right + 1
                  || inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
              };
              return [
                'name ' + page.querySelector('h1').textContent.endsWith(decodeURIComponent('%s')),
                'foreign ' + all('img, script, link, [src], [href]').length,
                'pictures ' + all('svg').filter(svg => box(svg).width > 200 && box(svg).height > 20).length,
                'curves ' + all('.curve').filter(curve => curve.getBBox().width > 300).length,
                'clipped ' + all('svg path, svg text').filter(outside).length,
                'overflow ' + (page.documentElement.scrollWidth > page.documentElement.clientWidth)
              ].join(', ');
            }).join('; ');
            </script>
            """.formatted(NAME);

    @TempDir
    Path folder;

    private Path report;

    @BeforeEach
    void writeReport() throws IOException {
        report = folder.resolve("report.html");
        Path input = Files.copy(Cli.example("petersen.txt"), folder.resolve(NAME));
        assertThat(Cli.run("maxcut", input, "--report", report).exitCode()).isZero();
    }

    @Test
    void hasEverySectionAndNamesStayText() {
        assertThat(report)
                .content()
                .contains(
                        "<strong>A cut of weight 12",
                        "Partition",
                        "Convergence",
                        "Pattern as given",
                        "Pattern after ordering",
                        "Clique sizes",
                        "Choice of method",
                        "Time by phase",
                        "&lt;img src=x onerror=alert(1)&gt;&amp;amp;&quot;")
                .doesNotContain("<img", "<script", "://");
    }

    /** The bound of a triangle is 9/4 of its weight, and its heaviest cut has two edges. */
    @Test
    void aCutIsOptimalOnlyWhereTheBoundLeavesNoRoom() throws IOException {
        assertThat(page("3 3\n1 2 1\n2 3 1\n1 3 1\n", "maxcut"))
                .contains("class=\"verdict\"><strong>A cut of weight 2, proved optimal");
        assertThat(page("3 3\n1 2 8\n2 3 8\n1 3 8\n", "maxcut"))
                .contains("class=\"verdict short\"><strong>A cut of weight 16, 11.1% below the bound")
                .doesNotContain("<th>gap");
        assertThat(page("3 3\n1 2 0.5\n2 3 0.5\n1 3 0.5\n", "maxcut"))
                .contains("<strong>A cut of weight 1, 11.1% below the bound");
    }

    @Test
    void aSearchPlotsItsBoundAndIncumbent() throws IOException {
        assertThat(page(Files.readString(Cli.example("bakery.lp")), "solve"))
                .containsSubsequence("<strong>optimal: objective 37", "<td>cake", "curve incumbent", "The solve");
        assertThat(page(Files.readString(Cli.example("petersen.txt")), "maxcut", "--exact"))
                .contains("weight 12, proved optimal", "dot bound", "dot incumbent");
    }

    @Test
    void aDispatchComesBeforeTheSolve() throws IOException {
        assertThat(page(Files.readString(Cli.example("three-bus.m")), "opf"))
                .containsSubsequence(
                        "<strong>A dispatch that costs",
                        "<h2>Dispatch",
                        "Binding lines",
                        ">90.000<",
                        "price/MWh",
                        "The solve");
    }

    private String page(String input, String... command) throws IOException {
        Cli run = Cli.withInput(
                input,
                Stream.concat(Stream.of(command), Stream.of("-", "--report", report))
                        .toArray());
        assertThat(run.exitCode()).as(run.err()).isZero();
        return Files.readString(report);
    }

    @Test
    @Timeout(120)
    void aBrowserDrawsItWithoutClippingOrOverflow() throws IOException {
        Path probe = Files.writeString(folder.resolve("probe.html"), PROBE);
        Process browser;
        try {
            // Chromium's sandbox refuses to run as root, which is what containers are. No name may resolve.
            browser = new ProcessBuilder(
                            "chromium",
                            "--headless",
                            "--no-sandbox",
                            "--disable-gpu",
                            "--allow-file-access-from-files",
                            "--disable-background-networking",
                            "--host-resolver-rules=MAP * ~NOTFOUND",
                            "--user-data-dir=" + Path.of("target", "browser").toAbsolutePath(),
                            "--dump-dom",
                            probe.toUri().toString())
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException absent) {
            browser = abort("Chromium is not installed");
        }
        String sound = "name true, foreign 0, pictures 5, curves 3, clipped 0, overflow false";
        assertThat(browser.inputReader().lines().collect(Collectors.joining("\n")))
                .contains("<pre>" + sound + "; " + sound + "</pre>");
    }
}
