package org.tailwatch.engine.prices;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.PriceAction;
import org.tailwatch.engine.config.Instruments;

/** Works out what some declared actions change, off the bar lane. One that makes no sense throws a {@link ConfigException}. */
public final class Declaration {
    /** No bar has been given its reading under another meaning. */
    public static final long NO_BAR = Long.MAX_VALUE;

    // Two senders may stamp one action with the last close, with midnight or with the open.
    private static final long SAME_ACTION_MS = Duration.ofHours(20).toMillis();

    private final ReturnTracker prices;
    private final BarHistory history;
    private final Instruments instruments;
    private final List<ActionTable.Item> items;
    // By the bar's number, and then by the instrument.
    private final SortedMap<Long, Map<Integer, Double>> amendments = new TreeMap<>();
    private final List<PriceAction> effective = new ArrayList<>();
    private long firstLateBar = NO_BAR;

    public Declaration(List<PriceAction> actions, ReturnTracker prices, BarHistory history, Instruments instruments) {
        this.prices = prices;
        this.history = history;
        this.instruments = instruments;
        items = prices.actions().toList();
        for (PriceAction action : actions) {
            int index = instruments.indexOfAnySymbol(action.symbol());
            if (!instruments.idsBySymbol().containsKey(action.symbol())) {
                throw new ConfigException(action + ": " + Instruments.notAmong(action.symbol(), instruments.priced()));
            }
            // A list that is sent again may well name an instrument that has been retired since.
            if (index != Instruments.UNKNOWN
                    && (action.kind() == PriceAction.Kind.AMEND ? amend(action, index) : adjust(action, index))) {
                effective.add(action);
            }
        }
        amendments.forEach((bar, amended) -> amended.forEach((index, price) -> {
            if (Double.compare(price, history.price(bar, index)) != 0) {
                firstLateBar = Math.min(firstLateBar, bar);
            }
        }));
    }

    /** Those that are news. */
    public List<PriceAction> effective() {
        return effective;
    }

    /** The number of the first past bar that they change, or {@link #NO_BAR}. */
    public long firstLateBar() {
        return firstLateBar;
    }

    public ActionTable table() {
        return new ActionTable(items);
    }

    /** Writes the amended prices into a copy of the history. */
    public void amend(BarHistory copy) {
        amendments.forEach((bar, amended) -> amended.forEach((index, price) -> copy.setPrice(bar, index, price)));
    }

    private boolean amend(PriceAction action, int index) {
        if (action.value() <= 0 && !prices.terms().isDifference(index)) {
            throw new ConfigException(
                    action + " is " + action.value() + "; expected a positive price, or none to void it");
        }
        long bar = history.numberOf(action.timeMs());
        boolean isKnown = placesNear(action, index)
                .anyMatch(at -> items.get(at).timeMs() == action.timeMs()
                        && Double.compare(items.get(at).value(), action.value()) == 0);
        if (bar == BarHistory.NOT_HELD && !isKnown) {
            throw new ConfigException(action + ": none of the last " + (history.count() - history.start())
                    + " bars, which are all that is kept, ended at that time");
        }
        if (bar == BarHistory.NOT_HELD) {
            return false;
        }
        // It is remembered, so that it can still be sent again when its bar has left the history.
        if (!isKnown) {
            insert(action, index);
        }
        Double earlier =
                amendments.computeIfAbsent(bar, unused -> new TreeMap<>()).put(index, action.value());
        return !isKnown || Double.compare(earlier == null ? history.price(bar, index) : earlier, action.value()) != 0;
    }

    private boolean adjust(PriceAction action, int index) {
        int[] near = placesNear(action, index).toArray();
        if (action.value() == (action.kind() == PriceAction.Kind.SPLIT ? 1 : 0)) {
            for (int k = near.length - 1; k >= 0; k--) {
                noteTime(action, items.remove(near[k]).timeMs());
            }
            return near.length > 0;
        }
        if (action.timeMs() < prices.firstEndTimeMs()
                || IntStream.of(near).anyMatch(at -> items.get(at).value() == action.value())) {
            return false;
        }
        // A special dividend often comes with the regular one.
        if (near.length > 0 && action.kind() != PriceAction.Kind.DIVIDEND) {
            throw new ConfigException(action + " is " + action.value() + ", and was declared as "
                    + items.get(near[0]).value() + "; first withdraw that with the value "
                    + (action.kind() == PriceAction.Kind.SPLIT ? 1 : 0));
        }
        requirePositivePriceAfter(action, index);
        noteTime(action, action.timeMs());
        insert(action, index);
        return true;
    }

    private void requirePositivePriceAfter(PriceAction action, int index) {
        double price = prices.lastPrice(index);
        if (action.kind() == PriceAction.Kind.ROLL
                && action.timeMs() >= prices.endTimeMs()
                && !prices.terms().isDifference(index)
                && price + action.value() <= 0) {
            throw new ConfigException(action + " is " + action.value() + ", which would take its price of " + price
                    + " to zero or below; for such prices set returns."
                    + instruments.priced().get(index) + "=difference");
        }
    }

    private void noteTime(PriceAction action, long timeMs) {
        if (timeMs >= prices.endTimeMs()) {
            return;
        }
        long bar = history.firstAfter(timeMs);
        if (bar <= history.start() && history.start() > 0) {
            throw new ConfigException(action + " is older than the " + history.length()
                    + " bars that are kept, so nothing can be repaired; set the quantities that it has changed");
        }
        firstLateBar = Math.min(firstLateBar, bar);
    }

    private IntStream placesNear(PriceAction action, int index) {
        return IntStream.range(placeOf(action.timeMs() - SAME_ACTION_MS), placeOf(action.timeMs() + SAME_ACTION_MS))
                .filter(at ->
                        items.get(at).instrument() == index && items.get(at).kind() == action.kind());
    }

    private void insert(PriceAction action, int index) {
        items.add(
                placeOf(action.timeMs()), new ActionTable.Item(action.timeMs(), index, action.kind(), action.value()));
    }

    /** After all that are not later than this time. */
    private int placeOf(long timeMs) {
        ActionTable.Item probe = new ActionTable.Item(timeMs, 0, PriceAction.Kind.AMEND, 0);
        return -1 - Collections.binarySearch(items, probe, (item, key) -> item.timeMs() <= key.timeMs() ? -1 : 1);
    }
}
