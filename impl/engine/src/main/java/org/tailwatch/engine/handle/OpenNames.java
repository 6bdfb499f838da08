package org.tailwatch.engine.handle;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.BooleanSupplier;
import org.tailwatch.api.Book;
import org.tailwatch.api.ConfigException;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.engine.universe.Scope;

/** An engine's open universes and books, by name. One name serves one of them, since a reading names either. */
public final class OpenNames {
    /** A book, or a shared universe. */
    public record Entry(String name, OpenUniverse universe, int scopeId, Counters counters) {}

    /** Hears of each entry while the engine's locks are held, so it must not call back. */
    public interface Watcher {
        void onOpened(Entry entry);

        void onClosed(Entry entry);
    }

    private final Set<String> taken = new HashSet<>();
    private final Map<String, Entry> entries = new ConcurrentSkipListMap<>();
    private final Set<OpenUniverse> universes = new CopyOnWriteArraySet<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final Watcher watcher;
    private volatile BooleanSupplier keepsClosingBooks = () -> false;

    public OpenNames(Watcher watcher) {
        this.watcher = watcher;
    }

    /** It is called after a universe or a book has opened or closed, with none of the engine's locks held. */
    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    /** While a host shuts down, a book that closes stays in its universe, so that the journal keeps its positions. */
    public void keepClosingBooksWhile(BooleanSupplier isShuttingDown) {
        keepsClosingBooks = isShuttingDown;
    }

    boolean keepsClosingBooks() {
        return keepsClosingBooks.getAsBoolean();
    }

    public void announce() {
        listeners.forEach(Runnable::run);
    }

    /** Private ones too. */
    public Collection<OpenUniverse> universes() {
        return universes;
    }

    public List<Book> books() {
        return entries.values().stream()
                .flatMap(entry -> entry.universe().findBook(entry.scopeId()).stream())
                .map(Book.class::cast)
                .toList();
    }

    public List<OpenUniverse> sharedUniverses() {
        return entries.values().stream()
                .filter(entry -> entry.scopeId() == Scope.UNIVERSE_ID)
                .map(Entry::universe)
                .toList();
    }

    /** A book's or a universe's. */
    public Entry entry(String name) {
        return Optional.ofNullable(entries.get(name)).orElseThrow(() -> unknownBook(name));
    }

    public OpenBook book(String name) {
        Entry entry = entry(name);
        return entry.universe().findBook(entry.scopeId()).orElseThrow(() -> unknownBook(name));
    }

    public OpenUniverse universe(String name) {
        Entry entry = entries.get(name);
        if (entry == null || entry.scopeId() != Scope.UNIVERSE_ID) {
            throw new ConfigException("unknown universe '" + name + "'; the open universes are "
                    + sharedUniverses().stream().map(OpenUniverse::name).toList());
        }
        return entry.universe();
    }

    /** Takes all of the names or none. */
    public synchronized void reserve(Collection<String> names) {
        Set<String> wanted = new HashSet<>();
        for (String name : names) {
            if (taken.contains(name) || !wanted.add(name)) {
                throw new ConfigException("name", name, "a book or a universe with this name is already open");
            }
        }
        taken.addAll(wanted);
    }

    public synchronized void release(Collection<String> names) {
        names.forEach(taken::remove);
    }

    void add(OpenUniverse universe) {
        universes.add(universe);
    }

    void remove(OpenUniverse universe) {
        universes.remove(universe);
    }

    /** Its name has been reserved. */
    synchronized void add(Entry entry) {
        entries.put(entry.name(), entry);
        watcher.onOpened(entry);
    }

    synchronized void remove(String name) {
        Entry entry = entries.remove(name);
        if (entry != null) {
            watcher.onClosed(entry);
            taken.remove(name);
        }
    }

    private ConfigException unknownBook(String name) {
        return new ConfigException("unknown book '" + name + "'; the open books are "
                + books().stream().map(Book::name).toList());
    }
}
