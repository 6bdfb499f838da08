package org.tailwatch.host.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Formats finite numbers. {@link Double#toString} writes some of them differently on JDK 17 and on later ones, and
 * {@link BigDecimal#round} is too slow for the millions in a replay.
 */
public final class Decimals {
    private static final int LARGEST_POWER = 300;
    private static final double LARGEST_WHOLE = 1e15;
    private static final int SMALLEST_PLAIN_EXPONENT = -4;
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(-LARGEST_POWER, LARGEST_POWER)
            .mapToDouble(power -> Double.parseDouble("1e" + power))
            .toArray();

    private Decimals() {}

    /** Rounds to at most 14 significant digits, with no trailing zeros. Whole numbers are written in full. */
    public static String format(double value, int significantDigits) {
        double size = Math.abs(value);
        if (size < LARGEST_WHOLE && value == Math.rint(value)) {
            return Long.toString((long) value);
        }
        int found = Arrays.binarySearch(POWERS_OF_TEN, size);
        int exponent = (found >= 0 ? found : -found - 2) - LARGEST_POWER;
        int shift = significantDigits - 1 - exponent;
        if (shift > LARGEST_POWER || size >= LARGEST_WHOLE) {
            return new BigDecimal(value)
                    .round(new MathContext(significantDigits))
                    .stripTrailingZeros()
                    .toString();
        }
        long digits = Math.round(size * POWERS_OF_TEN[shift + LARGEST_POWER]);
        while (digits % 10 == 0) {
            digits /= 10;
            shift--;
        }
        BigDecimal rounded = BigDecimal.valueOf(value < 0 ? -digits : digits, shift);
        int roundedExponent = rounded.precision() - 1 - shift;
        return roundedExponent >= SMALLEST_PLAIN_EXPONENT
                ? rounded.toPlainString()
                : rounded.movePointLeft(roundedExponent).toPlainString() + "e" + roundedExponent;
    }
}
