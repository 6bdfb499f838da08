package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a daily file to one row for each date. A download made while the market is open adds the latest price under that day's
 * date and the time of the download, which would otherwise count as a day of its own.
 */
record OneRowADay(Lookahead rows, List<String> symbols, ZoneId zone, Merging merging, Consumer<String> warnings)
        implements RowSource {
    private static final long SHORTEST_DAY_MS = Duration.ofHours(23).toMillis();

    /** A file with a few bars on most days may have a night for its commonest gap too. */
    boolean applies() {
        List<PriceRow> first = List.copyOf(rows.firstRows());
        return rows.barLength().filter(RowChanges::isDaily).isPresent()
                && 4
                                * IntStream.range(1, first.size())
                                        .filter(i -> shareDay(first.get(i - 1), first.get(i)))
                                        .count()
                        <= first.size();
    }

    @Override
    public @Nullable PriceRow next() {
        PriceRow row = rows.next();
        for (PriceRow later = rows.peek(); row != null && later != null && shareDay(row, later); later = rows.peek()) {
            row = merging.merge(row, requireNonNull(rows.next()), symbols);
            warnings.accept(later.file() + ", row " + later.line() + ": the file is daily and has " + row.date()
                    + " twice, so the two rows are taken for one");
        }
        return row;
    }

    /** When the clocks go forward, two days' stamps in UTC may be 23 hours apart and have one date. */
    private boolean shareDay(PriceRow row, PriceRow later) {
        long gapMs = later.endTimeMs() - row.endTimeMs();
        return gapMs > 0
                && gapMs != SHORTEST_DAY_MS
                && row.prices().length > 0
                && later.prices().length > 0
                && (row.date().equals(later.date())
                        || (row.offsetSeconds() == 0 && dateInZone(row).equals(dateInZone(later))));
    }

    private LocalDate dateInZone(PriceRow row) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(row.endTimeMs()), zone);
    }
}
