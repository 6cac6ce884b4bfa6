package dev.conifer.io.matpower;

import dev.conifer.io.matpower.MatlabExpression.NotUnderstood;
import dev.conifer.io.text.InputLimits;
import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs the statements of a MATPOWER case, which is a MATLAB function. A statement that could change the tables is either
 * carried out or refused. One that only sets a variable may be beyond this class; the variable is then unknown.
 */
final class MatpowerScript {
    private static final List<String> PRINTING = List.of("disp", "fprintf", "warning", "format", "clc");
    private static final List<String> BLOCKS = List.of("if", "for", "parfor", "while", "switch", "try");

    private final Text text;
    private final MatlabText code;
    private final Map<String, MatlabMatrix> variables = new HashMap<>();
    private final MatlabExpression expression;
    private final Set<String> otherFields = new LinkedHashSet<>();

    /** What precedes the name of a table: the function's result and a dot, or nothing in format version 1. */
    private String prefix = "mpc.";

    private boolean started;
    private int openConditions;

    private MatpowerScript(Text text) {
        this.text = text;
        this.code = new MatlabText(text);
        this.expression = new MatlabExpression(text, code, variables);
    }

    static MatpowerScript run(Text text) throws IOException {
        MatpowerScript script = new MatpowerScript(text);
        script.code.skipBlockComments();
        boolean running = true;
        while (running && script.code.seekStatement()) {
            String statement = text.excerpt();
            try {
                running = script.runStatement();
            } catch (NotUnderstood fault) {
                throw text.error("cannot apply the statement " + Text.quote(statement) + ", which may change the data: "
                        + fault.getMessage());
            }
            script.started = true;
        }
        if (running && script.openConditions > 0) {
            throw text.error(text.lastDataLine(), "the file ends inside an 'if'; it may be cut short");
        }
        // A gzip file's checksum comes last.
        while (text.seek()) {
            text.skipLine();
        }
        return script;
    }

    /** A table of the case, such as {@code bus}, or null. */
    @Nullable
    MatlabMatrix table(String field) {
        return variables.get(prefix + field);
    }

    /** The name of a table as the file writes it. */
    String nameOf(String field) {
        return prefix + field;
    }

    /** The fields besides the tables that are not empty. */
    Set<String> otherFields() {
        return otherFields;
    }

    /** Returns false where the function ends. */
    private boolean runStatement() throws IOException, NotUnderstood {
        if (code.accept('[')) {
            assignColumnNames();
            return true;
        }
        if (!Text.isLetter(code.peek())) {
            throw expression.unexpected();
        }
        String name = expression.name();
        switch (name) {
            case "function" -> {
                return !started && readSignature();
            }
            case "return", "endfunction" -> {
                return false;
            }
            case "end", "endif" -> {
                return openConditions-- > 0;
            }
            case "if" -> runCondition();
            case "else", "elseif" -> leaveCondition();
            case "define_constants" -> defineConstants();
            default -> assignOrPrint(name);
        }
        return true;
    }

    private boolean readSignature() throws IOException, NotUnderstood {
        List<String> results = code.accept('[') ? names() : List.of(expression.name());
        if (!results.isEmpty() && code.peek() == '=') {
            prefix = results.size() == 1 ? results.get(0) + "." : "";
        }
        code.skipStatement();
        return true;
    }

    private List<String> names() throws IOException, NotUnderstood {
        List<String> names = new ArrayList<>();
        while (!code.accept(']')) {
            if (Text.isLetter(code.peek())) {
                names.add(expression.name());
            } else if (code.accept('~')) {
                names.add("~");
            } else if (!code.accept(',')) {
                throw expression.unexpected();
            }
            text.reserve(InputLimits.TOKEN_BYTES);
        }
        return names;
    }

    private void assignColumnNames() throws IOException, NotUnderstood {
        List<String> names = names();
        if (!code.accept('=') || !Text.isLetter(code.peek())) {
            throw expression.unexpected();
        }
        Iterator<Integer> values =
                MatpowerColumns.results(expression.name()).values().iterator();
        for (String name : names) {
            if (isData(name)) {
                throw new NotUnderstood("the function's results are not known");
            } else if (values.hasNext()) {
                variables.put(name, MatlabMatrix.of(values.next()));
            } else {
                variables.remove(name);
            }
        }
        code.skipStatement();
    }

