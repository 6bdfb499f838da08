package org.tailwatch.host.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.input.Action;
import org.tailwatch.host.input.PriceInput;

/**
 * The instruments at one point of a replay. Each has a place in the rows of a {@link Timeline}, which it keeps through
 * any change.
 */
final class Listing {
    private final List<String> listed;
    private final List<String> market;
    private final Map<String, Integer> places = new HashMap<>();
    private int placeCount;
    private List<String> priced;

    Listing(PriceInput input) {
        listed = new ArrayList<>(input.instruments());
        market = new ArrayList<>(input.market());
        priced = pricedNow();
        priced.forEach(symbol -> places.put(symbol, placeCount++));
    }

    /** The order of a bar's prices. */
    List<String> priced() {
        return priced;
    }

    boolean isListed(String symbol) {
        return listed.contains(symbol);
    }

    boolean isPriced(String symbol) {
        return places.containsKey(symbol);
    }

    int placeOf(String symbol) {
        return requireNonNull(places.get(symbol));
    }

    /** Refuses an action that the instruments of its time do not allow. */
    void apply(Action action) {
        String symbol = action.symbol();
        switch (action.kind()) {
            case ADD -> {
                if (isListed(symbol)) {
                    throw action.mistake("the universe has '" + symbol + "' already");
                }
                listed.add(symbol);
                places.computeIfAbsent(symbol, unused -> placeCount++);
            }
            case RETIRE -> {
                if (market.contains(symbol)) {
                    throw action.mistake("'" + symbol + "' is the market proxy, which cannot be retired");
                }
                if (!listed.remove(symbol)) {
                    throw action.mistake(unknown(symbol));
                }
                places.remove(symbol);
            }
            case RENAME -> {
                if (!isPriced(symbol)) {
                    throw action.mistake(unknown(symbol));
                }
                if (isPriced(action.value())) {
                    throw action.mistake("the universe has '" + action.value() + "' already");
                }
                Collections.replaceAll(listed, symbol, action.value());
                Collections.replaceAll(market, symbol, action.value());
                places.put(action.value(), requireNonNull(places.remove(symbol)));
            }
            case SECTOR -> {
                if (!isListed(symbol)) {
                    throw action.mistake(unknown(symbol));
                }
            }
        }
        priced = pricedNow();
    }

    static String unknown(String symbol) {
        return "'" + BadInputException.shorten(symbol) + "' is not one of the universe's instruments at that time";
    }

    private List<String> pricedNow() {
        return Stream.concat(listed.stream(), market.stream()).distinct().toList();
    }
}
