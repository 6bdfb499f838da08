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

    /**
     * The name of the universe that a book was opened on.
     *
     * @return empty for a private book
     * @throws org.tailwatch.api.ConfigException if no open book has this name
     */
    default Optional<String> universeOf(String book) {
        return Optional.empty();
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
     * A copy of the reading that a book's last bar gave, which can be kept. Later trades are not in it. It is stale while the
     * feed is silent.
     *
     * @return empty before its first accepted bar, or if it has been inside one bar for a second
     * @throws org.tailwatch.api.ConfigException if no open book has this name
     */
    Optional<Reading> latestReading(String book);

    /** The same with the trades since that bar, and the limits as they judged them. It never shows part of a trade. */
    default Optional<Reading> currentReading(String book) {
        return latestReading(book);
    }

    /**
     * A book's limits, as in {@link #currentReading}. While that has no reading to give, every limit is listed as unknown.
     *
     * @throws org.tailwatch.api.ConfigException if no open book has this name
     */
    default List<LimitUse> limits(String book) {
        throw new UnsupportedOperationException("this monitor does not list limits");
    }

    /**
     * How long the bars of a book's universe take.
     *
     * @throws org.tailwatch.api.ConfigException if no open book has this name
     */
    default BarLatency barLatency(String book) {
        throw new UnsupportedOperationException("this monitor does not time bars");
    }

    /** Whether all the open universes and books can do their work. It takes up to a second for one that is stuck. */
    default Health health() {
        throw new UnsupportedOperationException("this monitor knows nothing of health");
    }

    /**
     * The same for one book.
     *
     * @throws org.tailwatch.api.ConfigException if no open book has this name
     */
    default Health health(String book) {
        return health();
    }

    /**
     * A book's keys, with the limits that are now in force.
     *
     * @throws org.tailwatch.api.ConfigException if no open book has this name
     */
    BookConfig keys(String book);
}
