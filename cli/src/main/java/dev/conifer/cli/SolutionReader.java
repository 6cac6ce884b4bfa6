package dev.conifer.cli;

import dev.conifer.model.FacialStep;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.conifer.io.InputFile;
import dev.conifer.io.InvalidFileException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Parses a {@link SolutionFile}. It checks the shape of the file, not whether it fits a model. */
final class SolutionReader {
    private final String name;
    private final JsonParser json;

    private SolutionReader(String name, JsonParser json) {
        this.name = name;
        this.json = json;
    }

    static SolutionFile read(InputFile file) throws IOException {
        try (JsonParser json = Json.FACTORY.createParser(file.readText())) {
            SolutionReader reader = new SolutionReader(file.name(), json);
            try {
                return reader.solution();
            } catch (JsonProcessingException fault) {
                throw reader.error("this is not valid JSON: " + fault.getOriginalMessage());
            }
        }
    }

    private SolutionFile solution() throws IOException {
        json.nextToken();
        expect(JsonToken.START_OBJECT, "a JSON object");
        double format = Double.NaN;
        String status = "";
        double objective = Double.NaN;
        double[] values = {};
        double[] duals = {};
        double[] reducedCosts = {};
        List<double[]> coneDuals = List.of();
        List<double[]> nonsymmetricConeDuals = List.of();
        List<SolutionFile.Rows> factors = List.of();
        List<FacialStep> facialSteps = List.of();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            switch (key) {
                case "format" -> {
                    format = number();
                    checkFormat(format);
                }
                case "status" -> {
                    expect(JsonToken.VALUE_STRING, "the status as text");
                    status = json.getText();
                }
                case "objective" -> objective = number();
                case "values" -> values = vector();
                case "duals" -> duals = vector();
                case "reduced_costs" -> reducedCosts = vector();
                case "cone_duals" -> coneDuals = vectors();
                case "nonsymmetric_cone_duals" -> nonsymmetricConeDuals = vectors();
                case "factors" -> factors = factors();
                case "facial_steps" -> facialSteps = facialSteps();
                default -> json.skipChildren();
            }
        }
        checkFormat(format);
        if (json.nextToken() != null) {
            throw error("more follows the solution");
        }
        return new SolutionFile(
                status, objective, values, duals, reducedCosts, coneDuals, nonsymmetricConeDuals, factors, facialSteps);
    }

    private void checkFormat(double format) throws InvalidFileException {
        if (format != SolutionFile.FORMAT) {
            throw error("expected a solution file with \"format\": " + SolutionFile.FORMAT);
        }
    }

    private List<SolutionFile.Rows> factors() throws IOException {
        expect(JsonToken.START_ARRAY, "a list of factors");
        List<SolutionFile.Rows> factors = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            SolutionFile.Rows factor =
                    json.isExpectedStartObjectToken() ? complex() : new SolutionFile.Rows(vectors(), List.of());
            if (Stream.concat(factor.real().stream(), factor.imaginary().stream())
                    .anyMatch(row -> row.length != factor.real().get(0).length)) {
                throw error("the rows of factor " + (factors.size() + 1) + " differ in length");
            }
            factors.add(factor);
        }
        return factors;
    }

    private List<FacialStep> facialSteps() throws IOException {
        expect(JsonToken.START_ARRAY, "a list of facial steps");
        List<FacialStep> steps = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            expect(JsonToken.START_ARRAY, "a facial step as a list");
            String word = json.nextTextValue();
            FacialStep.Source source = Stream.of(FacialStep.Source.values())
                    .filter(candidate -> SolutionFile.label(candidate).equals(word))
                    .findFirst()
                    .orElseThrow(() -> error("a facial step starts with \"row\", \"bound\" or \"lmi\""));
            boolean entry = source == FacialStep.Source.LMI;
            steps.add(new FacialStep(source, nextIndex(), entry ? nextIndex() : 0, entry ? nextIndex() : 0));
            json.nextToken();
            expect(JsonToken.END_ARRAY, "the end of a facial step");
        }
        return steps;
    }

    private int nextIndex() throws IOException {
        json.nextToken();
        expect(JsonToken.VALUE_NUMBER_INT, "an index in a facial step");
        return json.getIntValue();
    }

    private SolutionFile.Rows complex() throws IOException {
        Map<String, List<double[]>> parts = new HashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            parts.put(key, vectors());
        }
        List<double[]> real = parts.get("re");
        List<double[]> imaginary = parts.get("im");
        if (real == null || imaginary == null || real.size() != imaginary.size()) {
            throw error("a Hermitian factor needs \"re\" and \"im\" with the same number of rows");
        }
        return new SolutionFile.Rows(real, imaginary);
    }

    private List<double[]> vectors() throws IOException {
        expect(JsonToken.START_ARRAY, "a list of lists");
        List<double[]> vectors = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            vectors.add(vector());
        }
        return vectors;
    }

    private double[] vector() throws IOException {
        expect(JsonToken.START_ARRAY, "a list of numbers");
        DoubleStream.Builder numbers = DoubleStream.builder();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            numbers.add(number());
        }
        return numbers.build().toArray();
    }

    private double number() throws IOException {
        if (json.hasToken(JsonToken.VALUE_NULL)) {
            return Double.NaN;
        }
        if (!json.currentToken().isNumeric()) {
            throw error("expected a number");
        }
        return json.getDoubleValue();
    }

    private void expect(JsonToken token, String what) throws InvalidFileException {
        if (!json.hasToken(token)) {
            throw error("expected " + what);
        }
    }

    private InvalidFileException error(String cause) {
        return new InvalidFileException(name, json.currentLocation().getLineNr(), cause);
    }
}
