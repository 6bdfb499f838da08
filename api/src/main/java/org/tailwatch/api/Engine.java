package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/** Opens books and runs their analytics. Every method is thread-safe except {@link #poll}. */
@ProviderType
public interface Engine {
    /**
     * Opens a book that works on the caller's own thread.
     *
     * @throws ConfigException if a key is unknown, a value is invalid, or an open book has the same name
     * @throws org.tailwatch.api.journal.JournalException if the book has a journal that cannot be used
     */
    DirectBook openDirect(BookConfig config);

    /**
     * Opens a book that takes bars through the bar ring and works on the engine's thread.
     *
     * @throws ConfigException if a key is unknown, a value is invalid, or an open book has the same name
     * @throws org.tailwatch.api.journal.JournalException if the book has a journal that cannot be used
     */
    RingBook openRing(BookConfig config);

    /**
     * Finds an open book.
     *
     * @throws ConfigException if no open book has this name; the message lists the open ones
     */
    Book book(String name);

    /**
     * Takes readings, signals and day readings of all ring books off the reading ring. It never waits and allocates
     * nothing. One thread at a time may call it. A host that stops polling loses nothing: the rings fill, and
     * {@link RingBook#offer} answers {@link OfferStatus#BACK_PRESSURED}.
     *
     * @param limit the most messages to take
     * @return how many messages were taken; 0 when none was waiting
     */
    int poll(ReadingListener listener, int limit);
}
