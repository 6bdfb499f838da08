package org.tailwatch.host.input;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.output.Times;

/**
 * Makes one row of several that have the same time. Two different prices are an error, unless the user has chosen.
 *
 * @param warnings told when the choice costs a price
 */
record Merging(ReadOptions.@Nullable Duplicates choice, Consumer<String> warnings) {
    static final Merging STRICT = new Merging(null, warning -> {});

    /** The first row, with the other's prices taken in. A row with the wrong number of cells wins, for the book to refuse. */
    PriceRow merge(PriceRow row, PriceRow other, List<String> symbols) {
        if (row.prices().length == 0 || other.prices().length == 0) {
            return row.prices().length == 0 ? row : other;
        }
        for (int i = 0; i < row.prices().length; i++) {
            take(row, i, other.prices()[i], other, symbols.get(i));
        }
        return row;
    }

    void take(PriceRow row, int index, double price, PriceRow from, String symbol) {
        double held = row.prices()[index];
        if (Double.isNaN(held)) {
            row.prices()[index] = price;
        } else if (!Double.isNaN(price) && price != held) {
            if (choice == null) {
                throw conflict(row, held, from, price, symbol);
            }
            warnings.accept(from.file() + ": some times have two different prices, and --duplicates leaves one out");
            row.prices()[index] = choice == ReadOptions.Duplicates.LAST ? price : held;
        }
    }

    /** The options that keep every price are named first. */
    private static BadInputException conflict(PriceRow row, double held, PriceRow from, double price, String symbol) {
        boolean isSameTime = row.endTimeMs() == from.endTimeMs();
        String keepsAll = !isSameTime
                ? ""
                : row.file().equals(from.file())
                        ? "for rows of different instruments give --symbol-column, for ticks --resample, and "
                        : "for files of different instruments give --names, and ";
        return new BadInputException(from.file() + ", row " + from.line() + ": the price of " + symbol
                + " differs from that in " + row.file() + " for the same "
                + (isSameTime ? "time, " + Times.iso(row.endTimeMs(), row.offsetSeconds()) : "day, " + row.date())
                + " (" + price + " and " + held + "); " + keepsAll
                + "to keep only one of two prices give --duplicates first or last");
    }
}
