package dev.conifer.io;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Variable;
import dev.conifer.network.PowerNetwork;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Small files of each format, and ways to read text as a file and to spell out what was read. */
final class Samples {
    static final List<String> NAMES = List.of(
            "blocks.dat-s", "mixed.cbf", "nonsymmetric.cbf", "feeder.m", "square.txt", "square.col", "square.mtx");

    /** Graphs in which a blank, a tab or an empty line has a meaning of its own. */
    static final List<String> GRAPHS = List.of("square.edgelist", "square.csv", "square.graphml", "square.graph");

    /** Small enough for a test to reach the limit at once. */
    static final long HEAP = 16 << 20;

    private Samples() {}

    static String text(String name) {
        try (InputStream stream = Samples.class.getResourceAsStream("samples/" + name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream stream = new GZIPOutputStream(packed)) {
            stream.write(bytes);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        return packed.toByteArray();
    }

    /** Opens content under a name that says nothing of its format. */
    static InputFile open(byte[] content) throws IOException {
        return InputFile.open("file", new ByteArrayInputStream(content), null, HEAP);
    }

    static InputFile open(String content) throws IOException {
        return open(utf8(content));
    }

    static String describe(String content) throws IOException {
        return describe(utf8(content));
    }

    /** Reads content of any format and spells it out. */
    static String describe(byte[] content) throws IOException {
        try (InputFile file = open(content)) {
            return describe(file);
        }
    }

    static String describe(InputFile file) throws IOException {
        return switch (file.format()) {
            case SDPA, CBF, SDPA_DENSE, QUBO, ORLIB_QUBO -> describe(file.readModel());
            case MATPOWER -> describe(file.readNetwork());
            default -> describe(file.readGraph());
        };
    }

    static String describe(Model model) {
        List<String> lines = new ArrayList<>(List.of(model.sense() + " " + model.objective()));
        for (Variable x : model.variables()) {
            if (x.isInteger() || Double.isFinite(x.lower()) || Double.isFinite(x.upper())) {
                lines.add(x.lower() + " <= " + x + " <= " + x.upper() + (x.isInteger() ? " integer" : ""));
            }
        }
        model.rows().forEach(row -> lines.add(row.lower() + " <= " + row.expression() + " <= " + row.upper()));
        model.cones().forEach(cone -> lines.add((cone.isRotated() ? "rotated " : "cone ") + cone.members()));
        for (NonsymmetricCone cone : model.nonsymmetricCones()) {
            lines.add((cone.isDual() ? "dual " : "")
                    + (cone instanceof PowerCone power ? Arrays.toString(power.exponents()) : "exp") + " "
                    + cone.members().stream().map(member -> member.plus(0)).toList());
        }
        for (Lmi lmi : model.lmis()) {
            lines.add(lmi.terms().stream()
                    .map(term -> "[" + term.row() + "," + term.column() + "] " + term.coefficient()
                            + (term.variable() == null ? "" : " " + term.variable()))
                    .collect(Collectors.joining(", ", "order " + lmi.order() + ": ", "")));
        }
        return String.join("\n", lines);
    }

    static String describe(WeightedGraph graph) {
        return IntStream.range(0, graph.edgeCount())
                .mapToObj(edge ->
                        graph.name(graph.from(edge)) + "-" + graph.name(graph.to(edge)) + " " + graph.weight(edge))
                .collect(Collectors.joining(", ", graph.vertexCount() + " vertices: ", ""));
    }

    static String describe(PowerNetwork network) {
        return network + " " + network.baseMva() + network.otherFields()
                + network.buses().stream()
                        .map(bus -> List.of(bus.activeLoad(), bus.reactiveLoad()))
                        .toList()
                + network.activeCosts().stream().map(cost -> cost.at(1)).toList();
    }
}
