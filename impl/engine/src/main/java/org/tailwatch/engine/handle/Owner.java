package org.tailwatch.engine.handle;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Remembers what one part of a host has opened, so that all of it can be closed when that part stops. */
public final class Owner {
    private final Set<OpenUniverse> universes = ConcurrentHashMap.newKeySet();
    private final Set<OpenBook> books = ConcurrentHashMap.newKeySet();

    /** Universes go first, so that their journals keep their books. */
    public void closeAll() {
        universes.forEach(OpenUniverse::closeAndAnnounce);
        books.forEach(OpenBook::closeAsOwner);
    }

    void add(OpenUniverse universe) {
        universes.add(universe);
    }

    void add(OpenBook book) {
        books.add(book);
    }

    void forget(OpenUniverse universe) {
        universes.remove(universe);
    }

    void forget(OpenBook book) {
        books.remove(book);
    }
}
