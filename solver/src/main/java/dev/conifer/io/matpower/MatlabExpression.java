package dev.conifer.io.matpower;

import dev.conifer.io.text.InputLimits;
import dev.conifer.io.text.Text;
import dev.conifer.sparse.IntList;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/**
 * Evaluates the arithmetic that MATPOWER cases use: matrices in brackets, variables, indexing by rows and columns,
 * ranges, {@code + - * / ^} with a number or entry by entry, and elementary functions. Anything else is {@link
 * NotUnderstood}, never a guess.
 */
final class MatlabExpression {
    private final Text text;
    private final MatlabText code;
    private final Map<String, MatlabMatrix> variables;

    /** The variables that are unknown because of a logical mask. */
    private final Set<String> masks = new HashSet<>();

    /** Directly inside square brackets a blank separates entries: {@code [1 -2]} has two, {@code [1 - 2]} one. */
    private boolean inBrackets;

    /** What {@code end} means in the index being read; NaN outside any. */
    private double extent = Double.NaN;

    /** The code may be valid MATLAB, but is beyond this class. */
    static final class NotUnderstood extends Exception {
        private static final long serialVersionUID = 1L;

        private final boolean mask;

        NotUnderstood(String reason) {
            this(reason, false);
        }

        private NotUnderstood(String reason, boolean mask) {
            super(reason, null, false, false);
            this.mask = mask;
        }
    }

    /** The rows and columns that an index selects, from 0. */
    record Subscripts(int[] rows, int[] columns) {}

    MatlabExpression(Text text, MatlabText code, Map<String, MatlabMatrix> variables) {
        this.text = text;
        this.code = code;
        this.variables = variables;
    }

    /** Evaluates up to the end of a statement. */
    MatlabMatrix toStatementEnd() throws IOException, NotUnderstood {
        MatlabMatrix value = nested(false, Double.NaN);
        if (!code.atStatementEnd()) {
            throw unexpected();
        }
        if (code.peek() == ',' && text.betweenDigits()) {
            throw text.error("a comma ends the statement inside a number; write a decimal point");
        }
        return value;
    }

    /** Reads a name with its fields, such as {@code mpc.bus}. */
    String name() throws IOException {
        StringBuilder name = new StringBuilder(text.identifier());
        while (text.peek() == '.' && Text.isLetter(text.ahead(1)) && name.length() < InputLimits.TOKEN_BYTES) {
            text.skip(1);
            name.append('.').append(text.identifier());
        }
        return name.toString();
    }

    /** Reads {@code rows, columns)} after an opening parenthesis. */
    Subscripts selection(MatlabMatrix matrix) throws IOException, NotUnderstood {
        int[] rows = indices(matrix.height());
        expect(',');
        int[] columns = indices(matrix.width());
        expect(')');
        return new Subscripts(rows, columns);
    }

    private int[] indices(int size) throws IOException, NotUnderstood {
        MatlabMatrix chosen = code.accept(':') ? range(1, size) : nested(false, size);
        if (code.peek() != ',' && code.peek() != ')') {
            throw unexpected();
        }
        if (chosen.logical()) {
            throw mask("the index is");
        }
        IntList indices = new IntList();
        text.reserve((long) chosen.height() * chosen.width() * Double.BYTES);
        for (double[] row : chosen.rows()) {
            for (double index : row) {
                if (!(index >= 1 && index <= size && index == Math.rint(index))) {
                    throw new NotUnderstood("the index " + index + " is not a whole number from 1 to " + size);
                }
                indices.add((int) index - 1);
            }
        }
        return indices.toArray();
    }

