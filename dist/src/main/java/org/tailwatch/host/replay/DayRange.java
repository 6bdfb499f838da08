package org.tailwatch.host.replay;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BarStatus;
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

    private final boolean warmUp;
    private final @Nullable DirectBook calendar;

    private @Nullable PriceRow lastSkipped;
    private @Nullable PriceRow firstInRange;
    private boolean inRange;

    DayRange(PriceInput input, Engine engine, boolean warmUp) {
        this.input = input;

        this.warmUp = warmUp;
        calendar = input.hasDayRange() ? input.openHelperBook(engine, "") : null;
    }

    /** The next bar in the range or of its history; null after its end. */
    Step.@Nullable OfBar next() {
        PriceRow row = firstInRange == null ? input.feed().next() : firstInRange;
        if (calendar == null || firstInRange != null) {
            firstInRange = null;
            return row == null ? null : new Step.OfBar(row, false);
        }
        for (; row != null; row = input.feed().next()) {
            Reading reading = calendar.onBar(row.toBar(), SignalListener.IGNORE);
            if (reading.barStatus() == BarStatus.ACCEPTED) {
                LocalDate day = LocalDate.ofEpochDay(reading.epochDay());
                if (day.isAfter(input.to())) {
                    return null;
                }
                if (day.isBefore(input.from()) && warmUp) {
                    return new Step.OfBar(row, true);
                }
                if (day.isBefore(input.from())) {
                    lastSkipped = lastSkipped == null ? row : row.filledFrom(lastSkipped);
                } else if (!inRange) {
                    return enterRange(row);
                }
            }
            if (inRange || input.from().equals(LocalDate.MIN)) {
                return new Step.OfBar(row, false);
            }
        }
        return null;
    }

    /** The first day's return uses the price before it. */
    private Step.OfBar enterRange(PriceRow row) {
        inRange = true;
        if (lastSkipped == null) {
            return new Step.OfBar(row, false);
        }
        firstInRange = row;
        return new Step.OfBar(lastSkipped, true);
    }
}
