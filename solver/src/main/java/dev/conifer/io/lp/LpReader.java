package dev.conifer.io.lp;

import dev.conifer.io.lp.LpTokens.Kind;
import dev.conifer.io.lp.ModelDraft.Column;
import dev.conifer.io.text.Text;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the LP format of CPLEX and Gurobi. Like terms are added up, with a warning. */
public final class LpReader {
    private final LpTokens tokens;
    private final ModelDraft draft = new ModelDraft();
    private final List<Column> binaries = new ArrayList<>();
    private int rows;

    /** Limits that relations narrow down. */
    private static final class Range {
        @Nullable
        Double lower;

        @Nullable
        Double upper;

        void apply(String relation, boolean numberFirst, double value) {
            if (!relation.equals(numberFirst ? ">" : "<")) {
                lower = lower == null ? value : Math.max(lower, value);
            }
            if (!relation.equals(numberFirst ? "<" : ">")) {
                upper = upper == null ? value : Math.min(upper, value);
            }
        }
    }

    private LpReader(Text text) {
        this.tokens = new LpTokens(text, draft.oddities);
    }

    public static Model read(Text text) throws IOException {
        return new LpReader(text).readModel(text);
    }

    private Model readModel(Text text) throws IOException {
        if (!tokens.at(Kind.SECTION) || !tokens.peek(0).text().startsWith("m")) {
            throw tokens.unexpected("Minimize or Maximize");
        }
        boolean maximise = tokens.take(Kind.SECTION, "a section").startsWith("max");
        label();
        Expression objective = tokens.at(Kind.SECTION) ? Expression.of(0) : sum();
        while (!(tokens.at(Kind.SECTION) && tokens.peek(0).text().equals("end"))) {
            readSection();
        }
        tokens.take(Kind.SECTION, "End");
        tokens.take(Kind.END, "nothing after End");
        if (!draft.hasColumns()) {
            throw tokens.error("the file has no variables");
        }
        for (Column binary : binaries) {
            binary.integer = true;
            binary.lower = Math.max(0, binary.lower);
            binary.upper = Math.min(1, binary.upper);
        }
        return draft.finish(maximise ? Sense.MAXIMIZE : Sense.MINIMIZE, objective, text);
    }

    private void readSection() throws IOException {
        IOException unsupported = tokens.error("the section " + tokens.peek(0).text() + " is not supported here");
        String keyword = tokens.take(Kind.SECTION, tokens.at(Kind.END) ? "End" : "a sign or a section");
        while (!tokens.at(Kind.SECTION) && !tokens.at(Kind.END)) {
            switch (keyword) {
                case "subject to", "such that", "s.t.", "st", "st.", "lazy constraints", "user cuts" -> readRow();
                case "bound", "bounds" -> readBound();
                case "gen", "general", "generals", "integer", "integers" -> column().integer = true;
                case "bin", "binary", "binaries" -> binaries.add(column());
                default -> throw unsupported;
            }
        }
    }

    private Optional<String> label() throws IOException {
        return tokens.at(Kind.LABEL) ? Optional.of(tokens.take(Kind.LABEL, "a name")) : Optional.empty();
    }

    private void readRow() throws IOException {
        rows++;
        String name = label().orElse("row " + rows);
        Range range = leadingLimit();
        Expression sum = tokens.at(Kind.RELATION) ? Expression.of(0) : sum();
        trailingLimit(range);
        double lower = range.lower == null ? -ModelDraft.INFINITY : range.lower - sum.constant();
        double upper = range.upper == null ? ModelDraft.INFINITY : range.upper - sum.constant();
        draft.addRow(name, sum.minus(sum.constant()), lower, upper);
    }

    private void readBound() throws IOException {
        int line = tokens.peek(0).line();
        Range range = leadingLimit();
        Column column = column();
        if (tokens.at(Kind.NAME) && tokens.peek(0).text().equalsIgnoreCase("free")) {
            tokens.take(Kind.NAME, "free");
            range.apply(">", false, -ModelDraft.INFINITY);
            range.apply("<", false, ModelDraft.INFINITY);
        } else {
            trailingLimit(range);
        }
        if (range.lower != null) {
            draft.setLower(column, range.lower, line);
        }
        if (range.upper != null) {
            draft.setUpper(column, range.upper, line);
        }
    }

