package dev.conifer.io;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conifer.graph.WeightedGraph;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Graphs as other programs write them. In the tables, a slash ends a line. */
class GraphFilesTest {
    private static final String SQUARE = "4 vertices: 1-2 1.5, 1-4 0.25, 2-3 -2.0, 3-4 1.0";

    private static InputFile open(String name, String content) throws IOException {
        return InputFile.open(name, new ByteArrayInputStream(Samples.utf8(content)));
    }

    private static String lines(String row) {
        return row.translateEscapes().replace('/', '\n') + "\n";
    }

    private static String graphMl(String keys, String graph) {
        return "<graphml>" + keys + "<graph>" + graph + "</graph></graphml>";
    }

    @Test
    void aDataFrameOfAdjacenciesIsNoTableOfEdges() throws IOException {
        for (String matrix : List.of(",a,b,c/a,0,1,1/b,1,0,1/c,1,1,0", ",0,1,2,3/0,0,1,1,0/1,1,0,0,1")) {
            assertThatThrownBy(open("g.csv", lines(matrix))::readGraph).hasMessageContaining("adjacency matrix");
        }
        assertThat(Samples.describe(open("g.csv", lines(",0,1,2/0,1,2,5/1,2,3,6"))))
                .isEqualTo("3 vertices: 1-2 5.0, 2-3 6.0");
    }

