package org.tailwatch.engine.prices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;

/** The splits, dividends and rolls that have been declared, oldest first. It is immutable, and reading it allocates nothing. */
public final class ActionTable {
    public static final ActionTable EMPTY = new ActionTable(List.of());

    /** An action on the instrument at this place in a bar. */
    public record Item(long timeMs, int instrument, PriceAction.Kind kind, double value) {}

    private static final PriceAction.Kind[] KINDS = PriceAction.Kind.values();

    private final Item[] items;

    /** Takes them oldest first. */
    ActionTable(List<Item> items) {
        this.items = items.toArray(new Item[0]);
    }

    int size() {
        return items.length;
    }

    Item get(int place) {
        return items[place];
    }

    List<Item> toList() {
        return new ArrayList<>(Arrays.asList(items));
    }

    /** The place of the first item that is not before this time. */
    int firstFrom(long timeMs) {
        int low = 0;
        int high = items.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (items[middle].timeMs < timeMs) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The new shares for one old, by the splits from one time up to just before another. */
    public double splitBetween(int instrument, long fromMs, long untilMs) {
        double ratio = 1;
        for (int at = firstFrom(fromMs); at < items.length && items[at].timeMs < untilMs; at++) {
            ratio *= items[at].instrument == instrument && items[at].kind == PriceAction.Kind.SPLIT
                    ? items[at].value
                    : 1;
        }
        return ratio;
    }

    /** The same for the sum of the dividends, or of the rolls. */
    double sumBetween(PriceAction.Kind kind, int instrument, long fromMs, long untilMs) {
        double sum = 0;
        for (int at = firstFrom(fromMs); at < items.length && items[at].timeMs < untilMs; at++) {
            sum += items[at].instrument == instrument && items[at].kind == kind ? items[at].value : 0;
        }
        return sum;
    }

    /** Returns the table that holds from now on. The actions of an instrument that has gone are dropped. */
    @SuppressWarnings("EnumOrdinal") // The API's constants keep their order.
    ActionTable keep(StateKeeper state, Reshape reshape) {
        int count = state.keep(items.length);
        if (!state.isRestoring()) {
            for (Item item : items) {
                state.keep(item.timeMs);
                state.keep(item.instrument);
                state.keep(item.kind.ordinal());
                state.keep(item.value);
            }
            return this;
        }
        return new ActionTable(Stream.generate(() -> new Item(
                        state.keep(0L), reshape.indexOfSaved(state.keep(0)), KINDS[state.keep(0)], state.keep(0.0)))
                .limit(count)
                .filter(item -> item.instrument != Reshape.NOWHERE)
                .toList());
    }
}
