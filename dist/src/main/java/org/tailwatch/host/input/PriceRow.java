package org.tailwatch.host.input;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;

/**
 * One row of prices, and where it came from.
 *
 * @param prices NaN where one is missing; none at all if the row has the wrong number of cells
 */
public record PriceRow(Path file, long line, long endTimeMs, int offsetSeconds, double[] prices) {
    public Bar toBar() {
        return new Bar().set(endTimeMs, offsetSeconds, prices);
    }

    /** On the stamp's own clock. */
    public LocalDate date() {
        return Instant.ofEpochMilli(endTimeMs)
                .atOffset(ZoneOffset.ofTotalSeconds(offsetSeconds))
                .toLocalDate();
    }

    /** Whether it says nothing that the other row did not. */
    public boolean repeats(PriceRow other) {
        return endTimeMs == other.endTimeMs && Arrays.equals(prices, other.prices);
    }

    public boolean hasPrice() {
        for (double price : prices) {
            if (!Double.isNaN(price)) {
                return true;
            }
        }
        return false;
    }

    static double[] missing(int count) {
        double[] prices = new double[count];
        Arrays.fill(prices, Double.NaN);
        return prices;
    }

    PriceRow at(long newEndTimeMs) {
        return new PriceRow(file, line, newEndTimeMs, offsetSeconds, prices);
    }

    public PriceRow withPrices(double[] newPrices) {
        return new PriceRow(file, line, endTimeMs, offsetSeconds, newPrices);
    }

    /** With an earlier row's price wherever its own is missing. */
    public PriceRow filledFrom(PriceRow earlier) {
        double[] filled = new double[prices.length];
        Arrays.setAll(filled, i -> Double.isNaN(prices[i]) ? earlier.prices[i] : prices[i]);
        return withPrices(filled);
    }

    /** Names the file, the row and the cause of a refusal. */
    public String explain(BarStatus refusal, List<String> symbols, long lastAcceptedLine) {
        String cause = switch (refusal) {
            case NON_POSITIVE_PRICE ->
                firstPrice(symbols, price -> price <= 0)
                        + " is not positive (for returns, see --values; for such prices, the key returns.<SYMBOL>=difference)";
            case INFINITE_PRICE -> firstPrice(symbols, Double::isInfinite) + " is infinite";
            case WRONG_PRICE_COUNT -> "the number of prices is not that of the header";
            case REPEATED_TIME ->
                "the time repeats the one before (for several instruments see --symbol-column, for ticks --resample, and to keep only one price --duplicates first or last)";
            case EARLIER_TIME ->
                "the time is earlier than that of row " + lastAcceptedLine + " (see --sort and --zone)";
            case GAP_TOO_LONG -> "the time is further after the one before than max.gap";
            case TIME_OUT_OF_RANGE -> "the time is outside the years 1800 to 2199";
            case OUTSIDE_HOURS -> "the time is outside the book's opening hours, or on a holiday";
            default -> "the book answered " + refusal;
        };
        return file + ", row " + line + ": " + cause;
    }

    private String firstPrice(List<String> symbols, DoublePredicate isBad) {
        int index = IntStream.range(0, prices.length)
                .filter(i -> isBad.test(prices[i]))
                .findFirst()
                .orElseThrow();
        return "the price of " + symbols.get(index) + " (" + prices[index] + ")";
    }
}
