package dev.conifer.io.cbf;

import dev.conifer.io.text.Fields;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.PowerCone;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a model in CBF version 3. The file has the model's objective, with its sense and constant. */
public final class CbfWriter {
    private final Model model;
    private final List<Variable> scalars;

    /** The number of each scalar variable in the file, by its index in the model. */
    private final int[] numbers;

    private final List<CbfCone.Span> variableCones = new ArrayList<>();
    private final List<CbfCone.Span> rowCones = new ArrayList<>();
    private final List<Expression> rows = new ArrayList<>();

    /** For either kind of power cone, its distinct lists of weights and their numbers. */
    private final Map<CbfCone, Map<List<Double>, Integer>> weightTables = new EnumMap<>(CbfCone.class);

    private record Coordinate(double value, int... indices) {}

    /** Takes a real model without quadratic terms, whose matrix entries have no bounds and stand in no LMI. */
    public CbfWriter(Model model) {
        this.model = model;
        scalars = model.variables().stream()
                .filter(variable -> !(variable instanceof MatrixEntry))
                .toList();
        numbers = new int[model.variables().size()];
        model.rows().forEach(row -> addLimits(row.expression(), row.lower(), row.upper()));
        for (int number = 0; number < scalars.size(); number++) {
            numbers[scalars.get(number).index()] = number;
            addDomain(scalars.get(number));
        }
        for (SecondOrderCone cone : model.cones()) {
            rows.addAll(cone.members());
            rowCones.add(new CbfCone.Span(
                    cone.isRotated() ? CbfCone.ROTATED : CbfCone.QUADRATIC,
                    cone.members().size()));
        }
        model.nonsymmetricCones().forEach(this::addCone);
    }

    private void addCone(NonsymmetricCone cone) {
        rows.addAll(cone.members());
        if (cone instanceof PowerCone power) {
            CbfCone kind = cone.isDual() ? CbfCone.DUAL_POWER : CbfCone.POWER;
            List<Double> weights = Arrays.stream(power.exponents()).boxed().toList();
            Map<List<Double>, Integer> table = weightTables.computeIfAbsent(kind, unused -> new LinkedHashMap<>());
            table.putIfAbsent(weights, table.size());
            rowCones.add(new CbfCone.Span(kind, cone.members().size(), weights));
        } else {
            rowCones.add(new CbfCone.Span(cone.isDual() ? CbfCone.DUAL_EXPONENTIAL : CbfCone.EXPONENTIAL, 3));
        }
    }

    /** A bound of zero is a cone of the variable; any other is a row. */
    private void addDomain(Variable variable) {
        CbfCone cone = variable.lower() == 0
                ? (variable.upper() == 0 ? CbfCone.ZERO : CbfCone.NONNEGATIVE)
                : (variable.upper() == 0 ? CbfCone.NONPOSITIVE : CbfCone.FREE);
        extend(variableCones, cone);
        addLimits(
                variable,
                variable.lower() == 0 ? Double.NEGATIVE_INFINITY : variable.lower(),
                variable.upper() == 0 ? Double.POSITIVE_INFINITY : variable.upper());
    }

    private void addLimits(Expression expression, double lower, double upper) {
        if (Double.isFinite(lower)) {
            rows.add(expression.minus(lower));
            extend(rowCones, lower == upper ? CbfCone.ZERO : CbfCone.NONNEGATIVE);
        }
        if (Double.isFinite(upper) && lower != upper) {
            rows.add(expression.minus(upper));
            extend(rowCones, CbfCone.NONPOSITIVE);
        }
    }

    private static void extend(List<CbfCone.Span> spans, CbfCone cone) {
        int last = spans.size() - 1;
        if (last >= 0 && spans.get(last).cone() == cone) {
            spans.set(last, new CbfCone.Span(cone, spans.get(last).size() + 1));
        } else {
            spans.add(new CbfCone.Span(cone, 1));
        }
    }

