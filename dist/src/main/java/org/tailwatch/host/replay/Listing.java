package org.tailwatch.host.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    private final List<String> marketAndRates;
    private final Set<String> everPriced = new HashSet<>();
    private final Map<String, Integer> places = new HashMap<>();
    private int placeCount;
    private List<String> priced;

    Listing(PriceInput input) {
        listed = new ArrayList<>(input.instruments());
        marketAndRates = new ArrayList<>(input.marketAndRates());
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

    boolean hasEverPriced(String symbol) {
        return everPriced.contains(symbol);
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
                if (marketAndRates.contains(symbol)) {
                    throw action.mistake("'" + symbol + "' is the market proxy or a rate, which cannot be retired");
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
                Collections.replaceAll(marketAndRates, symbol, action.value());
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
        List<String> now = Stream.concat(listed.stream(), marketAndRates.stream())
                .distinct()
                .toList();
        everPriced.addAll(now);
        return now;
    }
}
