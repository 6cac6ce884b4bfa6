package dev.conifer.io.lp;

import dev.conifer.io.text.Oddities;
import dev.conifer.io.text.Text;
import java.util.regex.Pattern;

/**
 * Undoes what a word processor or a web page did to a line of an LP file. A name may hold almost any character, so a
 * typeset sign that stayed would silently become part of one.
 */
final class Typography {
    /** The last two are the dashes of Windows-1252, whose bytes arrive as Latin-1. */
    private static final String DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\ufe58\u0096\u0097";

    /** The zero-width space, the word joiner, the byte-order mark, the soft hyphen and the marks of direction. */
    private static final String INVISIBLE = "\u200b\u2060\ufeff\u00ad\u200e\u200f";

    /** Digits, powers, fractions and operators beyond ASCII. */
    private static final Pattern SIGN = Pattern.compile("[[\\p{N}\\p{Sm}\\p{Pd}\\u00b7]&&[^\\p{ASCII}]]");

    private Typography() {}

    /** The line with plain blanks and signs. A dash may also have been meant as part of a name, so it is noted. */
    static String plain(String line, int number, Oddities oddities) {
        if (isAscii(line)) {
            return line;
        }
        StringBuilder plain = new StringBuilder(line.length());
        int labelEnd = line.indexOf(':');
        for (int i = 0; i < line.length(); i++) {
            char character = line.charAt(i);
            if (INVISIBLE.indexOf(character) >= 0) {
                continue;
            }
            if (Character.isSpaceChar(character)) {
                plain.append(' ');
            } else if (i < labelEnd) {
                plain.append(character);
            } else if (DASHES.indexOf(character) >= 0) {
                oddities.note(number, "a dash", "is read as a minus sign, not as part of a name");
                plain.append('-');
            } else {
                plain.append(spelled(character));
            }
        }
        return plain.toString();
    }

    private static String spelled(char character) {
        return switch (character) {
            case '\u2212', '\ufe63', '\uff0d' -> "-";
            case '\ufe62', '\uff0b' -> "+";
            case '\u2264', '\u2266', '\u2a7d' -> "<=";
            case '\u2265', '\u2267', '\u2a7e' -> ">=";
            case '\uff1c' -> "<";
            case '\uff1d' -> "=";
            case '\uff1e' -> ">";
            case '\u00d7', '\u2217', '\u22c5' -> "*";
            case '\u221e' -> "inf";
            case '\u2192', '\u21d2' -> "->";
            default -> String.valueOf(character);
        };
    }

    /** Whether a would-be name starts as a number or an operator does. */
    static boolean startsWithSign(String name) {
        return !isAscii(name) && SIGN.matcher(name).lookingAt();
    }

    /** Notes a name that may be meant as a formula, or that has swallowed the punctuation after it. */
    static void checkName(String name, int number, Oddities oddities) {
        if (name.endsWith(",")
                || name.endsWith(";")
                || (!isAscii(name) && SIGN.matcher(name).find())) {
            oddities.note(number, Text.quote(name), "is read as the name of one variable, with all its signs");
        }
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }
}
