package dev.conifer.cli;

import dev.conifer.model.FacialStep;
import java.util.Locale;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.conifer.Factor;
import dev.conifer.Solution;
import dev.conifer.io.InputFile;
import dev.conifer.io.OutputFile;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The content of a solution file of format 1. Signs are those of {@link Solution}.
 *
 * @param status the label of the status
 * @param objective the objective; NaN where the file has null
 * @param values the scalar variables, in the model's order, without the entries of matrix variables
 * @param duals the dual of each row
 * @param reducedCosts the dual of the bounds of each of {@link #boundedVariables}
 * @param coneDuals the dual vector of each second-order cone
 * @param nonsymmetricConeDuals the same for each exponential or power cone
 * @param factors U for each matrix variable, and then for the dual of each LMI
 * @param facialSteps the chain of facial reduction; the key is left out if it is empty
 */
record SolutionFile(
        String status,
        double objective,
        double[] values,
        double[] duals,
        double[] reducedCosts,
        List<double[]> coneDuals,
        List<double[]> nonsymmetricConeDuals,
        List<Rows> factors,
        List<FacialStep> facialSteps)
        implements OutputFile.Content {
    static final int FORMAT = 1;

    SolutionFile(String status, double objective, double[] values, double[] duals, double[] reducedCosts,
            List<double[]> coneDuals, List<double[]> nonsymmetricConeDuals, List<Rows> factors) {
        this(status, objective, values, duals, reducedCosts, coneDuals, nonsymmetricConeDuals, factors, List.of());
    }

    /** The rows of U in {@code X = U U*}. A real U has no imaginary rows. */
    record Rows(List<double[]> real, List<double[]> imaginary) {
        static Rows of(Factor factor) {
            Rows rows = new Rows(new ArrayList<>(), new ArrayList<>());
            for (int row = 0; row < factor.order(); row++) {
                rows.real.add(factor.row(row));
                if (factor.isComplex()) {
                    rows.imaginary.add(factor.imaginaryRow(row));
                }
            }
            return rows;
        }
    }

    static SolutionFile of(Model model, Solution solution) {
        double[] all = solution.values();
        List<Rows> factors = new ArrayList<>();
        model.matrices().forEach(matrix -> factors.add(Rows.of(solution.factor(matrix))));
        model.lmis().forEach(lmi -> factors.add(Rows.of(solution.dual(lmi))));
        return new SolutionFile(
                solution.status().label(),
                solution.objective(),
                scalars(model).stream()
                        .mapToDouble(variable -> all[variable.index()])
                        .toArray(),
                model.rows().stream().mapToDouble(solution::dual).toArray(),
                boundedVariables(model).stream()
                        .mapToDouble(solution::reducedCost)
                        .toArray(),
                model.cones().stream().map(solution::dual).toList(),
                model.nonsymmetricCones().stream().map(solution::dual).toList(),
                factors,
 solution.facialSteps());
    }

    /** Whether the file has neither a point nor multipliers. */
    boolean isEmpty() {
        return values.length + factors.size() == 0 && !hasVectorDuals();
    }

    /** Whether the file has multipliers other than those of LMIs. */
    boolean hasVectorDuals() {
        return duals.length + reducedCosts.length + coneDuals.size() + nonsymmetricConeDuals.size() > 0;
    }

    /** The variables that {@link #values} belong to. */
    static List<Variable> scalars(Model model) {
        return model.variables().stream()
                .filter(variable -> !(variable instanceof MatrixEntry))
                .toList();
    }

    /** The variables that {@link #reducedCosts} belong to: all scalars, and then the matrix entries with a bound. */
    static List<Variable> boundedVariables(Model model) {
        Stream<Variable> entries = model.variables().stream()
                .filter(variable -> variable instanceof MatrixEntry
                        && (Double.isFinite(variable.lower()) || Double.isFinite(variable.upper())));
        return Stream.concat(scalars(model).stream(), entries).toList();
    }

    /** Reads a file. Keys that it lacks give empty lists, and unknown keys are passed over. */
    static SolutionFile read(Path path) throws IOException {
        try (InputFile file = InputFile.open(path)) {
            return SolutionReader.read(file);
        }
    }

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        writeTo(stream, new Summary());
    }

    /** Writes the file with further keys, which say what the numbers belong to. No reader needs them. */
    void writeTo(OutputStream stream, Summary further) throws IOException {
        try (JsonGenerator json = Json.generator(stream)) {
            json.writeStartObject();
            json.writeNumberField("format", FORMAT);
            json.writeStringField("status", status);
            json.writeFieldName("objective");
            Json.write(json, objective);
            json.writeFieldName("values");
            Json.write(json, values);
            json.writeFieldName("duals");
            Json.write(json, duals);
            json.writeFieldName("reduced_costs");
            Json.write(json, reducedCosts);
            json.writeFieldName("cone_duals");
            write(json, coneDuals);
            json.writeFieldName("nonsymmetric_cone_duals");
            write(json, nonsymmetricConeDuals);
            json.writeArrayFieldStart("factors");
            for (Rows factor : factors) {
                write(json, factor);
            }
            json.writeEndArray();
            if (!facialSteps.isEmpty()) {
                writeSteps(json);
            }
            further.writeMembers(json);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    /** The word for a step's source. */
    static String label(FacialStep.Source source) {
        return source.name().toLowerCase(Locale.ROOT);
    }

    private void writeSteps(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("facial_steps");
        for (FacialStep step : facialSteps) {
            json.writeStartArray();
            json.writeString(label(step.source()));
            json.writeNumber(step.index());
            if (step.source() == FacialStep.Source.LMI) {
                json.writeNumber(step.row());
                json.writeNumber(step.column());
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    private static void write(JsonGenerator json, Rows factor) throws IOException {
        if (factor.imaginary.isEmpty()) {
            write(json, factor.real);
            return;
        }
        json.writeStartObject();
        json.writeFieldName("re");
        write(json, factor.real);
        json.writeFieldName("im");
        write(json, factor.imaginary);
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, List<double[]> rows) throws IOException {
        json.writeStartArray();
        for (double[] row : rows) {
            Json.write(json, row);
        }
        json.writeEndArray();
    }
}
