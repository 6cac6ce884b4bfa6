package dev.conifer.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Runs suites one after another. Each section names its command and the hardware, so that it can stand alone. */
public final class Session {
    private final Options options;
    private final PrintWriter out;
    private final Path folder;

    /** A session that prints its report and keeps a copy of each section in the folder. */
    public Session(Options options, PrintWriter out, Path folder) {
        this.options = options;
        this.out = out;
        this.folder = folder;
    }

    /**
     * Runs the suites and returns Conifer's wrong answers.
     *
     * @param document the Markdown file in which each suite that measured something replaces its section
     */
    public List<String> run(List<Suite> suites, Optional<Path> document) throws IOException {
        Files.createDirectories(folder);
        Bench bench = new Bench(options);
        for (Suite suite : suites) {
            Section section = new Section(out, folder.resolve(suite.name() + ".md"));
            section.text("## " + suite.title());
            section.text("`" + command(suite) + "` on " + hardware() + ".");
            suite.body().run(bench, section);
            if (!section.hasMeasurements()) {
                section.text("Nothing was measured: no problem is selected, or the data or a rival solver is missing.");
            } else if (document.isPresent()) {
                Document.replace(document.get(), suite.name(), section.markdown());
                for (Map.Entry<String, String> picture : section.attachments().entrySet()) {
                    Files.writeString(document.get().resolveSibling(picture.getKey()), picture.getValue());
                }
            }
            out.println();
        }
        out.flush();
        return bench.wrongAnswers();
    }

    private String command(Suite suite) {
        String only = options.only().pattern();
        return "./conifer benchmark " + suite.name()
                + (only.isEmpty() ? "" : " --only '" + only + "'")
                + (options.scale() == 1 ? "" : " --scale " + options.scale())
                + (options.full() ? " --full" : "")
                + (options.baseline().isPresent() ? " --baseline FILE" : "")
                + " --time-limit "
                + BigDecimal.valueOf(options.timeLimit().toMillis(), 3)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    private static String hardware() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        List<String> lines = Files.isReadable(info) ? Files.readAllLines(info) : List.of();
        String processor = lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
        String vectors = lines.stream().anyMatch(line -> line.contains(" avx512f")) ? " with AVX-512" : "";
        long bytes = ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
                .getTotalMemorySize();
        return String.format(
                Locale.ROOT,
                "%d cores of %s%s, %d GB, %s, Java %s",
                Runtime.getRuntime().availableProcessors(),
                processor,
                vectors,
                Math.round(bytes / 0x1p30),
                System.getProperty("os.name"),
                System.getProperty("java.version"));
    }
}
