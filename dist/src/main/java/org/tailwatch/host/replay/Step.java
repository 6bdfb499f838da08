package org.tailwatch.host.replay;

import java.util.List;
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

    /** The symbols are those of the row's prices. */
    record OfBar(PriceRow row, List<String> symbols, Use use) implements Step {}

    record OfPosition(PositionChange change) implements Step {}

    record OfAction(Action action, PastPrices past) implements Step {}
}
