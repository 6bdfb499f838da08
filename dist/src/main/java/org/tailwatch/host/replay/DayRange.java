package org.tailwatch.host.replay;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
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
    /** What becomes of the bars before the range. */
    enum Earlier {
        SKIPPED,
        HISTORY
    }

    /** A row of the {@link Timeline}, and what it is for. */
    record Chosen(PriceRow row, Step.Use use) {}

    private final PriceInput input;
    private final Timeline timeline;
    private final Earlier earlier;
    private final @Nullable DirectBook calendar;

    private @Nullable PriceRow lastSkipped;
    private @Nullable PriceRow firstInRange;
    private boolean inRange;
    private double price = 1e6;

    DayRange(PriceInput input, Timeline timeline, Engine engine, Earlier earlier) {
        this.input = input;
        this.timeline = timeline;
        this.earlier = earlier;
        calendar = input.hasDayRange() ? input.openCalendar(engine) : null;
    }

    /** The next bar in the range or of its history; null after its end. */
    @Nullable
    Chosen next() {
        PriceRow row = firstInRange == null ? timeline.next() : firstInRange;
        if (calendar == null || firstInRange != null) {
            firstInRange = null;
            return row == null ? null : new Chosen(row, Step.Use.LIVE);
        }
        for (; row != null; row = timeline.next()) {
            // The calendar has one price, which is refused if the row has the wrong number of them.
            Bar stamp = new Bar().set(row.endTimeMs(), row.offsetSeconds(), new double[] {
                row.prices().length > 0 ? ++price : -1
            });
            Reading reading = calendar.onBar(stamp, SignalListener.IGNORE);
            if (reading.barStatus() == BarStatus.ACCEPTED) {
                LocalDate day = LocalDate.ofEpochDay(reading.epochDay());
                if (day.isAfter(input.to())) {
                    return null;
                }
                if (day.isBefore(input.from()) && earlier == Earlier.HISTORY) {
                    return new Chosen(row, Step.Use.HISTORY);
                }
                if (day.isBefore(input.from())) {
                    lastSkipped = lastSkipped == null ? row : row.filledFrom(lastSkipped);
                } else if (!inRange) {
                    return enterRange(row);
                }
            }
            if (inRange || input.from().equals(LocalDate.MIN)) {
                return new Chosen(row, Step.Use.LIVE);
            }
        }
        return null;
    }

    /** The first day's return uses the price before it. */
    private Chosen enterRange(PriceRow row) {
        inRange = true;
        if (lastSkipped == null) {
            return new Chosen(row, Step.Use.LIVE);
        }
        firstInRange = row;
        return new Chosen(lastSkipped, Step.Use.HISTORY);
    }
}
