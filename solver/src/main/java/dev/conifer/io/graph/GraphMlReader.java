package dev.conifer.io.graph;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.io.text.InputLimits;
import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Reads the nodes and edges of a GraphML file, and the edge attribute named {@code weight}. The parser loads no DTD and
 * expands no entity of the file's, so it opens nothing else.
 */
public final class GraphMlReader {
    private static final Pattern OWN_DTD = Pattern.compile("<!DOCTYPE[^>\\[]*\\[");

    private final Text text;
    private final XMLStreamReader xml;
    private final long linesBefore;
    private final NamedEdges edges;
    private final Set<String> weightKeys = new HashSet<>();
    private final Set<String> nameKeys = new HashSet<>();
    private final List<String> otherNumbers = new ArrayList<>();

    /** Each node's attribute {@code name}, or else its id. */
    private final Map<String, String> nodes = new LinkedHashMap<>();

    private double defaultWeight = 1;
    private boolean nested;

    private GraphMlReader(Text text, XMLStreamReader xml, long linesBefore) {
        this.text = text;
        this.xml = xml;
        this.linesBefore = linesBefore;
        this.edges = new NamedEdges(text);
    }

    public static WeightedGraph read(Text text) throws IOException {
        text.require("the element 'graphml'");
        if (OWN_DTD.matcher(text.head()).find()) {
            throw text.error(0, "the DOCTYPE has declarations of its own, which are not read; remove it");
        }
        long linesBefore = text.line() - 1;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        try {
            return new GraphMlReader(text, factory.createXMLStreamReader(text.rest()), linesBefore).readDocument();
        } catch (XMLStreamException fault) {
            if (fault.getNestedException() instanceof IOException cause) {
                throw cause;
            }
            // The parser puts the place on a line of its own before the cause.
            String cause = String.valueOf(fault.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            long line = fault.getLocation() == null ? 0 : fault.getLocation().getLineNumber();
            throw text.error(line > 0 ? linesBefore + line : 0, "the XML is malformed: " + cause);
        }
    }

    private WeightedGraph readDocument() throws IOException, XMLStreamException {
        if (!nextChild() || !xml.getLocalName().equals("graphml")) {
            throw error("this XML file is not GraphML: its root must be the element 'graphml'");
        }
        int graphs = 0;
        while (nextChild()) {
            switch (xml.getLocalName()) {
                case "key" -> {
                    if (graphs > 0) {
                        throw error("a key must be declared before the graph");
                    }
                    readKey();
                }
                case "graph" -> {
                    if (++graphs > 1) {
                        throw error("a second graph starts here; save each in a file of its own");
                    }
                    readGraph(1);
                }
                default -> skipElement();
            }
        }
        if (graphs == 0 || nextChild()) {
            throw error("the file must hold one graph");
        }
        return build();
    }

    private void readKey() throws IOException, XMLStreamException {
        String id = required("id");
        String name = optional("attr.name", id);
        String domain = optional("for", "all");
        boolean ofEdges = domain.equals("edge") || domain.equals("all");
        boolean weight = ofEdges && name.equalsIgnoreCase("weight");
        if (weight) {
            weightKeys.add(id);
        } else if (ofEdges && List.of("int", "long", "float", "double").contains(optional("attr.type", ""))) {
            otherNumbers.add(name);
        } else if (!domain.equals("edge") && name.equals("name")) {
            nameKeys.add(id);
        }
        while (nextChild()) {
            if (weight && xml.getLocalName().equals("default")) {
                defaultWeight = readWeight();
            } else {
                skipElement();
            }
        }
    }

    private void readGraph(int depth) throws IOException, XMLStreamException {
        if (depth > InputLimits.NESTING) {
            throw error("graphs nest more than " + InputLimits.NESTING + " deep");
        }
        nested |= depth > 1;
        while (nextChild()) {
            switch (xml.getLocalName()) {
                case "node" -> readNode(depth);
                case "edge" -> readEdge(depth);
                case "hyperedge", "locator" -> throw error("the element '" + xml.getLocalName() + "' is not supported");
                default -> skipElement();
            }
        }
    }

    private void readNode(int depth) throws IOException, XMLStreamException {
        String id = required("id");
        if (nodes.put(id, id) != null) {
            throw error("the node " + Text.quote(id) + " is declared twice");
        }
        edges.vertex(id);
        while (nextChild()) {
            if (isData(nameKeys)) {
                nodes.put(id, xml.getElementText().strip());
            } else {
                readOtherChild(depth);
            }
        }
    }

    private void readEdge(int depth) throws IOException, XMLStreamException {
        String source = required("source");
        String target = required("target");
        double weight = defaultWeight;
        while (nextChild()) {
            if (isData(weightKeys)) {
                weight = readWeight();
            } else if (isData(Set.of("weight"))) {
                throw error("the key 'weight' is not declared as the weight of edges");
            } else {
                readOtherChild(depth);
            }
        }
        edges.add(source, target, weight);
    }

    private void readOtherChild(int depth) throws IOException, XMLStreamException {
        if (xml.getLocalName().equals("graph")) {
            readGraph(depth + 1);
        } else {
            skipElement();
        }
    }

    private boolean isData(Set<String> keys) {
        return xml.getLocalName().equals("data") && keys.contains(optional("key", ""));
    }

    private double readWeight() throws IOException, XMLStreamException {
        String field = xml.getElementText().strip();
        double weight = Numerals.value(field);
        if (!Double.isFinite(weight)) {
            throw error("the weight must be a finite number with a decimal point, not " + Text.quote(field));
        }
        return weight;
    }

    private WeightedGraph build() throws IOException {
        List<String> names = new ArrayList<>();
        // igraph makes up the ids n0, n1 and so on, and keeps the user's names in an attribute.
        boolean madeUp = true;
        for (String id : edges.names()) {
            String name = nodes.get(id);
            if (name == null) {
                throw text.error(0, "an edge ends at " + Text.quote(id) + ", but no node has that id");
            }
            madeUp &= id.matches("n\\d+") && !name.isEmpty();
            names.add(name);
        }
        if (nested) {
            text.warn("nested graphs were read as one, in which the nodes that hold them are vertices too");
        }
        if (weightKeys.isEmpty() && !otherNumbers.isEmpty()) {
            text.warn("no edge has the attribute 'weight', so each weighs 1, whatever its "
                    + Text.quote(otherNumbers.get(0)));
        }
        boolean named = madeUp && new HashSet<>(names).size() == names.size();
        return edges.graph(named ? names : edges.names(), !weightKeys.isEmpty());
    }

    /** Moves to the next child of the current element, or else to that element's end. */
    private boolean nextChild() throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                return event == XMLStreamConstants.START_ELEMENT;
            }
        }
        return false;
    }

    private void skipElement() throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            depth += nextChild() ? 1 : -1;
        }
    }

    private String required(String attribute) throws IOException {
        String value = optional(attribute, "");
        if (value.isEmpty()) {
            throw error("the element '" + xml.getLocalName() + "' lacks its attribute '" + attribute + "'");
        }
        return value;
    }

    private String optional(String attribute, String otherwise) {
        String value = xml.getAttributeValue(null, attribute);
        return value == null ? otherwise : value;
    }

    private IOException error(String cause) {
        return text.error(linesBefore + Math.max(0, xml.getLocation().getLineNumber()), cause);
    }
}
