package org.tailwatch.engine.monitor;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.ToLongFunction;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Reading;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.engine.book.AbstractBook;
import org.tailwatch.engine.book.BookCore;
import org.tailwatch.engine.config.LimitSpec;

/** Knows an engine's open books, and adds up their counters. */
public final class EngineMonitor implements Monitor, AutoCloseable {
    private final Map<String, AbstractBook> books = new ConcurrentSkipListMap<>();
    private final Counters own = new Counters();
    // A closed ring book goes on counting until its queued bars are done.
    private final List<Counters> counting = new ArrayList<>(List.of(own));
    private final Map<Counter, Long> ofFinishedBooks = new EnumMap<>(Counter.class);
    private final Beans beans;
    private volatile ToLongFunction<Counter> ringDepths = counter -> 0;

    public EngineMonitor(boolean usesJmx) {
        beans = new Beans(usesJmx, this::counter);
    }

    /** For faults that belong to no book. */
    public Counters ownCounters() {
        return own;
    }

    public void watchRings(ToLongFunction<Counter> depths) {
        ringDepths = depths;
    }

    public synchronized void add(AbstractBook book) {
        foldFinishedBooks();
        counting.add(book.core().counters());
        books.put(book.name(), book);
        beans.addBook(book.name(), counter -> counterOf(book, counter));
    }

    public synchronized void remove(AbstractBook book) {
        if (books.remove(book.name(), book)) {
            beans.removeBook(book.name());
        }
    }

    public Collection<AbstractBook> openBooks() {
        return books.values();
    }

    public boolean isOpen(String name) {
        return books.containsKey(name);
    }

    public AbstractBook book(String name) {
        AbstractBook book = books.get(name);
        if (book == null) {
            throw new ConfigException("unknown book '" + name + "'; the open books are " + books.keySet());
        }
        return book;
    }

    @Override
    public List<Book> books() {
        return List.copyOf(books.values());
    }

    @Override
    public synchronized long counter(Counter counter) {
        long total = ofFinishedBooks.getOrDefault(counter, 0L) + ringDepths.applyAsLong(counter);
        for (Counters counters : counting) {
            total = combine(counter, total, counters.get(counter));
        }
        return counter == Counter.UNFORCED_BARS
                ? books.values().stream().mapToLong(EngineMonitor::unforcedBars).sum()
                : total;
    }

    @Override
    public long counter(String book, Counter counter) {
        return counterOf(book(book), counter);
    }

    @Override
    public Optional<Reading> latestReading(String book) {
        return book(book).core().latestReading();
    }

    @Override
    public BookConfig keys(String book) {
        BookCore core = book(book).core();
        Map<String, String> keys = new HashMap<>(core.spec().settings().keys());
        keys.keySet().removeIf(key -> key.startsWith(LimitSpec.PREFIX));
        keys.putAll(core.roster().limitKeys());
        return BookConfig.of(keys);
    }

    @Override
    public void close() {
        beans.close();
    }

    private long counterOf(AbstractBook book, Counter counter) {
        if (counter == Counter.UNFORCED_BARS) {
            return unforcedBars(book);
        }
        return book.core().counters().get(counter) + (book instanceof RingBook ? ringDepths.applyAsLong(counter) : 0);
    }

    private void foldFinishedBooks() {
        for (Counters finished : counting.stream().filter(Counters::isFinal).toList()) {
            counting.remove(finished);
            for (Counter counter : Counter.values()) {
                ofFinishedBooks.merge(counter, finished.get(counter), (total, more) -> combine(counter, total, more));
            }
        }
    }

    private static long unforcedBars(Book book) {
        return book.journal()
                .map(journal -> Math.max(0, journal.writtenBars() - journal.forcedBars()))
                .orElse(0L);
    }

    private static long combine(Counter counter, long total, long more) {
        return counter == Counter.FIT_AGE_BARS || counter == Counter.WORST_BAR_NS
                ? Math.max(total, more)
                : total + more;
    }
}
