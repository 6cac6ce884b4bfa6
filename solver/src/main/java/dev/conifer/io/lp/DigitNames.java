package dev.conifer.io.lp;

import dev.conifer.io.lp.LpTokens.Kind;
import dev.conifer.io.lp.LpTokens.Token;
import dev.conifer.io.text.Oddities;
import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells names from numbers in an LP file of HiGHS, which writes a name such as {@code 17} as it is: {@code +2 17} is a term.
 * HiGHS gives every term a coefficient, so the place of a word decides, except in a bound such as {@code 3 <= 17}.
 */
final class DigitNames {
    /** How such a file starts. In any other, two numbers in a row are a fault, such as a space in {@code 1 000}. */
    static final String BANNER = "\\ File written by HiGHS";

    private static final Pattern LIMIT = Pattern.compile("[+-]?(?:" + LpTokens.NUMBER.pattern() + "|(?i:inf(inity)?))");

    /** The last word of {@code lower <= name <= upper} is the fifth. */
    private static final int BOUND_WORDS = 5;

    private final Text source;
    private final Oddities oddities;
    private final Set<String> variables;
    private String section = "";
    private boolean inRightSide;
    private boolean nameIsDue;

    /** Takes the growing set of the variables that were met so far. */
    DigitNames(Text source, Oddities oddities, Set<String> variables) {
        this.source = source;
        this.oddities = oddities;
        this.variables = variables;
    }

    /** Must see every token, in order. */
    void follow(Token token) {
        boolean symbol = token.kind() == Kind.SYMBOL;
        section = token.kind() == Kind.SECTION ? token.text() : section;
        nameIsDue = (token.kind() == Kind.NUMBER && !inRightSide)
                || (symbol && token.text().equals("*"));
        inRightSide = token.kind() == Kind.RELATION || (inRightSide && symbol);
    }

    /** Whether the word that starts with a digit at this place of the line is a name. */
    boolean isName(String line, int start, int number) throws IOException {
        if (section.startsWith("bound")) {
            String[] words = line.strip().split("\\s+", BOUND_WORDS + 1);
            String before = line.substring(0, start).strip();
            int place = before.isEmpty() ? 0 : before.split("\\s+", BOUND_WORDS).length;
            boolean startsWord = start == 0 || Character.isWhitespace(line.charAt(start - 1));
            return startsWord && place == placeOfName(words, place == 0, number);
        }
        return nameIsDue || section.startsWith("gen") || section.startsWith("bin");
    }

    private int placeOfName(String[] words, boolean firstVisit, int number) throws IOException {
        if (words.length != 3) {
            return words.length == BOUND_WORDS ? 2 : words.length == 2 && words[1].equals("free") ? 0 : -1;
        }
        if (!isLimit(words[2]) || !Character.isDigit(words[0].charAt(0))) {
            return isLimit(words[0]) ? 2 : 0;
        }
        // HiGHS writes no lower bound of 0.
        if (!isLimit(words[0]) || !words[1].equals("<=") || words[0].equals("0")) {
            return 0;
        }
        String bound = Text.quote(String.join(" ", words));
        boolean first = variables.contains(words[0]);
        if (first == variables.contains(words[2])) {
            throw source.error(number, "either side of " + bound + " could be the variable; have HiGHS write MPS");
        }
        if (firstVisit) {
            oddities.note(
                    number, bound, "is read as a bound on the side that names a variable of the rows or objective");
        }
        return first ? 0 : 2;
    }

    private static boolean isLimit(String word) {
        return LIMIT.matcher(word).matches();
    }
}
