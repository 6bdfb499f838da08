package org.tailwatch.host.input;

import java.nio.file.Path;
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

    /** Names the file, the row and the cause of a refusal. */
    public String explain(BarStatus refusal, List<String> symbols, long lastAcceptedLine) {
        String cause = switch (refusal) {
            case NON_POSITIVE_PRICE -> firstPrice(symbols, price -> price <= 0) + " is not positive";
            case INFINITE_PRICE -> firstPrice(symbols, Double::isInfinite) + " is infinite";
            case WRONG_PRICE_COUNT -> "the number of prices is not that of the header";
            case REPEATED_TIME -> "the time repeats the one before";
            case EARLIER_TIME -> "the time is earlier than that of row " + lastAcceptedLine;
            case GAP_TOO_LONG -> "the time is further after the one before than max.gap";
            case TIME_OUT_OF_RANGE -> "the time is outside the years 1800 to 2199";
            case OUTSIDE_HOURS -> "the time is outside the book's opening hours";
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
