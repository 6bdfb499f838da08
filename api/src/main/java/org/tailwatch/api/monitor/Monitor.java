package org.tailwatch.api.monitor;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Reading;
import org.tailwatch.api.Universe;

/** Looks at an engine from any thread, and never holds up a bar. */
@ProviderType
public interface Monitor {
    /** The open books, by name. */
    List<Book> books();

    /** The open universes, by name. Their names serve wherever a method here asks for a book's. */
    default List<Universe> universes() {
        return List.of();
    }

    /** A counter of the whole engine. */
    long counter(Counter counter);

    /**
     * A counter of one book.
     *
     * @throws org.tailwatch.api.ConfigException if no open book has this name
     */
    long counter(String book, Counter counter);

    /**
     * A copy of a book's latest reading, which can be kept. It is one state: that after a whole bar or a whole trade, with the
     * limits judged. It is stale while the feed is silent.
     *
     * @return empty before its first accepted bar, or if it has been inside one bar for a second
     * @throws org.tailwatch.api.ConfigException if no open book has this name
     */
    Optional<Reading> latestReading(String book);

    /**
     * A book's keys, with the limits that are now in force.
     *
     * @throws org.tailwatch.api.ConfigException if no open book has this name
     */
    BookConfig keys(String book);
}
