package org.tailwatch.host.replay;

import java.util.List;
import org.tailwatch.api.Book;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.host.input.Action;
import org.tailwatch.host.input.PositionChange;
import org.tailwatch.host.input.PriceRow;

/** One thing that a replay gives its book or its universe. */
sealed interface Step {
    /** Whether a bar gives readings, or only warms up. */
    enum Use {
        LIVE,
        HISTORY
    }

    /** The symbols are those of the row's prices. A row that is later than the next one is not in order. */
    record OfBar(PriceRow row, List<String> symbols, Use use, boolean isInOrder) implements Step {}

    /** The time is the row's, or that of the last bar if that is later. */
    record OfPosition(PositionChange change, long timeMs) implements Step {
        PositionStatus applyTo(Book book) {
            return switch (change.kind()) {
                case POSITION -> book.setPosition(change.symbol(), change.value());
                case QUANTITY -> book.setQuantity(timeMs, change.symbol(), change.value());
                case FILL -> book.fill(timeMs, change.symbol(), change.value(), change.price());
            };
        }
    }

    record OfEvents(List<EventDating.Dated> events) implements Step {}

    record OfAction(Action action, PastPrices past) implements Step {}
}
