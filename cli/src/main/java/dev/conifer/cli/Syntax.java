package dev.conifer.cli;

import java.util.ArrayList;
import java.util.List;

/**
 * What a command accepts.
 *
 * @param name the word after {@code conifer}
 * @param description the text of the help; its first line appears in the list of commands
 * @param operands the arguments without a dash, in order
 * @param options the options; any may be repeated
 */
record Syntax(String name, String description, List<Operand> operands, List<Option> options) {
    /** An argument without a dash. Only the last may be {@code repeated}, which allows any number of them, or none. */
    record Operand(String label, String description, boolean repeated) {}

    /** The syntax of a command that reads one file, with the option that names its format. */
    static Syntax ofFile(String name, String description, String formats, List<Option> options) {
        List<Option> all = new ArrayList<>(options);
        all.add(Terminal.FORMAT);
        return new Syntax(
                name,
                description,
                List.of(new Operand("FILE", formats + ", plain or gzipped; - for standard input.", false)),
                all);
    }

    /** Whether the command takes so many operands. */
    boolean accepts(int operandCount) {
        boolean open = !operands.isEmpty() && operands.get(operands.size() - 1).repeated();
        return open ? operandCount >= operands.size() - 1 : operandCount == operands.size();
    }
}
