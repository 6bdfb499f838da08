package org.tailwatch.engine.handle;

import java.util.List;
import java.util.Set;
import org.tailwatch.api.Keys;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.KeyValues;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.store.Patience;
import org.tailwatch.engine.support.Log;
import org.tailwatch.engine.universe.Trading;
import org.tailwatch.engine.universe.UniverseSetup;

/** Takes what a host has traded in a private book over to the book that replaces it. */
public final class CarriedPositions {
    private static final long CLOSING_PATIENCE_MS = 10_000;

    private CarriedPositions() {}

    /** A position whose key has changed follows the key. The earlier book is closed, and the later one has had no bar. */
    public static void carry(OpenBook earlier, OpenBook later) {
        // A ring book's last trades may still be queued.
        Patience.await(() -> earlier.universe().driver().core().isClosed(), CLOSING_PATIENCE_MS);
        UniverseSetup before = earlier.universe().setup();
        UniverseSetup after = later.universe().setup();
        Set<String> changed = KeyValues.changed(
                before.bookSpec(earlier.id()).settings().keys(),
                after.bookSpec(later.id()).settings().keys());
        List<String> symbols = before.spec().tradable(before.instruments());
        later.universe().driver().betweenBars(() -> {
            Trading trading = later.universe().driver().core().trading();
            for (int i = 0; i < symbols.size(); i++) {
                String symbol = symbols.get(i);
                int index = after.tradableIndexOf(symbol);
                double amount = before.amount(earlier.id(), i);
                double quantity = before.quantity(earlier.id(), i);
                if (index == Instruments.UNKNOWN && (amount != 0 || quantity != 0)) {
                    Log.warning(after.spec().describe() + " no longer has " + symbol
                            + ", and so drops its position in that");
                } else if (index != Instruments.UNKNOWN
                        && !changed.contains(Keys.POSITION_PREFIX + symbol)
                        && !changed.contains(Keys.QUANTITY_PREFIX + symbol)) {
                    trading.trade(trading.tradeBuffer().set(Trade.Kind.QUANTITY, later.id(), index, 0, quantity, 0));
                    trading.trade(trading.tradeBuffer().set(Trade.Kind.CHANGE, later.id(), index, 0, amount, 0));
                }
            }
        });
    }
}
