package dev.conifer.io.lp;

import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of an LP file, each with its line, and a position among them. */
final class LpTokens {
    enum Kind {
        /** A keyword that opens a section, in lower case and with single spaces. */
        SECTION,
        /** A name with the colon that follows it. */
        LABEL,
        NAME,
        NUMBER,
        /** One of {@code <}, {@code >} and {@code =}, however the file spells it. */
        RELATION,
        SYMBOL,
        END
    }

    record Token(Kind kind, String text, int line) {}

    /** A keyword starts a line. Before a colon or a relation, or alone with "free", the word is a name after all. */
    private static final Pattern SECTION = Pattern.compile(
            "(?i)\\s*(m(?:in|ax)(?:imi[sz]e|imum)?|subject\\s+to|such\\s+that|s\\.t\\.|st\\.?|bounds?|gen(?:erals?)?"
                    + "|integers?|bin(?:ary|aries)?|semi(?:s|-continuous)?|sos[12]?|lazy\\s+constraints|user\\s+cuts"
                    + "|general\\s+constraints|pwlobj|end)(?=\\s|$)(?!\\s*(?:[:<>=]|constraints|free\\s*$))");

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    /** A comma, or a D with digits, could also begin a name. */
    private static final Pattern AMBIGUOUS =
            Pattern.compile("[\\d.]*+(?:(,\\d++)|(?<=[\\d.])[dD][+-]?\\d++(?![\\w.]))");

    private static final Pattern RELATION = Pattern.compile("<=?|>=?|=[<>=]?");

    /** Brackets belong to a name such as {@code x[1,2]}; elsewhere they enclose quadratic terms. */
    private static final Pattern NAME =
            Pattern.compile("([^\\s+\\-*/^:<>=\\[\\]](?:[^\\s+\\-*^:<>=\\[\\]]++|\\[[^\\s\\]]*+\\])*+)(\\s*:)?");

    private final Text source;
    private final List<Token> tokens = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private int position;

    LpTokens(Text source) throws IOException {
        this.source = source;
        int number = 0;
        for (String line : source.lines()) {
            int comment = line.indexOf('\\');
            scan(comment < 0 ? line : line.substring(0, comment), ++number);
        }
        tokens.add(new Token(Kind.END, "the end of the file", number));
    }

    private void scan(String line, int number) throws IOException {
        Matcher matcher = SECTION.matcher(line);
        int next = 0;
        // A variable may be called bin or max, and stand first on an indented line.
        if (matcher.lookingAt() && !(matcher.start(1) > 0 && names.contains(matcher.group(1)))) {
            String keyword = matcher.group(1).toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
            tokens.add(new Token(Kind.SECTION, keyword, number));
            next = matcher.end();
        }
        while (next < line.length()) {
            if (line.startsWith("->", next)) {
                throw source.error(number, "indicator constraints are not supported");
            }
            next = Character.isWhitespace(line.charAt(next)) ? next + 1 : scanToken(line, next, matcher, number);
        }
    }

    private int scanToken(String line, int start, Matcher matcher, int number) throws IOException {
        matcher.region(start, line.length());
        if (matcher.usePattern(AMBIGUOUS).lookingAt()) {
            throw source.error(
                    number,
                    matcher.group()
                            + (matcher.group(1) != null
                                    ? " has a decimal comma; write a point"
                                    : " may be a number or a term; write E for an exponent, or a space before a name"));
        } else if (matcher.usePattern(NUMBER).lookingAt()) {
            tokens.add(new Token(Kind.NUMBER, matcher.group(), number));
        } else if (matcher.usePattern(RELATION).lookingAt()) {
            String relation = matcher.group().replace("=", "");
            tokens.add(new Token(Kind.RELATION, relation.isEmpty() ? "=" : relation, number));
        } else if (matcher.usePattern(NAME).lookingAt()) {
            boolean isLabel = matcher.group(2) != null;
            tokens.add(new Token(isLabel ? Kind.LABEL : Kind.NAME, matcher.group(1), number));
            if (!isLabel) {
                names.add(matcher.group(1));
            }
        } else {
            tokens.add(new Token(Kind.SYMBOL, line.substring(start, start + 1), number));
            return start + 1;
        }
        return matcher.end();
    }

    /** The token so many places after the next one. */
    Token peek(int ahead) {
        return tokens.get(Math.min(position + ahead, tokens.size() - 1));
    }

    boolean at(Kind kind) {
        return peek(0).kind == kind;
    }

    boolean isSymbol(int ahead, String symbols) {
        return peek(ahead).kind == Kind.SYMBOL && symbols.contains(peek(ahead).text);
    }

    /** Steps over the symbol if it is next. */
    boolean accept(String symbol) {
        boolean found = isSymbol(0, symbol);
        position += found ? 1 : 0;
        return found;
    }

    /** The text of the next token, which must be of that kind. */
    String take(Kind kind, String expected) throws IOException {
        if (!at(kind)) {
            throw unexpected(expected);
        }
        return tokens.get(position++).text;
    }

    IOException unexpected(String expected) {
        return error("expected " + expected + ", not " + peek(0).text);
    }

    IOException error(String cause) {
        return source.error(peek(0).line, cause);
    }
}