    public void writeTo(OutputStream stream) throws IOException {
        try (Fields out = new Fields(stream)) {
            out.line("VER\n3");
            writeWeightTables(out);
            out.line("\nOBJSENSE\n" + (model.sense() == Sense.MINIMIZE ? "MIN" : "MAX"));
            write(
                    out,
                    "PSDVAR",
                    model.matrices().stream()
                            .map(matrix -> new Coordinate(matrix.order()))
                            .toList());
            writeCones(out, "VAR", scalars.size(), variableCones);
            write(
                    out,
                    "INT",
                    scalars.stream()
                            .filter(Variable::isInteger)
                            .map(x -> new Coordinate(numbers[x.index()]))
                            .toList());
            write(
                    out,
                    "PSDCON",
                    model.lmis().stream()
                            .map(lmi -> new Coordinate(lmi.order()))
                            .toList());
            writeCones(out, "CON", rows.size(), rowCones);
            writeObjective(out);
            writeRows(out);
            writeLmis(out);
        }
    }

    private void writeWeightTables(Fields out) throws IOException {
        for (var table : weightTables.entrySet()) {
            Set<List<Double>> lists = table.getValue().keySet();
            out.line("\n" + table.getKey().table());
            out.line(lists.size() + " " + lists.stream().mapToInt(List::size).sum());
            for (List<Double> weights : lists) {
                out.entry(weights.size());
                for (double weight : weights) {
                    out.entry(weight);
                }
            }
        }
    }

    private void writeObjective(Fields out) throws IOException {
        List<Coordinate> matrixTerms = new ArrayList<>();
        List<Coordinate> scalarTerms = new ArrayList<>();
        for (Expression.Term term : model.objective().terms()) {
            if (term.variable() instanceof MatrixEntry entry) {
                matrixTerms.add(
                        new Coordinate(share(term, entry), entry.matrix().index(), entry.row(), entry.column()));
            } else {
                scalarTerms.add(new Coordinate(
                        term.coefficient(), numbers[term.variable().index()]));
            }
        }
        write(out, "OBJFCOORD", matrixTerms);
        write(out, "OBJACOORD", scalarTerms);
        if (model.objective().constant() != 0) {
            out.line("\nOBJBCOORD");
            out.entry(model.objective().constant());
        }
    }

    private void writeRows(Fields out) throws IOException {
        List<Coordinate> matrixTerms = new ArrayList<>();
        List<Coordinate> scalarTerms = new ArrayList<>();
        List<Coordinate> constants = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            for (Expression.Term term : rows.get(row).terms()) {
                if (term.variable() instanceof MatrixEntry entry) {
                    matrixTerms.add(new Coordinate(
                            share(term, entry), row, entry.matrix().index(), entry.row(), entry.column()));
                } else {
                    scalarTerms.add(new Coordinate(
                            term.coefficient(), row, numbers[term.variable().index()]));
                }
            }
            if (rows.get(row).constant() != 0) {
                constants.add(new Coordinate(rows.get(row).constant(), row));
            }
        }
        write(out, "FCOORD", matrixTerms);
        write(out, "ACOORD", scalarTerms);
        write(out, "BCOORD", constants);
    }

    /** An entry off the diagonal of a coefficient matrix stands for its mirror image too. */
    private static double share(Expression.Term term, MatrixEntry entry) {
        return entry.row() == entry.column() ? term.coefficient() : term.coefficient() / 2;
    }

    private void writeLmis(Fields out) throws IOException {
        List<Coordinate> terms = new ArrayList<>();
        List<Coordinate> constants = new ArrayList<>();
        for (Lmi lmi : model.lmis()) {
            for (Lmi.Term term : lmi.terms()) {
                Variable variable = term.variable();
                if (variable == null) {
                    constants.add(new Coordinate(term.coefficient(), lmi.index(), term.row(), term.column()));
                } else {
                    terms.add(new Coordinate(
                            term.coefficient(), lmi.index(), numbers[variable.index()], term.row(), term.column()));
                }
            }
        }
        write(out, "HCOORD", terms);
        write(out, "DCOORD", constants);
    }

    private void writeCones(Fields out, String keyword, int size, List<CbfCone.Span> spans) throws IOException {
        if (size > 0) {
            out.line("\n" + keyword + "\n" + size + " " + spans.size());
            for (CbfCone.Span span : spans) {
                Map<List<Double>, Integer> table = weightTables.get(span.cone());
                String prefix = table == null ? "" : "@" + table.get(span.weights()) + ":";
                out.line(prefix + span.cone().keyword + " " + span.size());
            }
        }
    }

    private static void write(Fields out, String keyword, List<Coordinate> list) throws IOException {
        if (!list.isEmpty()) {
            out.line("\n" + keyword + "\n" + list.size());
            for (Coordinate coordinate : list) {
                out.entry(coordinate.value, coordinate.indices);
            }
        }
    }
}
