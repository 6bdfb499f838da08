package org.tailwatch.host.replay;

import java.time.LocalDate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Reading;
import org.tailwatch.api.SignalListener;
import org.tailwatch.host.input.PriceInput;
import org.tailwatch.host.input.PriceRow;

/**
 * The rows from {@code --from} to {@code --to}. A second book with no analytics says which trading day a row is in, so
 * the host needs no calendar of its own.
 */
final class DayRange {
    private final PriceInput input;
    private final Book book;
    private final boolean warmUp;
    private final @Nullable DirectBook calendar;
    private final double[] lastPrices;
    private @Nullable PriceRow lastSkipped;
    private boolean inRange;

    DayRange(PriceInput input, Engine engine, Book book, boolean warmUp) {
        this.input = input;
        this.book = book;
        this.warmUp = warmUp;
        calendar = input.hasDayRange() ? input.openHelperBook(engine, "") : null;
        lastPrices = new double[book.priceSymbols().size()];
        Arrays.fill(lastPrices, Double.NaN);
    }

    /** The next row in the range, or null after its end. */
    @Nullable
    PriceRow next() {
        if (calendar == null) {
            return input.feed().next();
        }
        for (PriceRow row = input.feed().next(); row != null; row = input.feed().next()) {
            Reading reading = calendar.onBar(row.toBar(), SignalListener.IGNORE);
            if (reading.barStatus() == BarStatus.ACCEPTED) {
                LocalDate day = LocalDate.ofEpochDay(reading.epochDay());
                if (day.isAfter(input.to())) {
                    return null;
                }
                if (day.isBefore(input.from())) {
                    skip(row);
                } else if (!inRange) {
                    inRange = true;
                    loadLastPrices();
                }
            }
            if (inRange || input.from().equals(LocalDate.MIN)) {
                return row;
            }
        }
        return null;
    }

    private void skip(PriceRow row) {
        if (warmUp) {
            book.loadHistory(row.toBar());
            return;
        }
        lastSkipped = row;
        Arrays.setAll(lastPrices, i -> Double.isNaN(row.prices()[i]) ? lastPrices[i] : row.prices()[i]);
    }

    /** The first day's return uses the price before it. */
    private void loadLastPrices() {
        if (lastSkipped != null) {
            book.loadHistory(new Bar().set(lastSkipped.endTimeMs(), lastSkipped.offsetSeconds(), lastPrices));
        }
    }
}