    private MatlabMatrix nested(boolean brackets, double end) throws IOException, NotUnderstood {
        boolean outerBrackets = inBrackets;
        double outerExtent = extent;
        inBrackets = brackets;
        extent = end;

        try {
            MatlabMatrix value = sum();
            if (operator(":") == 0) {
                return value;
            }
            MatlabMatrix last = sum();
            if (!value.isNumber() || !last.isNumber()) {
                throw new NotUnderstood("the ends of a range must be numbers");
            }
            return range(value.at(0, 0), last.at(0, 0));
        } finally {

            inBrackets = outerBrackets;
            extent = outerExtent;
        }
    }

    private MatlabMatrix range(double first, double last) throws IOException {
        MatlabMatrix range = MatlabMatrix.zeros(1, (int) Math.max(0, Math.floor(last - first) + 1), text);
        for (int i = 0; i < range.width(); i++) {
            range.rows().get(0)[i] = first + i;
        }
        return range;
    }

    /** Moves past one of the given operators and returns it, or returns 0. */
    private int operator(String choices) throws IOException {
        int next = code.peek();
        boolean sign = inBrackets && (next == '+' || next == '-') && text.afterBlank() && text.ahead(1) > ' ';
        if (sign || choices.indexOf(next) < 0) {
            return 0;
        }
        text.skip(1);
        return next;
    }

    /** Moves past the dot of an operator such as {@code .*}, if one of the given ones comes next. */
    private boolean dotted(String choices) throws IOException {
        return code.peek() == '.' && choices.indexOf(text.ahead(1)) >= 0 && code.accept('.');
    }

    private MatlabMatrix sum() throws IOException, NotUnderstood {
        MatlabMatrix value = product();
        for (int operator = operator("+-"); operator != 0; operator = operator("+-")) {
            value = combine(value, operator, product(), true);
        }
        return value;
    }

    private MatlabMatrix product() throws IOException, NotUnderstood {
        MatlabMatrix value = signed(true);
        while (true) {
            boolean entrywise = dotted("*/");
            int operator = operator("*/");
            if (operator == 0) {
                return value;
            }
            MatlabMatrix right = signed(true);
            value = combine(
                    value, operator, right, entrywise || right.isNumber() || (operator == '*' && value.isNumber()));
        }
    }

    /** A power binds more tightly than the sign before it, and powers group from the left. */
    private MatlabMatrix signed(boolean withPowers) throws IOException, NotUnderstood {
        boolean negative = false;
        while (code.peek() == '-' || code.peek() == '+') {
            negative ^= code.peek() == '-';
            text.skip(1);
        }
        MatlabMatrix value = primary();
        while (withPowers) {
            boolean entrywise = dotted("^");
            if (operator("^") == 0) {
                break;
            }
            MatlabMatrix exponent = signed(false);
            value = combine(value, '^', exponent, entrywise || (value.isNumber() && exponent.isNumber()));
        }
        return negative ? combine(value, '*', MatlabMatrix.of(-1), true) : value;
    }

    private MatlabMatrix combine(MatlabMatrix left, int operator, MatlabMatrix right, boolean entrywise)
            throws IOException, NotUnderstood {
        MatlabMatrix shape = left.isNumber() ? right : left;
        if (!entrywise || !right.fits(shape.height(), shape.width())) {
            throw new NotUnderstood(
                    "'" + (char) operator + "' is applied only entry by entry, to matrices of one shape");
        }
        MatlabMatrix result = MatlabMatrix.zeros(shape.height(), shape.width(), text);
        for (int row = 0; row < result.height(); row++) {
            for (int column = 0; column < result.width(); column++) {
                double a = left.at(row, column);
                double b = right.at(row, column);
                result.rows().get(row)[column] = switch (operator) {
                    case '+' -> a + b;
                    case '-' -> a - b;
                    case '*' -> a * b;
                    case '/' -> a / b;
                    default -> Math.pow(a, b);
                };
            }
        }
        return result;
    }