    private void defineConstants() {
        for (String function : MatpowerColumns.FUNCTIONS) {
            MatpowerColumns.results(function).forEach((name, value) -> variables.put(name, MatlabMatrix.of(value)));
        }
    }

    private void runCondition() throws IOException, NotUnderstood {
        String next = "elseif";
        while (next.equals("elseif")) {
            MatlabMatrix condition = expression.toStatementEnd();
            if (!condition.isNumber()) {
                throw new NotUnderstood("the condition is not a number");
            }
            next = condition.at(0, 0) != 0 ? "then" : skipBranch();
        }
        openConditions += next.startsWith("end") ? 0 : 1;
    }

    /** The branch that was taken is over. */
    private void leaveCondition() throws IOException, NotUnderstood {
        if (openConditions-- == 0) {
            throw new NotUnderstood("there is no 'if' before it");
        }
        do {
            code.skipStatement();
        } while (!skipBranch().startsWith("end"));
    }

    /** Skips statements up to the keyword that ends a branch of an {@code if}, and returns that. */
    private String skipBranch() throws IOException {
        long depth = 0;
        while (code.seekStatement()) {
            String word = text.identifier();
            boolean end =
                    List.of("end", "endif", "endfor", "endwhile", "endswitch").contains(word);
            if (depth == 0 && (end || word.equals("else") || word.equals("elseif"))) {
                return word;
            }
            depth += BLOCKS.contains(word) ? 1 : end ? -1 : 0;
            code.skipStatement();
        }
        throw text.error(text.lastDataLine(), "the file ends inside an 'if'; it may be cut short");
    }

    private void assignOrPrint(String name) throws IOException, NotUnderstood {
        text.reserve(2L * InputLimits.TOKEN_BYTES);
        if (PRINTING.contains(name) && code.peek() != '=') {
            code.skipStatement();
        } else if (isData(name)) {
            assign(name);
        } else if (!prefix.isEmpty() && name.startsWith(prefix)) {
            String field = name.substring(prefix.length()).split("\\.", -1)[0];
            variables.remove(name);
            if (code.skipStatement()) {
                otherFields.add(field);
            }
        } else if (code.peek() == '=' || variables.containsKey(name)) {
            try {
                assign(name);
            } catch (NotUnderstood fault) {
                expression.forget(name, fault);
                code.skipStatement();
            }
        } else {
            throw new NotUnderstood(Text.quote(name) + " is not a known command");
        }
    }

    /** Whether a name is a table or the whole case. */
    private boolean isData(String name) {
        return name.startsWith(prefix)
                ? MatpowerCase.TABLES.contains(name.substring(prefix.length()))
                : prefix.equals(name + ".");
    }

    private void assign(String name) throws IOException, NotUnderstood {
        MatlabMatrix target = variables.get(name);
        MatlabExpression.Subscripts chosen = target != null && code.accept('(') ? expression.selection(target) : null;
        if (!code.accept('=')) {
            throw expression.unexpected();
        }
        if (prefix.equals(name + ".")) {
            startCase();
            return;
        }
        MatlabMatrix value = expression.toStatementEnd();
        if (target == null || chosen == null) {
            variables.put(name, value);
            return;
        }
        if (!value.fits(chosen.rows().length, chosen.columns().length)) {
            throw new NotUnderstood("the two sides differ in shape");
        }
        text.reserve((long) chosen.rows().length * chosen.columns().length);
        for (int row = 0; row < chosen.rows().length; row++) {
            for (int column = 0; column < chosen.columns().length; column++) {
                target.rows().get(chosen.rows()[row])[chosen.columns()[column]] = value.at(row, column);
            }
        }
        variables.put(name, target.asLogical(target.logical() && value.logical()));
    }

    /** Only an empty structure may be assigned to the case, and only before its tables. */
    private void startCase() throws IOException, NotUnderstood {
        boolean empty = code.accept('[')
                ? code.accept(']')
                : text.identifier().equals("struct") && (!code.accept('(') || code.accept(')'));
        if (!empty || !code.atStatementEnd() || MatpowerCase.TABLES.stream().anyMatch(field -> table(field) != null)) {
            throw new NotUnderstood("it replaces the whole case");
        }
    }
}
