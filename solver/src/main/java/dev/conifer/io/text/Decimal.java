package dev.conifer.io.text;

import java.nio.charset.StandardCharsets;

/**
 * Reads decimal numbers from bytes, correctly rounded and whatever the locale. The exponent may be marked by {@code E}
 * or by Fortran's {@code D}.
 *
 * <p>When the digits form an integer below 2^53 and the power of ten is at most 10^22, both are exact doubles, and one
 * multiplication or division rounds correctly (Clinger 1990). Other numbers go to {@link Double#parseDouble}.
 */
final class Decimal {
    private static final long EXACT_INTEGERS = 1L << 53;
    private static final long ROOM_FOR_A_DIGIT = Long.MAX_VALUE / 10 - 1;
    /** Far beyond any double, and far below the overflow of an int. */
    private static final int HUGE_EXPONENT = 100_000;

    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private int end;

    /** Where the last number ended. */
    int end() {
        return end;
    }

    /** The longest number that starts at an index, or NaN if none does. Some later byte must be no part of a number. */
    double parse(byte[] text, int start) {
        int at = start;
        boolean negative = text[at] == '-';
        if (negative || text[at] == '+') {
            at++;
        }
        int first = at;
        int point = -1;
        long digits = 0;
        for (; ; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits < ROOM_FOR_A_DIGIT ? digits * 10 + digit : Long.MAX_VALUE;
            } else if (text[at] == '.' && point < 0 && text[at + 1] != '.') {
                point = at;
            } else {
                break;
            }
        }
        if (at - first == (point < 0 ? 0 : 1)) {
            return Double.NaN;
        }
        end = at;
        int marker = text[at] | ' ';
        int power = (marker == 'e' || marker == 'd' ? exponent(text, at + 1) : 0) - (point < 0 ? 0 : at - point - 1);
        double size;
        if (digits < EXACT_INTEGERS && power >= 0 && power < POWERS_OF_TEN.length) {
            size = digits * POWERS_OF_TEN[power];
        } else if (digits < EXACT_INTEGERS && power < 0 && -power < POWERS_OF_TEN.length) {
            size = digits / POWERS_OF_TEN[-power];
        } else {
            String number = new String(text, first, end - first, StandardCharsets.ISO_8859_1);
            size = Double.parseDouble(number.replace('D', 'e').replace('d', 'e'));
        }
        return negative ? -size : size;
    }

    /** Reads a signed integer and moves the end past it; without digits, the end stays. */
    private int exponent(byte[] text, int start) {
        int at = text[start] == '-' || text[start] == '+' ? start + 1 : start;
        int size = 0;
        while (text[at] >= '0' && text[at] <= '9') {
            size = Math.min(HUGE_EXPONENT, size * 10 + text[at] - '0');
            end = ++at;
        }
        return text[start] == '-' ? -size : size;
    }
}
