package dev.conifer.io.cbf;

import dev.conifer.io.text.Fields;
import dev.conifer.io.text.InputLimits;
import dev.conifer.io.text.ListedEntries;
import dev.conifer.io.text.Text;
import dev.conifer.model.Model;
import dev.conifer.model.Sense;
import dev.conifer.sparse.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the Conic Benchmark Format of Friberg, versions 1 to 4, as far as it holds linear, quadratic,
 * exponential, power and semidefinite cones. Indices count from 0.
 */
public final class CbfReader {
    private static final int NONE = CbfProblem.NONE;
    private static final int LATEST_VERSION = 4;
    private static final Pattern NUMBERED_CONE = Pattern.compile("@(\\d{1,9}):(.*)");

    private final Text text;
    private final CbfProblem problem;
    private final Set<String> seen = new HashSet<>();
    private final Map<CbfCone, List<List<Double>>> weightTables = new EnumMap<>(CbfCone.class);
    private String previous = "";

    private CbfReader(Text text) {
        this.text = text;
        this.problem = new CbfProblem(text);
    }

    public static Model read(Text text) throws IOException {
        text.punctuate("", "#");
        CbfReader reader = new CbfReader(text);
        while (text.seek()) {
            reader.readSection();
        }
        if (!reader.seen.contains("OBJSENSE")) {
            throw text.error(text.lastDataLine(), "the file has no OBJSENSE section; it may be cut short");
        }
        if (Collections.disjoint(reader.seen, List.of("ACOORD", "FCOORD", "HCOORD"))
                && reader.problem.rowCount + reader.problem.lmiOrders.size() > 0) {
            text.warn("the constraints have no coefficients; is the file cut short?");
        }
        reader.problem.scalarTerms.warnOfRepeats();
        reader.problem.matrixTerms.warnOfRepeats();
        reader.problem.lmiTerms.warnOfRepeats();
        return reader.problem.model();
    }

    private void readSection() throws IOException {
        if (!seen.isEmpty() && text.atNumber()) {
            throw text.error(previous + " has more lines than its count declares");
        }
        String keyword = text.word("a keyword");
        if (seen.isEmpty() && !keyword.equals("VER")) {
            throw text.error("a CBF file must start with VER, not " + Text.quote(keyword));
        }
        if (!seen.add(keyword)) {
            throw text.error("the section " + keyword + " comes twice");
        }
        previous = keyword;
        switch (keyword) {
            case "VER" -> {
                text.require("the version");
                text.integer("the version", 1, LATEST_VERSION);
            }
            case "OBJSENSE" -> problem.sense = readSense();
            case "VAR" -> problem.variableCount = readCones("variables", problem.variableCones);
            case "CON" -> problem.rowCount = readCones("rows", problem.rowCones);
            case "PSDVAR" -> readOrders(problem.matrixOrders);
            case "PSDCON" -> readOrders(problem.lmiOrders);
            case "OBJBCOORD" -> {
                text.require("the objective's constant");
                scalarTerm(NONE, NONE);
            }
            case "INT", "OBJACOORD", "OBJFCOORD", "ACOORD", "BCOORD", "FCOORD", "HCOORD", "DCOORD" -> readList(keyword);
            case "POWCONES" -> readWeightTable(CbfCone.POWER);
            case "POW*CONES" -> readWeightTable(CbfCone.DUAL_POWER);
            case "CHANGE" -> throw text.error("sequences of problems (CHANGE) are not supported");
            default -> throw text.error(Text.quote(keyword) + " is not a keyword of CBF");
        }
        text.endLine("the data of " + keyword);
    }

    private Sense readSense() throws IOException {
        text.require("MIN or MAX");
        String word = text.word("MIN or MAX");
        return switch (word) {
            case "MIN" -> Sense.MINIMIZE;
            case "MAX" -> Sense.MAXIMIZE;
            default -> throw text.error("OBJSENSE must be MIN or MAX, not " + Text.quote(word));
        };
    }

    private int readCones(String members, List<CbfCone.Span> spans) throws IOException {
        text.require("the number of " + members);
        long header = text.line();
        int declared = text.count("the number of " + members);
        int count = text.count("the number of cones");
        long total = 0;
        while (spans.size() < count) {
            text.endLine("a size");
            text.require("all cones are given");
            CbfCone.Span span = readSpan();
            spans.add(span);
            total += span.size();
        }
        if (total != declared) {
            throw text.error(header, declared + " " + members + " are declared, but the cones hold " + total);
        }
        return declared;
    }

