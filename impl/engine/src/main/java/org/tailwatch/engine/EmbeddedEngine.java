package org.tailwatch.engine;

import java.util.Collection;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.engine.book.AbstractBook;
import org.tailwatch.engine.book.CallerThreadBook;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.EngineSpec;
import org.tailwatch.engine.fit.FitLane;
import org.tailwatch.engine.ring.Rings;
import org.tailwatch.engine.support.Log;

/**
 * The engine itself. The engine bundle wraps one; a host's unit test starts its own:
 *
 * <pre>{@code
 * try (EmbeddedEngine engine = EmbeddedEngine.start()) {
 *     DirectBook book = engine.openDirect(BookConfig.builder("test").symbols("A", "B").build());
 * }
 * }</pre>
 */
public final class EmbeddedEngine implements Engine, AutoCloseable {
    private final EngineSpec spec;
    private final FitLane fitLane = new FitLane();
    private final InstalledAnalytics analytics = new InstalledAnalytics();
    private final Map<String, AbstractBook> books = new ConcurrentHashMap<>();

    // Made with the first ring book, so that a host of direct books pays for no rings and no spinning thread.
    private volatile @Nullable Rings rings;
    private boolean closed;

    private EmbeddedEngine(EngineSpec spec) {
        this.spec = spec;
    }

    /** Starts an engine with default settings and the analytics on the class path. */
    public static EmbeddedEngine start() {
        return start(Map.of(), ServiceLoader.load(AnalyticProvider.class));
    }

    /**
     * Starts an engine with these settings and analytics.
     *
     * @throws ConfigException if a setting is invalid, or a JVM flag or framework property is missing
     */
    public static EmbeddedEngine start(Map<String, ?> settings, Iterable<? extends AnalyticProvider> providers) {
        StartupCheck.require();
        EmbeddedEngine engine = new EmbeddedEngine(EngineSpec.parse(settings));
        try {
            providers.forEach(engine::addAnalytic);
        } catch (RuntimeException | Error e) {
            engine.close();
            throw e;
        }
        return engine;
    }

    /** Installs an analytic, in open books too. Adding one twice has no effect. */
    public synchronized void addAnalytic(AnalyticProvider provider) {
        changeAnalytics(() -> analytics.add(provider));
    }

    /** Stops an analytic in every book. Its columns read as absent. */
    public synchronized void removeAnalytic(AnalyticProvider provider) {
        changeAnalytics(() -> analytics.remove(provider));
    }

    @Override
    public synchronized DirectBook openDirect(BookConfig config) {
        return open(new CallerThreadBook(check(config), fitLane, this::forget));
    }

    @Override
    public synchronized RingBook openRing(BookConfig config) {
        BookSpec bookSpec = check(config);
        Rings started = rings;
        if (started == null) {
            started = new Rings(spec);
            rings = started;
        }
        return open(started.newBook(bookSpec, fitLane, this::forget));
    }

    @Override
    public Book book(String name) {
        Book book = books.get(name);
        if (book == null) {
            throw new ConfigException(
                    "unknown book '" + name + "'; the open books are " + new TreeSet<>(books.keySet()));
        }
        return book;
    }

    @Override
    public int poll(ReadingListener listener, int limit) {
        Rings started = rings;
        return started == null ? 0 : started.poll(listener, limit);
    }

    /** Closes every book and ends both threads. Queued bars are worked off first, as far as the reading ring has room. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        books.values().forEach(AbstractBook::closeAsOwner);
        Rings started = rings;
        if (started != null) {
            started.awaitClosedBooks();
        }
        // The fit lane goes first, which frees a bar lane that is still waiting for it.
        fitLane.close();
        if (started != null) {
            started.close();
        }
        analytics.clear();
    }

    private BookSpec check(BookConfig config) {
        if (closed) {
            throw new IllegalStateException("the engine has stopped");
        }
        BookSpec bookSpec = BookSpec.parse(config, analytics.keysByName());
        if (books.containsKey(bookSpec.name())) {
            throw new ConfigException("name", bookSpec.name(), "a book with this name is already open");
        }
        return bookSpec;
    }

    private <T extends AbstractBook> T open(T book) {
        try {
            analytics.serving().values().forEach(installed -> attach(book, installed));
            book.core().roster().setLimits(book.core().spec().settings());
        } catch (ConfigException mistake) {
            book.close();
            throw mistake;
        }
        books.put(book.name(), book);
        return book;
    }

    private void forget(AbstractBook book) {
        books.remove(book.name(), book);
    }

    private void changeAnalytics(Runnable change) {
        Collection<InstalledAnalytics.Installed> before = analytics.serving().values();
        change.run();
        Collection<InstalledAnalytics.Installed> after = analytics.serving().values();
        for (AbstractBook book : books.values()) {
            before.stream()
                    .filter(installed -> !after.contains(installed))
                    .forEach(installed -> book.core().roster().detach(installed.name()));
            after.stream()
                    .filter(installed -> !before.contains(installed))
                    .forEach(installed -> attachToOpenBook(book, installed));
        }
    }

    private static void attachToOpenBook(AbstractBook book, InstalledAnalytics.Installed installed) {
        try {
            attach(book, installed);
        } catch (ConfigException mistake) {
            Log.warning("book '" + book.name() + "' goes on without analytic '" + installed.name() + "': "
                    + mistake.getMessage());
        }
    }

    private static void attach(AbstractBook book, InstalledAnalytics.Installed installed) {
        if (book.core().spec().runs(installed.name())) {
            book.core().roster().attach(installed.name(), installed.provider()::create);
        }
    }
}
