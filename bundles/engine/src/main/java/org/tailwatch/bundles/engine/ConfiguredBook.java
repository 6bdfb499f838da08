package org.tailwatch.bundles.engine;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.ServiceRegistration;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.JournalKeys;
import org.tailwatch.engine.config.KeyValues;
import org.tailwatch.engine.handle.CarriedPositions;
import org.tailwatch.engine.handle.OpenBook;

/** A book from Config Admin: on the universe that its key {@code universe} names, or else with one of its own. */
final class ConfiguredBook extends Configured {
    private final Class<? extends Book> privateType;
    private final Function<BookConfig, Book> privateOpener;
    private @Nullable OpenBook book;
    // It has been closed for new keys, and its positions go on unless a journal has them.
    private @Nullable OpenBook replaced;

    ConfiguredBook(
            Configurations configurations,
            Map<String, Object> properties,
            Class<? extends Book> privateType,
            Function<BookConfig, Book> privateOpener) {
        super(configurations, "book", properties);
        this.privateType = privateType;
        this.privateOpener = privateOpener;
    }

    @Override
    protected ServiceRegistration<?> open(BookConfig keys) {
        String universe = keys.keys().get(BookSpec.UNIVERSE);
        if (universe != null) {
            requireNoCycle();
        }
        OpenBook opened = (OpenBook)
                (universe == null
                        ? privateOpener.apply(keys)
                        : configurations.engine().universe(universe).openBook(keys));
        opened.ignoreClose();
        if (replaced != null
                && opened.journal().map(BookJournal::recoveredBars).orElse(0L) == 0
                && privateType.isInstance(opened)) {
            CarriedPositions.carry(replaced, opened);
        }
        replaced = null;
        book = opened;
        return universe == null
                ? register(opened, Map.of("name", name()), Book.class, privateType)
                : register(opened, Map.of("name", name(), BookSpec.UNIVERSE, universe), Book.class);
    }

    @Override
    protected boolean configure(BookConfig keys) {
        OpenBook open = requireNonNull(book);
        if (privateType.isInstance(open) && open.universe().needsReopeningFor(keys)) {
            // A trial under another name finds a mistake while the old book is still there.
            Map<String, String> trial = KeyValues.filter(keys.keys(), key -> !key.startsWith(JournalKeys.PREFIX));
            privateOpener
                    .apply(BookConfig.of(KeyValues.overlay(trial, Map.of("name", name() + " (new keys)"))))
                    .close();
            replaced = open;
            return false;
        }
        open.configure(keys);
        return true;
    }

    @Override
    protected boolean hasClosed() {
        return requireNonNull(book).isClosed();
    }

    @Override
    protected void close() {
        requireNonNull(book).closeAsOwner();
        book = null;
    }

    /** Books in a cycle would each wait for their parent for ever. */
    private void requireNoCycle() {
        Set<String> names = new LinkedHashSet<>();
        Optional<String> next = Optional.of(name());
        while (next.isPresent() && names.add(next.get())) {
            next = configurations.keysOf(next.get()).map(keys -> keys.get("parent"));
        }
        next.ifPresent(again -> {
            throw BookSpec.cycleOfParents(names, again);
        });
    }
}
