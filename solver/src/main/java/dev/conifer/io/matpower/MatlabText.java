package dev.conifer.io.matpower;

import dev.conifer.io.text.InputLimits;
import dev.conifer.io.text.Text;
import java.io.IOException;

/** The lexical rules of MATLAB: comments, continued lines, strings and the ends of statements. */
final class MatlabText {
    private final Text text;
    private int openBrackets;

    MatlabText(Text text) {
        this.text = text;
        text.punctuate("", "%#");
    }

    /** Skips blanks and continuations, and returns the next byte, or a line feed where the line's code ends. */
    int peek() throws IOException {
        while (!text.atLineEnd()) {
            int next = text.peek();
            if (next != '.' || text.ahead(1) != '.' || text.ahead(2) != '.') {
                return next;
            }
            text.skipLine();
        }
        return '\n';
    }

    /** Moves past a character if it comes next. */
    boolean accept(char character) throws IOException {
        if (peek() != character) {
            return false;
        }
        trackBracket(character);
        text.skip(1);
        return true;
    }

    boolean atStatementEnd() throws IOException {
        int next = peek();
        return next == '\n' || next == ';' || next == ',';
    }

    /** Moves to the next statement, and tells whether there is one. */
    boolean seekStatement() throws IOException {
        while (atStatementEnd()) {
            if (text.peek() == Text.END) {
                return false;
            } else if (peek() == '\n') {
                nextLine();
            } else {
                text.skip(1);
            }
        }
        return true;
    }

    /** Moves to the next line, and past any block comments that start there. */
    void nextLine() throws IOException {
        text.skipLine();
        skipBlockComments();
    }

    /** Call at the start of a line. The marks of a block comment stand alone on their lines, and may nest. */
    void skipBlockComments() throws IOException {
        long start = text.line();
        int depth = 0;
        while (true) {
            int next = text.skipBlanks();
            int mark = next == '%' || next == '#' ? text.ahead(1) : 0;
            if ((mark == '{' || mark == '}') && text.excerpt().substring(2).isBlank()) {
                depth = Math.max(0, depth + (mark == '{' ? 1 : -1));
            } else if (depth == 0) {
                return;
            } else if (next == Text.END) {
                throw text.error(start, "the block comment is never closed");
            }
            text.skipLine();
        }
    }

    /** Skips the rest of a statement, from inside any brackets, and tells whether it held more than empty brackets. */
    boolean skipStatement() throws IOException {
        boolean content = false;

        long start = text.line();
        // A quote straight after a value is a transpose.
        boolean afterValue = !text.afterBlank();
        while (openBrackets > 0 || !atStatementEnd()) {
            afterValue &= text.peek() == text.skipBlanks();
            int next = peek();
            if (next == '\n') {
                if (text.peek() == Text.END) {
                    throw text.error(start, "a bracket of this statement is never closed; the file may be cut short");
                }
                nextLine();
            } else if (next == '"' || (next == '\'' && !afterValue)) {
                skipString(next);
            } else if (Text.isLetter(next)) {
                text.identifier();
            } else if (Double.isNaN(text.leadingNumber())) {
                trackBracket(next);
                text.skip(1);
            }
            afterValue = Text.isLetter(next) || Text.isDigit(next) || ")]}._".indexOf(next) >= 0;
            content |= "=[]{};\n".indexOf(next) < 0;
        }
        return content;
    }

    private void trackBracket(int character) throws IOException {
        if ("([{".indexOf(character) >= 0) {
            openBrackets++;
        } else if (")]}".indexOf(character) >= 0 && openBrackets > 0) {
            openBrackets--;
        }
        if (openBrackets > InputLimits.NESTING) {
            throw text.error("brackets nest more than " + InputLimits.NESTING + " deep");
        }
    }

    /** A doubled quote reads as two strings side by side, which skips the same text. */
    private void skipString(int quote) throws IOException {
        text.skip(1);
        for (int next = text.peek(); next != quote; next = text.peek()) {
            if (next == Text.END || next == '\n' || next == '\r') {
                throw text.error("the string is never closed");
            }
            text.skip(1);
        }
        text.skip(1);
    }
}