    private Range leadingLimit() throws IOException {
        Range range = new Range();
        int signs = tokens.isSymbol(0, "+-") ? 1 : 0;
        if (isLimit(signs) && tokens.peek(signs + 1).kind() == Kind.RELATION) {
            int after = signs + (tokens.isSymbol(signs + 2, "+-") ? 3 : 2);
            // In "0 >= 1" the first number is the row's sum, but in "0 >= 1 x" it is the limit.
            boolean constantRow = isLimit(after)
                    && tokens.peek(after + 1).line() > tokens.peek(after).line();
            if (!constantRow) {
                double value = limit();
                range.apply(tokens.take(Kind.RELATION, "a relation"), true, value);
            }
        }
        return range;
    }

    private void trailingLimit(Range range) throws IOException {
        if (tokens.at(Kind.RELATION) || (range.lower == null && range.upper == null)) {
            String relation = tokens.take(Kind.RELATION, "a sign, <=, >= or =");
            int line = tokens.peek(tokens.isSymbol(0, "+-") ? 1 : 0).line();
            range.apply(relation, false, limit());
            // More terms on this line would be taken for the start of the next row.
            if (tokens.peek(0).line() == line && !tokens.at(Kind.LABEL) && !tokens.at(Kind.END)) {
                throw tokens.unexpected("the end of the line after the right-hand side");
            }
        }
    }

    private boolean isLimit(int ahead) throws IOException {
        LpTokens.Token token = tokens.peek(ahead);
        return token.kind() == Kind.NUMBER
                || (token.kind() == Kind.NAME
                        && (token.text().equalsIgnoreCase("inf") || token.text().equalsIgnoreCase("infinity")));
    }

    private double limit() throws IOException {
        int sign = sign();
        if (tokens.at(Kind.NAME) && isLimit(0)) {
            tokens.take(Kind.NAME, "infinity");
            return sign * ModelDraft.INFINITY;
        }
        return sign * number();
    }

    private Expression sum() throws IOException {
        Expression.Builder terms = Expression.builder();
        Set<Column> met = new HashSet<>();
        do {
            double coefficient = sign();
            if (tokens.accept("[")) {
                Expression products = products();
                terms.add(tokens.accept("/") ? coefficient / number() : coefficient, products);
            } else if (tokens.at(Kind.NUMBER)) {
                coefficient *= number();
                if (tokens.accept("*") || tokens.at(Kind.NAME)) {
                    terms.add(coefficient, termVariable(met));
                } else {
                    terms.add(coefficient);
                }
            } else {
                terms.add(coefficient, termVariable(met));
            }
        } while (tokens.isSymbol(0, "+-"));
        Expression sum = terms.build();
        if (!Double.isFinite(sum.constant())
                || !sum.terms().stream().allMatch(term -> Double.isFinite(term.coefficient()))
                || !sum.products().stream().allMatch(product -> Double.isFinite(product.coefficient()))) {
            throw tokens.error("a coefficient is not finite");
        }
        return sum;
    }

    private Variable termVariable(Set<Column> met) throws IOException {
        int line = tokens.peek(0).line();
        Column column = column();
        if (!met.add(column)) {
            draft.oddities.note(
                    line, Text.quote(column.variable.name()), "comes again in one sum, and its terms are added up");
        }
        return column.variable;
    }

    /** Reads up to and including the closing bracket. */
    private Expression products() throws IOException {
        Expression.Builder products = Expression.builder();
        do {
            double coefficient = sign();
            if (tokens.at(Kind.NUMBER)) {
                coefficient *= number();
                tokens.accept("*");
            }
            Column first = column();
            products.add(coefficient, first.variable, secondFactor(first).variable);
        } while (tokens.isSymbol(0, "+-"));
        if (!tokens.accept("]")) {
            throw tokens.unexpected("a sign or ]");
        }
        return products.build();
    }

    private Column secondFactor(Column first) throws IOException {
        if (tokens.accept("*")) {
            return column();
        }
        if (!tokens.accept("^") || !tokens.peek(0).text().equals("2")) {
            throw tokens.unexpected("a square or a product of two variables");
        }
        number();
        return first;
    }

    private int sign() throws IOException {
        int sign = 1;
        while (tokens.isSymbol(0, "+-")) {
            sign *= tokens.isSymbol(0, "-") ? -1 : 1;
            tokens.accept("+-");
        }
        return sign;
    }

    private double number() throws IOException {
        if (tokens.at(Kind.NUMBER)
                && Double.isInfinite(Double.parseDouble(tokens.peek(0).text()))) {
            throw tokens.unexpected("a finite number");
        }
        return Double.parseDouble(tokens.take(Kind.NUMBER, "a number"));
    }

    private Column column() throws IOException {
        return draft.column(tokens.take(Kind.NAME, "a variable"));
    }
}
