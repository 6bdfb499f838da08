package org.tailwatch.engine;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Engine;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.Universe;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.handle.DirectDriver;
import org.tailwatch.engine.handle.Driver;
import org.tailwatch.engine.handle.OpenNames;
import org.tailwatch.engine.handle.OpenUniverse;
import org.tailwatch.engine.handle.Owner;
import org.tailwatch.engine.universe.Scope;

/** The engine as one part of a host sees it: whatever that part opens belongs to its {@link Owner}. It is not for hosts to make. */
public final class OwnedEngine implements Engine {
    private final EmbeddedEngine engine;
    private final Owner owner;
    private final Runnable beforeOpening;

    public OwnedEngine(EmbeddedEngine engine, Owner owner, Runnable beforeOpening) {
        this.engine = engine;
        this.owner = owner;
        this.beforeOpening = beforeOpening;
    }

    /** Spells keys that have no case as the engine does. It throws if they name a universe that is not open. */
    public BookConfig respell(Map<String, String> keys) {
        beforeOpening.run();
        String universe = keys.get(BookSpec.UNIVERSE);
        return BookConfig.of(engine.keyOwners()
                .respell(keys, universe == null ? List.of() : universe(universe).priceSymbols()));
    }

    /** All that the engine has open, whoever owns it. */
    public OpenNames names() {
        return engine.names();
    }

    @Override
    public DirectBook openDirect(BookConfig config) {
        return (DirectBook) bookOf(open(UniverseSpec.Sharing.PRIVATE, config, DirectDriver::new));
    }

    @Override
    public RingBook openRing(BookConfig config) {
        return (RingBook) bookOf(open(UniverseSpec.Sharing.PRIVATE, config, engine::newRingDriver));
    }

    @Override
    public DirectUniverse openDirectUniverse(BookConfig config) {
        return (DirectUniverse)
                open(UniverseSpec.Sharing.SHARED, config, DirectDriver::new).viewFor(owner);
    }

    @Override
    public RingUniverse openRingUniverse(BookConfig config) {
        return (RingUniverse)
                open(UniverseSpec.Sharing.SHARED, config, engine::newRingDriver).viewFor(owner);
    }

    @Override
    public Universe universe(String name) {
        return names().universe(name).viewFor(owner);
    }

    @Override
    public Book book(String name) {
        return engine.book(name);
    }

    @Override
    public int poll(ReadingListener listener, int limit) {
        return engine.poll(listener, limit);
    }

    private OpenUniverse open(UniverseSpec.Sharing sharing, BookConfig config, Function<UniverseSpec, Driver> drivers) {
        beforeOpening.run();
        OpenUniverse universe = engine.open(sharing, config, drivers, owner);
        names().announce();
        return universe;
    }

    private static Book bookOf(OpenUniverse universe) {
        return universe.findBook(Scope.FIRST_BOOK_ID)
                .orElseThrow(() -> new IllegalStateException("the engine has stopped"));
    }
}
