package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/** Opens universes and books, and runs their analytics. In an OSGi framework, what a bundle has opened closes when the
 * bundle stops. Every method is thread-safe except {@link #poll}. */
@ProviderType
public interface Engine {
    /**
     * Opens a book with a universe of its own, which works on the caller's own thread.
     *
     * @throws ConfigException if a key is unknown, a value is invalid, or an open book has the same name
     * @throws org.tailwatch.api.journal.JournalException if the book has a journal that cannot be used
     */
    DirectBook openDirect(BookConfig config);

    /**
     * Opens a book with a universe of its own, which takes bars through the bar ring and works on the engine's thread.
     *
     * @throws ConfigException if a key is unknown, a value is invalid, or an open book has the same name
     * @throws org.tailwatch.api.journal.JournalException if the book has a journal that cannot be used
     */
    RingBook openRing(BookConfig config);

    /**
     * Opens a universe that works on the caller's own thread. It throws as {@link #openDirect} does.
     */
    default DirectUniverse openDirectUniverse(BookConfig config) {
        throw new UnsupportedOperationException("this engine has no universes");
    }

    /**
     * Opens a universe that takes bars through a bar ring and works on the engine's thread. It throws as {@link #openRing} does.
     */
    default RingUniverse openRingUniverse(BookConfig config) {
        throw new UnsupportedOperationException("this engine has no universes");
    }

    /**
     * Finds an open universe.
     *
     * @throws ConfigException if no open universe has this name; the message lists the open ones
     */
    default Universe universe(String name) {
        throw new UnsupportedOperationException("this engine has no universes");
    }

    /**
     * Finds an open book.
     *
     * @throws ConfigException if no open book has this name; the message lists the open ones
     */
    Book book(String name);

    /**
     * Takes readings, signals and day readings of the ring books off the engine's reading ring, but for those with the
     * key {@code poll=own}. It never waits and allocates
     * nothing. One thread at a time may call it. A host that stops polling loses nothing: the rings fill, and
     * {@link RingBook#offer} answers {@link OfferStatus#BACK_PRESSURED}.
     *
     * @param limit the most messages to take
     * @return how many messages were taken; 0 when none was waiting
     */
    int poll(ReadingListener listener, int limit);
}
