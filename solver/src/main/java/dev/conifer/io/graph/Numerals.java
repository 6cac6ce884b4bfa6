package dev.conifer.io.graph;

import dev.conifer.io.text.InputLimits;
import dev.conifer.io.text.Text;

/** Tells the fields that are numbers from those that are names. */
final class Numerals {
    /** So many digits always fit an int. */
    private static final int SHORT_DIGITS = 9;

    private Numerals() {}

    /** The value of a decimal number, whose exponent may be marked by E or D; NaN if the field is anything else. */
    static double value(String field) {
        double whole = shortInteger(field);
        if (!Double.isNaN(whole)) {
            return whole;
        }
        int start = afterSign(field, 0);
        int end = afterDigits(field, start);
        int digits = end - start;
        if (end < field.length() && field.charAt(end) == '.') {
            end = afterDigits(field, end + 1);
            digits = end - start - 1;
        }
        if (end < field.length() && "eEdD".indexOf(field.charAt(end)) >= 0) {
            int exponent = afterSign(field, end + 1);
            end = afterDigits(field, exponent) > exponent ? afterDigits(field, exponent) : end;
        }
        return digits > 0 && end == field.length()
                ? Double.parseDouble(field.replace('D', 'e').replace('d', 'e'))
                : Double.NaN;
    }

    /** The value of a sign and a few digits, which most fields are; NaN for any other. */
    static double shortInteger(String field) {
        int start = afterSign(field, 0);
        int length = field.length();
        if (start == length || length - start > SHORT_DIGITS) {
            return Double.NaN;
        }
        int size = 0;
        for (int at = start; at < length; at++) {
            int digit = field.charAt(at) - '0';
            if (digit < 0 || digit > 9) {
                return Double.NaN;
            }
            size = 10 * size + digit;
        }
        return field.charAt(0) == '-' ? -size : size;
    }

    static boolean isNumber(String field) {
        return !Double.isNaN(value(field));
    }

    /** Whether the field is a number with a decimal point or a decimal comma. */
    static boolean isWeight(String field) {
        return isNumber(field.replace(',', '.').replace('\u2212', '-'));
    }

    static boolean isWhole(double value) {
        return value == (int) value;
    }

    static boolean isCount(String field) {
        double value = value(field);
        return isWhole(value) && value >= 0 && value <= InputLimits.COUNT;
    }

    static int afterSign(String field, int at) {
        return at < field.length() && (field.charAt(at) == '-' || field.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String field, int start) {
        int at = start;
        while (at < field.length() && Text.isDigit(field.charAt(at))) {
            at++;
        }
        return at;
    }
}
