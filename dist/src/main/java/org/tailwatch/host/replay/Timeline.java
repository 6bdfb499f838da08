package org.tailwatch.host.replay;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.input.Action;
import org.tailwatch.host.input.Change;
import org.tailwatch.host.input.ChangeClock;
import org.tailwatch.host.input.PriceFeed;
import org.tailwatch.host.input.PriceInput;
import org.tailwatch.host.input.PriceRow;

/**
 * Reads the price files while instruments come and go. Its rows have a place for each instrument that there will ever be,
 * as {@link Listing} numbers them, with a price only while the instrument is there. A change falls due when the first row
 * that it bears is read.
 */
final class Timeline {
    private static final int NO_COLUMN = -1;
    private static final long MISTYPED_FROM_MS = Duration.ofDays(180).toMillis();

    /** One instrument's prices. */
    private static final class Series {
        int column;

        @Nullable
        PastPrices past;

        boolean hadBadPastPrice;

        Series(int column) {
            this.column = column;
        }
    }

    private final PriceFeed feed;
    private final ChangeClock clock;
    private final Listing listing;
    private final Refusals refusals;
    private final EventDating events;
    private final List<Series> series = new ArrayList<>();
    private final Deque<Change> coming;
    private final Deque<Change> due = new ArrayDeque<>();
    private @Nullable PriceRow ahead;
    private long previousMs = Long.MIN_VALUE;

    Timeline(PriceInput input, ChangeClock clock, List<Change> changes, EventDating events, Refusals refusals) {
        this.events = events;
        this.clock = clock;
        this.refusals = refusals;
        feed = input.feed();
        listing = new Listing(input);
        coming = new ArrayDeque<>(changes);
        listing.priced().forEach(symbol -> series.add(new Series(columnOf(symbol))));
        Listing later = new Listing(input);
        for (Change change : changes) {
            if (change instanceof Action action) {
                if (action.kind() == Action.Kind.ADD && !later.isPriced(action.symbol())) {
                    Series newcomer = new Series(columnOf(action.symbol()));
                    newcomer.past = new PastPrices();
                    series.add(newcomer);
                }
                later.apply(action);
            }
        }
        ahead = feed.next();
    }

    /** Null at the end. A row with prices only of instruments that are not there is no bar. */
    @Nullable
    PriceRow next() {
        for (PriceRow row = ahead; row != null; row = ahead) {
            ahead = feed.next();
            boolean isMistyped = ahead != null
                    && ahead.endTimeMs() > previousMs
                    && row.endTimeMs() - ahead.endTimeMs() > MISTYPED_FROM_MS;
            // A mistyped year must not bring on every change that is still to come.
            if (!isMistyped) {
                previousMs = Math.max(previousMs, row.endTimeMs());
                moveDueChanges(row);
                keepPastPrices(row);
            }
            PriceRow placed = row.prices().length == 0 ? row : byPlace(row);
            if (placed.hasPrice() || !row.hasPrice()) {
                if (!isMistyped) {
                    events.onRow(
                            placed,
                            symbol -> listing.isPriced(symbol)
                                    ? OptionalInt.of(listing.placeOf(symbol))
                                    : OptionalInt.empty());
                }
                return placed;
            }
        }
        return null;
    }

    /** The changes that bear on the rows read so far. The caller removes those that it has made. */
    Deque<Change> due() {
        return due;
    }

    List<EventDating.Dated> dueEvents() {
        return events.due();
    }

    /** Hands over what a newcomer has had so far, and keeps no more of it. */
    PastPrices takePastPrices(int place) {
        PastPrices past = series.get(place).past;
        series.get(place).past = null;
        return past == null ? new PastPrices() : past;
    }

    private void moveDueChanges(PriceRow row) {
        while (!coming.isEmpty() && clock.bears(coming.element().moment(), row.endTimeMs(), row.offsetSeconds())) {
            Change change = coming.remove();
            due.add(change);
            if (change instanceof Action action) {
                listing.apply(action);
                if (action.kind() == Action.Kind.RENAME && columnOf(action.value()) != NO_COLUMN) {
                    series.get(listing.placeOf(action.value())).column = columnOf(action.value());
                }
            }
        }
    }

    private void keepPastPrices(PriceRow row) {
        for (Series each : series) {
            if (each.past == null || each.column == NO_COLUMN || row.prices().length == 0) {
                continue;
            }
            double price = row.prices()[each.column];
            String symbol = feed.selected().get(each.column);
            if (price > 0 && Double.isFinite(price)) {
                each.past.add(row.endTimeMs(), price);
            } else if (!Double.isNaN(price) && !each.hadBadPastPrice && !listing.isPriced(symbol)) {
                each.hadBadPastPrice = true;
                refusals.onPastPrice(row.file() + ", row " + row.line() + ": the past price of " + symbol + " (" + price
                        + ") is not a positive number");
            }
        }
    }

    private PriceRow byPlace(PriceRow row) {
        double[] prices = new double[series.size()];
        Arrays.fill(prices, Double.NaN);
        for (String symbol : listing.priced()) {
            int place = listing.placeOf(symbol);
            if (series.get(place).column == NO_COLUMN) {
                throw noColumn(symbol, row);
            }
            prices[place] = row.prices()[series.get(place).column];
        }
        return row.withPrices(prices);
    }

    private BadInputException noColumn(String symbol, PriceRow row) {
        return due.stream()
                .filter(change ->
                        change instanceof Action action && action.arrival().equals(Optional.of(symbol)))
                .findFirst()
                .map(change -> change.mistake("no column of " + feed.name() + " is named '" + symbol + "'"))
                .orElseGet(() -> new BadInputException(row.file() + ", row " + row.line() + ": no column is named '"
                        + symbol + "', which the universe has at that time"));
    }

    private int columnOf(String symbol) {
        return feed.selected().indexOf(symbol);
    }
}
