package dev.conifer.io.lp;

import dev.conifer.io.text.Oddities;
import dev.conifer.io.text.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tokens of an LP file, each with its line. They are scanned as they are asked for, and not kept. */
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

    static final Pattern NUMBER = Pattern.compile("(\\d++\\.?\\d*+|\\.\\d+)([eE][+-]?\\d+)?");

    /** A comma, a mark between thousands, or a D with digits, could also begin a name. */
    private static final Pattern AMBIGUOUS =
            Pattern.compile("[\\d.]*+(?:(,\\d++)|(?<=\\d)([_'\\u2019]\\d{3})|(?<=[\\d.])[dD][+-]?\\d++(?![\\w.]))");

    /** At the start of a line, the colon makes a name even of a number. */
    private static final Pattern DIGIT_LABEL = Pattern.compile("\\s*+(\\d[^\\s+\\-*^:<>=]*+)\\s*+:");

    private static final Pattern DIGIT_NAME = Pattern.compile("[^\\s*^]++");

    private static final Pattern RELATION = Pattern.compile("<=?|>=?|=[<>=]?");

    /** Brackets belong to a name such as {@code x[1,2]}; elsewhere they enclose quadratic terms. */
    private static final Pattern NAME =
            Pattern.compile("([^\\s+\\-*/^:<>=\\[\\]](?:[^\\s+\\-*^:<>=\\[\\]]++|\\[[^\\s\\]]*+\\])*+)(\\s*:)?");

    /** One for the variable, and one for its name, its bounds and the tables that find it. */
    private static final int ITEMS_FOR_A_VARIABLE = 2;

    private final Text source;
    private final BufferedReader lines;
    private final Oddities oddities;
    private final List<Token> upcoming = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Matcher matcher = NAME.matcher("");
    private @Nullable DigitNames digitNames;
    private String line = "";
    private int number;
    private int next;

    LpTokens(Text source, Oddities oddities) {
        this.source = source;
        this.lines = source.rest();
        this.oddities = oddities;
    }

    /** Moves on by a blank, a token or a line. */
    private void advance() throws IOException {
        if (next == line.length()) {
            startLine();
        } else if (Character.isWhitespace(line.charAt(next))) {
            next++;
        } else {
            scanToken();
        }
    }

    private void startLine() throws IOException {
        String whole = lines.readLine();
        if (whole == null) {
            add(Kind.END, "the end of the file", next);
            return;
        }
        number++;
        if (names.isEmpty() && whole.startsWith(DigitNames.BANNER)) {
            digitNames = new DigitNames(source, oddities, names);
        }
        int comment = whole.indexOf('\\');
        line = Typography.plain(comment < 0 ? whole : whole.substring(0, comment), number, oddities);
        // The text has counted one item for the line. Counting the rest now refuses a huge line before it is parsed.
        source.reserveItems(number, Math.max(0, countSigns() - 1));
        next = 0;
        matcher.reset(line);
        // A variable may be called bin or max, and stand first on an indented line.
        if (sees(SECTION) && !(matcher.start(1) > 0 && names.contains(matcher.group(1)))) {
            add(Kind.SECTION, matcher.group(1).toLowerCase(Locale.ROOT).replaceAll("\\s+", " "), matcher.end());
        } else if (sees(DIGIT_LABEL)) {
            add(Kind.LABEL, matcher.group(1), matcher.end());
        }
    }

    private int countSigns() {
        int signs = 0;
        for (int i = 0; i < line.length(); i++) {
            signs += line.charAt(i) == '+' || line.charAt(i) == '-' ? 1 : 0;
        }
        return signs;
    }

    private void scanToken() throws IOException {
        char first = line.charAt(next);
        if (line.startsWith("->", next) || line.startsWith("<->", next)) {
            throw source.error(number, "indicator constraints are not supported");
        }
        if (Text.isDigit(first) && digitNames != null && digitNames.isName(line, next, number) && sees(DIGIT_NAME)) {
            addName(matcher.group());
        } else if ((Text.isDigit(first) || first == '.' || first == ',') && sees(AMBIGUOUS)) {
            throw source.error(number, matcher.group() + ambiguity());
        } else if ((Text.isDigit(first) || first == '.') && sees(NUMBER)) {
            add(Kind.NUMBER, matcher.group(), matcher.end());
        } else if ("<>=".indexOf(first) >= 0 && sees(RELATION)) {
            String relation = matcher.group().replace("=", "");
            add(Kind.RELATION, relation.isEmpty() ? "=" : relation, matcher.end());
        } else if (first == '+' || first == '-' || !sees(NAME)) {
            add(Kind.SYMBOL, String.valueOf(first), next + 1);
        } else if (matcher.group(2) != null) {
            add(Kind.LABEL, matcher.group(1), matcher.end());
        } else {
            addName(matcher.group(1));
        }
    }

    private String ambiguity() {
        if (matcher.group(1) != null) {
            return " has a decimal comma; write a point";
        }
        return matcher.group(2) != null
                ? " has a mark between its thousands; leave it out"
                : " may be a number or a term; write E for an exponent, or a space before a name";
    }

    private boolean sees(Pattern pattern) {
        return matcher.usePattern(pattern).region(next, line.length()).lookingAt();
    }

    private void addName(String name) throws IOException {
        if (names.add(name)) {
            source.reserveItems(number, ITEMS_FOR_A_VARIABLE);
            if (Typography.startsWithSign(name)) {
                throw source.error(number, Text.quote(name) + " is no name; digits and signs must be plain ASCII");
            }
            Typography.checkName(name, number, oddities);
        }
        add(Kind.NAME, name, next + name.length());
    }

    private void add(Kind kind, String text, int end) {
        Token token = new Token(kind, text, number);
        upcoming.add(token);
        next = end;
        if (digitNames != null) {
            digitNames.follow(token);
        }
    }

    /** The token so many places after the next one. */
    Token peek(int ahead) throws IOException {
        while (upcoming.size() <= ahead) {
            advance();
        }
        return upcoming.get(ahead);
    }

    boolean at(Kind kind) throws IOException {
        return peek(0).kind == kind;
    }

    boolean isSymbol(int ahead, String symbols) throws IOException {
        return peek(ahead).kind == Kind.SYMBOL && symbols.contains(peek(ahead).text);
    }

    /** Steps over the symbol if it is next. */
    boolean accept(String symbol) throws IOException {
        boolean found = isSymbol(0, symbol);
        if (found) {
            upcoming.remove(0);
        }
        return found;
    }

    /** The text of the next token, which must be of that kind. */
    String take(Kind kind, String expected) throws IOException {
        if (!at(kind)) {
            throw unexpected(expected);
        }
        return upcoming.remove(0).text;
    }

    IOException unexpected(String expected) throws IOException {
        return error("expected " + expected + ", not " + peek(0).text);
    }

    IOException error(String cause) throws IOException {
        return source.error(peek(0).line, cause);
    }
}