    @Test
    void everySampleIsTheSquareHoweverItWasSaved() throws IOException {
        for (String name : Samples.GRAPHS) {
            String text = Samples.text(name);
            for (byte[] saved : List.of(
                    Samples.utf8(text),
                    Samples.utf8("\ufeff" + text.replace("\n", "\r\n")),
                    Samples.utf8(text.replace('\n', '\r').strip()),
                    Samples.utf8(text.replace(' ', '\u00a0')),
                    Samples.gzip(text.getBytes(UTF_16LE)))) {
                InputFile file = Samples.open(saved);
                assertThat(Samples.describe(file)).as(name).isEqualTo(SQUARE);
                assertThat(file.warnings()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g.txt|0 1/1 20|3 vertices: 0-1 1.0, 1-20 1.0|
            g.txt|3 2/0 1 2/1 2 3|3 vertices: 0-1 2.0, 1-2 3.0|
            g.txt|4 2/1,2,2 # a/2;3 3;|4 vertices: 1-2 2.0, 2-3 3.0|
            g.txt|3;2/1;2;2,5/2;3;3|3 vertices: 1-2 2.5, 2-3 3.0|
            g.txt|3 2/10 20 2/20 30 3|3 vertices: 10-20 2.0, 20-30 3.0|not numbered from 0 or 1
            g.txt|2 1% counts/1 2 3|2 vertices: 1-2 3.0|
            g.txt|5 0|5 vertices:|
            g.txt|1.0e+00 2.0e+00 5/2.0e+00 3.0e+00 6|3 vertices: 1-2 5.0, 2-3 6.0|
            g.txt|007 010 1/010 011 1|3 vertices: 007-010 1.0, 010-011 1.0|
            g.txt|7 8 1/07 9 1|3 vertices: 07-8 1.0, 07-9 1.0|'7' and '07'
            g.txt|Max c/c C#|3 vertices: Max-c 1.0, c-C# 1.0|
            g.txt|c p 2/p 1st 3|3 vertices: c-p 2.0, p-1st 3.0|
            g.txt|(0, 0) (0, 1) {}/(0, 1) (1, 1) {}|3 vertices: (0, 0)-(0, 1) 1.0, (0, 1)-(1, 1) 1.0|
            g.txt|0 1 {'cost': 2}/1 2 {'cost': 3}|3 vertices: 0-1 1.0, 1-2 1.0|no edge has the attribute 'weight'
            g.txt|New York\\tRome\\t1,5/Rome\\tOslo\\t2|3 vertices: New York-Rome 1.5, Rome-Oslo 2.0|
            g.txt|1 2\\t3/2 3\\t4|3 vertices: 1-2 3.0, 2-3 4.0|
            g.txt|1 2/2 1/2 3|3 vertices: 1-2 1.0, 2-3 1.0|counts once
            g.txt|1 2 5/2 1 5|2 vertices: 1-2 5.0|counts once
            g.txt|1 2 5/2 1 4|2 vertices: 1-2 9.0|added up
            g.txt|a b/b A.|3 vertices: a-b 1.0, b-A. 1.0|look alike
            g.txt|1 2/2 3/Total 2|4 vertices: 2-3 1.0, 2-Total 1.0, 2-1 1.0|numbers and words
            g.txt|# Nodes: 3 Edges: 2/3\\t9/3\\t1|3 vertices: 1-3 1.0, 3-9 1.0|
            g.txt|# Nodes: 3 Edges: 3/0\\t9/0\\t1|3 vertices: 0-1 1.0, 0-9 1.0|cut short
            out.g|% bip unweighted/% 2 1 2/1 1/1 2|3 vertices: L1-R2 1.0, L1-R1 1.0|
            out.g|% sym posweighted/1 2 5 1200000000/2 3 6 1200000001|3 vertices: 1-2 5.0, 2-3 6.0|
            g.txt|4 3/1 2/2 3/4 1|4 vertices: 1-2 1.0, 1-4 1.0, 2-3 1.0|read as the numbers of vertices and edges
            g.edgelist|4 3/1 2/2 3/4 1|4 vertices: 1-2 1.0, 1-4 1.0, 2-3 1.0, 3-4 1.0|read as an edge
            g.edgelist|3 1/1 2 5|3 vertices: 1-2 5.0|
            g.txt|3 1/1 2/2 3|3 vertices: 1-2 1.0, 1-3 1.0, 2-3 1.0|read as an edge
            g.csv|,weight,target,source/0,2,b,a/1,3,c,b|3 vertices: a-b 2.0, b-c 3.0|
            g.txt|"from","to"/"a, ""x\""\","b"/"b","c"|3 vertices: a, "x"-b 1.0, b-c 1.0|
            g.txt|name,friend/1,2/2,3|3 vertices: 1-2 1.0, 2-3 1.0|
            g.csv|person,friend/a,b/b,c|3 vertices: a-b 1.0, b-c 1.0|read as the names of the columns
            g.txt|x y/a b/b c|5 vertices: x-y 1.0, a-b 1.0, b-c 1.0|read as an edge
            g.csv|a,b/b,c|3 vertices: a-b 1.0, b-c 1.0|
            g.csv|from,to,km/a,b,7|2 vertices: a-b 7.0|weights from 'km'
            g.csv|Roads,,/,,/from,to,weight/a,b,7/,,|2 vertices: a-b 7.0|title
            g.csv|from;to;weight/a;b;1.250|2 vertices: a-b 1.25|groups thousands
            g.csv|from,to/a,b/#N A,b|2 vertices: a-b 1.0|line 3 was skipped as a comment
            g.graph|4 4/2 4/1 3/2 4/1 3|4 vertices: 1-2 1.0, 1-4 1.0, 2-3 1.0, 3-4 1.0|
            g.graph|3 1/1 2 5|3 vertices: 1-2 5.0|
            g.txt|5 2/3//1 4/3|5 vertices: 1-3 1.0, 3-4 1.0|
            g.txt|2 1 111 2/9 8 8 2 5/9 8 8 1 5|2 vertices: 1-2 5.0|weights of the vertices are ignored
            g.mtx|%%MatrixMarket matrix coordinate unsigned-integer general/2 2 2/1 2 3/2 1 3|2 vertices: 1-2 3.0|
            g.mtx|%%MatrixMarket matrix coordinate real general/2 2 2/1 2 3/1 2 3|2 vertices: 1-2 3.0|counts once
            g.col|p edge 2 2/e 1 2/e 1 2|2 vertices: 1-2 1.0|counts once
            """)
    void isRead(String name, String content, String graph, String warning) throws IOException {
        InputFile file = open(name, lines(content));
        assertThat(Samples.describe(file).strip()).isEqualTo(graph);
        if (warning == null) {
            assertThat(file.warnings()).isEmpty();
        } else {
            assertThat(file.warnings()).singleElement().asString().contains(warning);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g.txt|4 4/1 2/2 3|3|cut short; if the first line is an edge
            g.txt|1 2 1.5/2 3|2|ends before the weight
            g.txt|1 2 1,5/2 3 2,5|1|decimal comma
            g.csv|1,2,1,5/2,3,2,5|1|decimal comma
            g.csv|from,to,weight/a,b,1,5|2|decimal comma
            g.csv|from;to;weight/a;b;1,5/b;c;1.234|3|another decimal mark
            g.csv|from;to;weight/a;b;1.234,5|2|finite number
            g.csv|1,2,50%/2,3,20%|1|'50%'
            g.csv|from,to,weight/a,b,1/b,c,|3|nothing in the column 'weight'
            g.csv|from,to/a,b/"b,c|3|quote is not closed
            g.edgelist|a b {}/New York b {}|2|need quotes
            g.edgelist|a b {'weight': nan}|1|finite number
            g.graph|3 2/2/1 3|3|cut short
            g.graph|3 2/2 3/3/1|4|2 does not list it
            g.graph|2 1 1/2 5/1 6|3|same weight
            g.graph|3 3/2/1 3/2|4|declares 3 edges
            g.net|*Vertices 2/1 "a"/2 "b"/*Edges/1 2|0|Pajek
            g.lgl|# a/b 2/c 3|0|LGL
            """)
    void isRefused(String name, String content, int line, String cause) {
        assertThatThrownBy(() -> open(name, lines(content)).readGraph())
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContainingAll(name + (line == 0 ? "" : ":" + line) + ": ", cause);
    }

    @ParameterizedTest
    @CsvSource({"EDGE_LIST, 2", "PLAIN_EDGE_LIST, 3", "EDGE_TABLE, 2"})
    void aGivenFormatSettlesTheFirstRow(FileFormat format, int edges) throws IOException {
        InputFile file = InputFile.open("g.graph", new ByteArrayInputStream(Samples.utf8("3 2\n1 2\n1 3\n")), format);
        assertThat(file.readGraph().edgeCount()).isEqualTo(edges);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aRingWithoutAnExtensionNamesItsOtherReading() throws IOException {
        InputFile file = open("ring", lines("4 4/2 4/1 3/2 4/1 3"));
        assertThat(file.format()).isEqualTo(FileFormat.EDGE_LIST);
        assertThat(file.warnings()).singleElement().asString().contains("--format metis");
    }

    @Test
    void aLongMetisFileIsToldByItsStart() throws IOException {
        int n = 9000;
        // A ring with its diameters: three numbers a line, as in a Gset file.
        String text = IntStream.range(0, n)
                .mapToObj(v -> ((v + 1) % n + 1) + " " + ((v + n - 1) % n + 1) + " " + ((v + n / 2) % n + 1))
                .collect(Collectors.joining("\n", n + " " + 3 * n / 2 + "\n", "\n"));
        assertThat(open("ladder", text).readGraph().edgeCount()).isEqualTo(3 * n / 2);
    }

    @Test
    void aGsetFileCutAnywhereIsRefusedOrNoted() throws IOException {
        for (String whole : List.of("12 3\n1 12 10\n2 3 -10\n11 10 25\n", "12 3\n1 12\n2 3\n11 10\n")) {
            for (int length = whole.indexOf('\n'); length < whole.length() - 1; length++) {
                String said;
                try (InputFile file = open("G1", whole.substring(0, length))) {
                    file.readGraph();
                    said = file.warnings().toString();
                } catch (InvalidFileException refusal) {
                    said = refusal.getMessage();
                }
                assertThat(said).as(whole.substring(0, length)).containsAnyOf("cut short", "finite number");
            }
        }
    }

    @Test
    void textNamesAreToldFromNumbers() throws IOException {
        byte[] saved = "from,to\nK\u00f6ln,\u0160ibenik\n".getBytes(Charset.forName("windows-1252"));
        WeightedGraph towns = Samples.open(saved).readGraph();
        assertThat(towns.hasTextNames()).isTrue();
        assertThat(List.of(towns.name(0), towns.name(1))).containsExactly("K\u00f6ln", "\u0160ibenik");
        WeightedGraph numbers = Samples.open("0 70 1\n").readGraph();
        assertThat(numbers.hasTextNames()).isFalse();
        assertThat(numbers.label(1)).isEqualTo(70);
    }

    @Test
    void graphMlKeepsLoneNodesAndTheNamesThatIgraphStores() throws IOException {
        String nodes = "<node id='n0'><data key='k'>A &amp; B</data></node><node id='n1'><data key='k'>C</data></node>"
                + "<node id='n2'><data key='k'>D</data></node><edge source='n2' target='n0'/>";
        assertThat(Samples.describe(graphMl("<key id='k' for='node' attr.name='name'/>", nodes)))
                .isEqualTo("3 vertices: A & B-D 1.0");
        assertThatThrownBy(() -> Samples.describe(graphMl("", "<node id='a'/><edge source='a' target='b'/>")))
                .hasMessageContaining("no node has that id");
        assertThatThrownBy(() -> Samples.describe(graphMl("", "\n<hyperedge/>")))
                .hasMessageContainingAll("file:2: ", "hyperedge");
    }

    @Test
    void graphMlOpensNoOtherFile(@TempDir Path folder) throws IOException {
        Path dtd = Files.writeString(folder.resolve("other.dtd"), "<!ENTITY w '7'>");
        Path seven = Files.writeString(folder.resolve("seven"), "7");
        String graph = graphMl(
                "<key id='weight'/>",
                "<node id='a'/><node id='b'/><edge source='a' target='b'><data key='weight'>&w;</data></edge>");
        String external = "<!DOCTYPE graphml SYSTEM '" + dtd.toUri() + "'>";
        for (String doctype : List.of(external, "<!DOCTYPE graphml [<!ENTITY w SYSTEM '" + seven.toUri() + "'>]>")) {
            assertThatThrownBy(() -> Samples.describe(doctype + graph)).isInstanceOf(InvalidFileException.class);
        }
        assertThat(Samples.describe(external + graph.replace("&w;", "2"))).isEqualTo("2 vertices: a-b 2.0");
    }

    @Test
    void damageNeverCrashesAReader() {
        Random random = new Random(1);
        String marks = "\"(){},;\t\n #%<>&-0a";
        for (String name : Samples.GRAPHS) {
            byte[] whole = Samples.utf8(Samples.text(name));
            int accepted = 0;
            for (int trial = 0; trial < 2 * whole.length; trial++) {
                byte[] damaged = Arrays.copyOf(whole, trial < whole.length ? trial + 1 : whole.length);
                damaged[random.nextInt(damaged.length)] = (byte) marks.charAt(random.nextInt(marks.length()));
                accepted += ReaderFuzzer.accepts(damaged) ? 1 : 0;
            }
            assertThat(accepted).as(name).isBetween(1, 2 * whole.length - 1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "cones.mat, MAT",
        "two-blocks.dat, SDPA_DENSE",
        "blocks.dat-s, SDPA",
        "three-nodes.qubo, QUBO",
        "three-variables.bqp, ORLIB_QUBO",
        "square.col, DIMACS"
    })
    void theContentAloneShowsTheFormat(String sample, FileFormat format) throws IOException {
        try (InputFile file = InputFile.open("file", Samples.class.getResourceAsStream("samples/" + sample))) {
            assertThat(file.format()).isEqualTo(format);
        }
    }

    @Test
    void aMixUpNamesTheRightCommand() {
        assertThatThrownBy(() -> Samples.open(Samples.text("square.csv")).readModel())
                .hasMessageContaining("maxcut");
        assertThatThrownBy(() -> Samples.open(Samples.text("feeder.m")).readModel())
                .hasMessageContaining("opf");
        assertThatThrownBy(() -> Samples.open(Samples.text("mixed.cbf")).readGraph())
                .hasMessageContaining("command solve");
        assertThatThrownBy(() -> open("a.mat", "# Created by Octave 9\n# name: A\n 1 2\n"))
                .hasMessageContaining("-v7");
    }
}
