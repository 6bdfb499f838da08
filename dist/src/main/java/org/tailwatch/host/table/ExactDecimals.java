package org.tailwatch.host.table;

import java.math.BigDecimal;

/**
 * Makes the double that is nearest to a decimal number, without the JDK's slow general way. Up to 15 digits and a power of ten
 * are both exact as doubles, so one division rounds correctly.
 */
public final class ExactDecimals {
    private static final int MOST_DIGITS = 15;
    private static final double[] TENS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private ExactDecimals() {}

    /** Halfway between two prices, as if it had been worked out in decimals. */
    public static double middle(double one, double other) {
        double middle = (one + other) / 2;
        double rounded = Math.rint(middle * 1e10) / 1e10;
        return Math.abs(rounded - middle) <= 2 * Math.ulp(middle) ? rounded : middle;
    }

    /** NaN unless the text is a few digits, with one decimal mark and one leading minus at most. */
    static double parse(char[] text, int from, int to, char mark) {
        boolean isNegative = from < to && text[from] == '-';
        long unscaled = 0;
        int digits = 0;
        int markAt = -1;
        for (int i = isNegative ? from + 1 : from; i < to; i++) {
            char next = text[i];
            if (next >= '0' && next <= '9') {
                unscaled = 10 * unscaled + (next - '0');
                digits++;
            } else if (next == mark && markAt < 0) {
                markAt = i;
            } else {
                return Double.NaN;
            }
        }
        if (digits == 0 || digits > MOST_DIGITS) {
            return Double.NaN;
        }
        double size = (double) unscaled / TENS[markAt < 0 ? 0 : to - markAt - 1];
        return isNegative ? -size : size;
    }

    static double of(long unscaled, int scale) {
        return scale >= 0 && scale <= MOST_DIGITS && Math.abs((double) unscaled) < TENS[MOST_DIGITS]
                ? (double) unscaled / TENS[scale]
                : of(BigDecimal.valueOf(unscaled, scale));
    }

    /** Through text, so that it has the very bits that the same number has in CSV. */
    static double of(BigDecimal value) {
        return Double.parseDouble(value.toString());
    }

    /** The shortest decimal that gives this float: 148.68, and not 148.67999267578125. */
    static double of(float value) {
        for (double ten : TENS) {
            double rounded = Math.rint(value * ten) / ten;
            if ((float) rounded == value) {
                return rounded;
            }
        }
        return value;
    }
}
