package org.tailwatch.host.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Formats finite numbers. {@link Double#toString} writes some of them differently on JDK 17 and on later ones, and
 * {@link BigDecimal} is too slow for the millions in a replay.
 */
public final class Decimals {
    /** More than any number takes, since digits are written four at a time. */
    static final int ROOM_BYTES = 48;

    private static final int LARGEST_POWER = 300;
    private static final double LARGEST_WHOLE = 1e15;
    private static final double SMALLEST_SCALED = 1e-280;
    private static final int SMALLEST_PLAIN_EXPONENT = -4;
    private static final int MOST_DIGITS = 16;
    private static final int LOG_BITS = 18;
    private static final int LOG10_OF_TWO_IN_BITS = 78_913;
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(-LARGEST_POWER, LARGEST_POWER)
            .mapToDouble(power -> Double.parseDouble("1e" + power))
            .toArray();
    private static final int[] FOUR_DIGITS = IntStream.range(0, 10_000)
            .map(n -> 0x30303030 + (n / 1000 << 24) + (n / 100 % 10 << 16) + (n / 10 % 10 << 8) + n % 10)
            .toArray();

    private Decimals() {}

    /** Rounds to at most 14 significant digits, with no trailing zeros. Whole numbers are written in full. */
    public static String format(double value, int significantDigits) {
        byte[] text = new byte[ROOM_BYTES];
        return new String(text, 0, write(value, significantDigits, text, 0), StandardCharsets.US_ASCII);
    }

    /** The same into {@link #ROOM_BYTES} of an array. It returns where the text ends. */
    static int write(double value, int significantDigits, byte[] text, int from) {
        double size = Math.abs(value);
        if (size == 0) {
            text[from] = '0';
            return from + 1;
        }
        if (!(size > SMALLEST_SCALED && size < LARGEST_WHOLE)) {
            return writeExtreme(value, significantDigits, text, from);
        }
        text[from] = '-';
        int at = value < 0 ? from + 1 : from;
        int exponent = Math.getExponent(size) * LOG10_OF_TWO_IN_BITS >> LOG_BITS;
        exponent += size >= POWERS_OF_TEN[exponent + 1 + LARGEST_POWER] ? 1 : 0;
        if (size == (double) (long) size) {
            return writeDigits((long) size, exponent + 1, text, at);
        }
        long digits = (long) (size * POWERS_OF_TEN[significantDigits - 1 - exponent + LARGEST_POWER] + 0.5);
        if ((double) digits >= POWERS_OF_TEN[significantDigits + LARGEST_POWER]) {
            digits /= 10;
            exponent++;
        }
        if (exponent < SMALLEST_PLAIN_EXPONENT) {
            at = writePlain(digits, significantDigits, 0, text, at);
            text[at] = 'e';
            text[at + 1] = '-';
            return writeDigits(-exponent, exponent > -10 ? 1 : exponent > -100 ? 2 : 3, text, at + 2);
        }
        return writePlain(digits, significantDigits, exponent, text, at);
    }

    /** The first digit stands for this power of ten. */
    private static int writePlain(long digits, int count, int exponent, byte[] text, int from) {
        int wholeCount = exponent + 1;
        if (wholeCount >= count) {
            Arrays.fill(text, writeDigits(digits, count, text, from), from + wholeCount, (byte) '0');
            return from + wholeCount;
        }
        int end;
        if (wholeCount > 0) {
            end = writeDigits(digits, count, text, from + 1);
            for (int at = from; at < from + wholeCount; at++) {
                text[at] = text[at + 1];
            }
            text[from + wholeCount] = '.';
        } else {
            writeFour(0, text, from + 1);
            text[from] = '0';
            text[from + 1] = '.';
            end = writeDigits(digits, count, text, from + 2 - wholeCount);
        }
        while (text[end - 1] == '0') {
            end--;
        }
        return text[end - 1] == '.' ? end - 1 : end;
    }

    /** It may write some zeros after them. */
    private static int writeDigits(long digits, int count, byte[] text, int from) {
        long padded = digits * (long) POWERS_OF_TEN[MOST_DIGITS - count + LARGEST_POWER];
        int high = (int) (padded / 100_000_000);
        int low = (int) (padded - high * 100_000_000L);
        writeFour(high / 10_000, text, from);
        writeFour(high % 10_000, text, from + 4);
        writeFour(low / 10_000, text, from + 8);
        if (count > 12) {
            writeFour(low % 10_000, text, from + 12);
        }
        return from + count;
    }

    private static void writeFour(int number, byte[] text, int at) {
        int digits = FOUR_DIGITS[number];
        text[at] = (byte) (digits >> 24);
        text[at + 1] = (byte) (digits >> 16);
        text[at + 2] = (byte) (digits >> 8);
        text[at + 3] = (byte) digits;
    }

    private static int writeExtreme(double value, int significantDigits, byte[] text, int from) {
        byte[] rounded = new BigDecimal(value)
                .round(new MathContext(significantDigits))
                .stripTrailingZeros()
                .toString()
                .getBytes(StandardCharsets.US_ASCII);
        System.arraycopy(rounded, 0, text, from, rounded.length);
        return from + rounded.length;
    }
}
