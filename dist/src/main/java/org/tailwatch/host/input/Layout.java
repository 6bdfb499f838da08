package org.tailwatch.host.input;

import java.util.List;
import java.util.Map;

/**
 * Which columns of a price file hold what.
 *
 * @param symbolColumn that of a long file's symbols; otherwise {@link #NONE}
 * @param prices each instrument's columns, by its symbol; a long file has one entry, under its heading
 * @param headings none if the file has no header
 */
record Layout(
        Kind kind,
        int width,
        TimeColumns time,
        int symbolColumn,
        Map<String, PriceColumns> prices,
        List<String> headings,
        boolean isNamedByFile) {
    static final int NONE = -1;

    enum Kind {
        WIDE,
        LONG,
        OHLCV,
        /** Each instrument has a column of dates of its own. */
        PAIRED
    }

    PriceColumns firstPrice() {
        return prices.values().iterator().next();
    }

    /** The heading of the first price column. */
    String priceName() {
        PriceColumns first = firstPrice();
        return first.isQuote()
                ? "the middle of " + nameOf(first.price()) + " and " + nameOf(first.ask())
                : nameOf(first.price());
    }

    /** For a person. */
    String nameOf(int column) {
        return headings.isEmpty() || headings.get(column).isEmpty() ? "column " + (column + 1) : headings.get(column);
    }

    /** For a file with one price. */
    Layout named(String symbol) {
        return new Layout(kind, width, time, symbolColumn, Map.of(symbol, firstPrice()), headings, false);
    }
}
