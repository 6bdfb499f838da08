package org.tailwatch.engine.universe;

import org.tailwatch.engine.analytic.Footprint;

/** Brings each of many books into the caches just before its bar, as {@link Footprint} explains. */
final class BookPrefetcher {
    private static final int BOOKS_THAT_FIT_THE_CACHES = 32;
    private static final int LISTS_AT_A_TIME = 8;

    @SuppressWarnings("UnusedVariable") // It only keeps the reads alive.
    private double fetched;

    void before(Scope[] books, int index) {
        if (books.length <= BOOKS_THAT_FIT_THE_CACHES) {
            return;
        }
        int lists = 0;
        if (index % LISTS_AT_A_TIME == 0) {
            for (int k = index; k < Math.min(books.length, index + LISTS_AT_A_TIME); k++) {
                lists += Footprint.fetchLists(books[k].perBar());
            }
        }
        fetched = lists + books[index].setup().bar().readAhead() + Footprint.fetch(books[index].perBar());
    }
}
