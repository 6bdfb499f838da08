package org.tailwatch.host.input;

import java.util.stream.IntStream;

/**
 * Where a row has one instrument's price and its time.
 *
 * @param price the price, or the bid
 * @param ask {@link Layout#NONE} unless the price is the middle of a bid and an ask
 */
record PriceColumns(TimeColumns time, int price, int ask) {
    PriceColumns(TimeColumns time, int price) {
        this(time, price, Layout.NONE);
    }

    boolean isQuote() {
        return ask != Layout.NONE;
    }

    IntStream numbers() {
        return isQuote() ? IntStream.of(price, ask) : IntStream.of(price);
    }
}