    private CbfCone.Span readSpan() throws IOException {
        String name = text.word("a cone");
        Matcher numbered = NUMBERED_CONE.matcher(name);
        boolean hasWeights = numbered.matches();
        String keyword = hasWeights ? numbered.group(2) : name;
        CbfCone cone = Arrays.stream(CbfCone.values())
                .filter(known -> known.keyword.equals(keyword) && known.hasWeights() == hasWeights)
                .findFirst()
                .orElseThrow(() ->
                        text.error("the cone " + Text.quote(name) + " is not supported; only F, L+, L-, L=, Q, QR,"
                                + " EXP, EXP*, @k:POW, @k:POW* and the sections PSDVAR and PSDCON are"));
        List<Double> weights = List.of();
        if (hasWeights) {
            List<List<Double>> table = weightTables.getOrDefault(cone, List.of());
            int number = Integer.parseInt(numbered.group(1));
            if (number >= table.size()) {
                throw text.error("the cone " + Text.quote(name) + " needs an earlier section " + cone.table()
                        + " with at least " + (number + 1) + " entries");
            }
            weights = table.get(number);
        }
        String what = "the size of the cone";
        int size =
                switch (cone) {
                    case EXPONENTIAL, DUAL_EXPONENTIAL -> text.integer(what, 3, 3);
                    case ROTATED -> text.integer(what, 2, InputLimits.COUNT);
                    default -> text.integer(what, Math.max(1, weights.size()), InputLimits.COUNT);
                };
        text.reserveItems(size);
        return new CbfCone.Span(cone, size, weights);
    }

    private void readWeightTable(CbfCone cone) throws IOException {
        text.require("the number of power cones");
        long header = text.line();
        int count = text.count("the number of power cones");
        int declared = text.count("the number of weights");
        List<List<Double>> table = new ArrayList<>();
        long total = 0;
        while (table.size() < count) {
            List<Double> weights = readWeights();
            table.add(weights);
            total += weights.size();
        }
        if (total != declared) {
            throw text.error(header, declared + " weights are declared, but the power cones have " + total);
        }
        weightTables.put(cone, table);
    }

    private List<Double> readWeights() throws IOException {
        text.endLine("the fields of a line");
        text.require("all power cones are given");
        int count = text.integer("the number of a cone's weights", 1, InputLimits.COUNT);
        text.reserveItems(count);
        List<Double> weights = new ArrayList<>();
        while (weights.size() < count) {
            text.endLine("the fields of a line");
            text.require("all weights are given");
            double weight = text.number("the weight");
            if (weight <= 0) {
                throw text.error("the weight of a power cone must be positive, not " + Fields.format(weight));
            }
            weights.add(weight);
        }
        if (Collections.min(weights) / weights.stream().reduce(0.0, Double::sum) < Double.MIN_NORMAL) {
            throw text.error("the weights of a power cone are too far apart or too large");
        }
        return weights;
    }

    private void readOrders(IntList orders) throws IOException {
        text.require("the number of matrices");
        int count = text.count("the number of matrices");
        while (orders.size() < count) {
            text.require("all matrix sizes are given");
            int order = text.integer("the size of a matrix", 1, InputLimits.COUNT);
            text.reserveItems(1L + order);
            orders.add(order);
        }
    }

    private void readList(String keyword) throws IOException {
        text.require("the count of " + keyword);
        int count = text.count("the count of " + keyword);
        String all = "all " + count + " lines of " + keyword + " are given";
        for (int done = 0; done < count; done++) {
            text.endLine("the fields of a line");
            text.require(all);
            if (Text.isLetter(text.peek())) {
                throw text.error(
                        keyword + " declares " + count + " lines, but " + text.quoteToken() + " follows after " + done);
            }
            switch (keyword) {
                case "INT" -> problem.integers.set(variable());
                case "OBJACOORD" -> scalarTerm(NONE, variable());
                case "ACOORD" -> scalarTerm(row(), variable());
                case "BCOORD" -> scalarTerm(row(), NONE);
                case "OBJFCOORD" -> matrixTerm(NONE);
                case "FCOORD" -> matrixTerm(row());
                case "HCOORD" -> lmiTerm(lmi(), variable());
                default -> lmiTerm(lmi(), NONE);
            }
        }
    }

    private int variable() throws IOException {
        return text.integer("the variable", 0, problem.variableCount - 1);
    }

    private int row() throws IOException {
        return text.integer("the row", 0, problem.rowCount - 1);
    }

    private int lmi() throws IOException {
        return text.integer("the matrix constraint", 0, problem.lmiOrders.size() - 1);
    }

    private void scalarTerm(int row, int variable) throws IOException {
        problem.scalarTerms.add(row, variable, 0, 0, text.number("the value"));
    }

    private void matrixTerm(int row) throws IOException {
        int matrix = text.integer("the matrix variable", 0, problem.matrixOrders.size() - 1);
        // The entry becomes a variable as well as a coefficient.
        text.reserveItems(1);
        entry(problem.matrixTerms, row, matrix, problem.matrixOrders.get(matrix));
    }

    private void lmiTerm(int lmi, int variable) throws IOException {
        entry(problem.lmiTerms, lmi, variable, problem.lmiOrders.get(lmi));
    }

    private void entry(ListedEntries entries, int block, int item, int order) throws IOException {
        int row = text.integer("the row in the matrix", 0, order - 1);
        int column = text.integer("the column in the matrix", 0, order - 1);
        entries.add(block, item, row, column, text.number("the value"));
    }
}