    private MatlabMatrix primary() throws IOException, NotUnderstood {
        if (code.accept('[')) {
            return new MatlabLiteral(text, code, this).read();
        }
        if (code.accept('(')) {
            return parenthesised();
        }
        if (Text.isLetter(code.peek())) {
            return named(name());
        }
        double number = code.peek() == '\n' ? Double.NaN : text.leadingNumber();
        if (Double.isNaN(number) || Text.isLetter(text.peek())) {
            throw unexpected();
        }
        return MatlabMatrix.of(number);
    }

    /** Evaluates one entry of a matrix in brackets. */
    MatlabMatrix entry() throws IOException, NotUnderstood {
        return nested(true, extent);
    }

    private MatlabMatrix parenthesised() throws IOException, NotUnderstood {
        MatlabMatrix value = nested(false, extent);
        expect(')');
        return value;
    }

    private MatlabMatrix named(String name) throws IOException, NotUnderstood {
        boolean applied = (!inBrackets || text.peek() == '(') && code.accept('(');
        MatlabMatrix variable = variables.get(name);
        if (variable == null) {
            return applied ? call(name) : constant(name);
        }
        if (!applied) {
            return variable.copy(text);
        }
        Subscripts chosen = selection(variable);
        MatlabMatrix part = MatlabMatrix.zeros(chosen.rows.length, chosen.columns.length, text);
        for (int row = 0; row < chosen.rows.length; row++) {
            for (int column = 0; column < chosen.columns.length; column++) {
                part.rows().get(row)[column] = variable.at(chosen.rows[row], chosen.columns[column]);
            }
        }
        return part.asLogical(variable.logical());
    }

    private MatlabMatrix constant(String name) throws NotUnderstood {
        return switch (name) {
            case "Inf", "inf" -> MatlabMatrix.of(Double.POSITIVE_INFINITY);
            case "NaN", "nan" -> MatlabMatrix.of(Double.NaN);
            case "pi" -> MatlabMatrix.of(Math.PI);
            case "true", "false" -> MatlabMatrix.of(name.equals("true"));
            case "end" -> MatlabMatrix.of(extent);
            default ->
                throw masks.contains(name)
                        ? mask(Text.quote(name) + " comes from")
                        : new NotUnderstood("the value of " + Text.quote(name) + " is not known");
        };
    }

    private MatlabMatrix call(String name) throws IOException, NotUnderstood {
        DoubleUnaryOperator function =
                switch (name) {
                    case "sqrt" -> Math::sqrt;
                    case "abs" -> Math::abs;
                    case "sin" -> Math::sin;
                    case "cos" -> Math::cos;
                    case "tan" -> Math::tan;
                    case "asin" -> Math::asin;
                    case "acos" -> Math::acos;
                    case "atan" -> Math::atan;
                    case "find", "logical", "ismember", "isnan", "isinf", "true", "false" ->
                        throw mask(Text.quote(name) + " works with");
                    default -> throw new NotUnderstood(Text.quote(name) + " is not a known function or matrix");
                };
        MatlabMatrix result = parenthesised().copy(text).asLogical(false);
        for (double[] row : result.rows()) {
            Arrays.setAll(row, column -> function.applyAsDouble(row[column]));
        }
        return result;
    }

    private void expect(char character) throws IOException, NotUnderstood {
        if (!code.accept(character)) {
            throw unexpected();
        }
    }

    NotUnderstood unexpected() throws IOException {
        int next = code.peek();
        if ("<>~!&|".indexOf(next) >= 0 || (next == '=' && text.ahead(1) == '=')) {
            return mask("a comparison or logical operator makes");
        }
        return new NotUnderstood(next == '\n' ? "the line ends too early" : "unexpected " + text.quoteToken());
    }

    private static NotUnderstood mask(String subject) {
        return new NotUnderstood(
                subject + " a logical mask, which is not evaluated; write out the row numbers or the result", true);
    }

    /** Makes a variable unknown, since its assignment was not understood. */
    void forget(String name, NotUnderstood cause) {
        variables.remove(name);
        if (cause.mask) {
            masks.add(name);
        } else {
            masks.remove(name);
        }
    }
}
