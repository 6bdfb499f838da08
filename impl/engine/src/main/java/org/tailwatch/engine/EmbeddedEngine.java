package org.tailwatch.engine;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.engine.book.AbstractBook;
import org.tailwatch.engine.book.BookCore;
import org.tailwatch.engine.book.CallerThreadBook;
import org.tailwatch.engine.book.FitRunner;
import org.tailwatch.engine.book.InstalledAnalytic;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.EngineSpec;
import org.tailwatch.engine.fit.FitLane;
import org.tailwatch.engine.journal.JournalReader;
import org.tailwatch.engine.journal.Journals;
import org.tailwatch.engine.journal.Recovery;
import org.tailwatch.engine.monitor.EngineMonitor;
import org.tailwatch.engine.ring.Rings;
import org.tailwatch.engine.store.JournalStore;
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
    private final FitRunner fitRunner = FitRunner.on(fitLane);
    private final InstalledAnalytics analytics = new InstalledAnalytics();
    private final WarmUps warmUps = new WarmUps();
    private final Journals journals = new Journals();
    private final EngineMonitor monitor;
    private final Optional<JournalStore> ownStore;

    // Made with the first ring book, so that a host of direct books pays for no rings and no spinning thread.
    private volatile @Nullable Rings rings;
    private boolean closed;

    private EmbeddedEngine(EngineSpec spec) {
        this.spec = spec;
        monitor = new EngineMonitor(spec.usesJmx());
        // In a framework this finds nothing, and the store comes as a service.
        ownStore = ServiceLoader.load(JournalStore.class, JournalStore.class.getClassLoader())
                .findFirst();
        ownStore.ifPresent(journals::addStore);
    }

    /** Starts an engine with default settings and the analytics on the class path. */
    public static EmbeddedEngine start() {
        return start(Map.of(), ServiceLoader.load(AnalyticProvider.class));
    }

    /**
     * Starts an engine with these settings and analytics. Its books can keep journals if {@code tailwatch-journal} is
     * on the class path.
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

    /**
     * Installs an analytic, in open books too, where it is first warmed from their history. The call waits up to ten
     * seconds for that. Adding one twice has no effect.
     */
    public void addAnalytic(AnalyticProvider provider) {
        changeAnalytics(() -> analytics.add(provider));
    }

    /** Stops an analytic in every book. Its columns read as absent. */
    public void removeAnalytic(AnalyticProvider provider) {
        changeAnalytics(() -> analytics.remove(provider));
    }

    /** The counters and the latest readings. */
    public Monitor monitor() {
        return monitor;
    }

    /** Replays and lists journals, with this engine's analytics. */
    public JournalService journalService() {
        return new JournalReader(journals, () -> InstalledAnalytic.factories(analytics.serving()));
    }

    /** For the engine bundle alone: where it hands over the journal bundle's store. */
    public Journals journals() {
        return journals;
    }

    @Override
    public synchronized DirectBook openDirect(BookConfig config) {
        return open(
                check(config),
                bookSpec -> new BookCore(bookSpec, fitRunner, Integer.MAX_VALUE, () -> {}),
                core -> new CallerThreadBook(core, monitor::remove, journals::awaitClosed));
    }

    @Override
    public synchronized RingBook openRing(BookConfig config) {
        BookSpec bookSpec = check(config);
        Rings started = Objects.requireNonNullElseGet(rings, () -> new Rings(spec, monitor.ownCounters()));
        rings = started;
        monitor.watchRings(started::depth);
        int id = started.reserveId(bookSpec);
        return open(
                bookSpec,
                recorded -> started.newCore(id, recorded, fitRunner),
                core -> started.newBook(id, core, monitor::remove));
    }

    @Override
    public Book book(String name) {
        return monitor.book(name);
    }

    @Override
    public int poll(ReadingListener listener, int limit) {
        Rings started = rings;
        return started == null ? 0 : started.poll(listener, limit);
    }

    /** Closes every book and ends its threads. Queued bars are worked off first, as far as the reading ring has room. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        monitor.openBooks().forEach(AbstractBook::closeAsOwner);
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
        warmUps.await();
        journals.close();
        ownStore.ifPresent(JournalStore::close);
        monitor.close();
    }

    private BookSpec check(BookConfig config) {
        if (closed) {
            throw new IllegalStateException("the engine has stopped");
        }
        BookSpec bookSpec = BookSpec.parse(config, analytics.keysByName());
        if (monitor.isOpen(bookSpec.name())) {
            throw new ConfigException("name", bookSpec.name(), "a book with this name is already open");
        }
        return bookSpec;
    }

    private <T extends AbstractBook> T open(
            BookSpec bookSpec, Function<BookSpec, BookCore> cores, Function<BookCore, T> wrapper) {
        Optional<Recovery> recovery =
                bookSpec.journal().map(unused -> journals.recover(bookSpec, analytics.serving(), cores));
        BookCore core = recovery.map(Recovery::core).orElseGet(() -> cores.apply(bookSpec));
        try {
            for (InstalledAnalytic installed : analytics.serving()) {
                if (bookSpec.runs(installed.name()) && !core.roster().attached().contains(installed.name())) {
                    core.roster().attach(installed.name(), installed.provider()::create, () -> true);
                }
            }
            core.roster().setLimits(bookSpec.settings().keys());
        } catch (RuntimeException | Error e) {
            recovery.ifPresent(Recovery::abandon);
            throw e;
        }
        T book = wrapper.apply(core);
        recovery.ifPresent(recovered -> journals.start(recovered, book, fitRunner));
        monitor.add(book);
        return book;
    }

    private void changeAnalytics(Runnable change) {
        boolean warms = false;
        synchronized (this) {
            List<InstalledAnalytic> before = analytics.serving();
            change.run();
            List<InstalledAnalytic> gone = before.stream()
                    .filter(installed -> !analytics.isServing(installed))
                    .toList();
            List<InstalledAnalytic> come = analytics.serving().stream()
                    .filter(installed -> !installed.isAmong(before))
                    .toList();
            for (AbstractBook book : monitor.openBooks()) {
                gone.forEach(installed -> book.core().roster().detach(installed.name()));
                for (InstalledAnalytic installed : come) {
                    if (book.core().hasBars()) {
                        warmUps.add(() -> attachToOpenBook(book, installed));
                        warms = true;
                    } else {
                        attachToOpenBook(book, installed);
                    }
                }
            }
        }
        if (warms) {
            warmUps.await();
        }
    }

    private void attachToOpenBook(AbstractBook book, InstalledAnalytic installed) {
        BooleanSupplier wanted = () -> !book.isClosed() && analytics.isServing(installed);
        try {
            if (book.core().spec().runs(installed.name()) && wanted.getAsBoolean()) {
                book.core().roster().attach(installed.name(), installed.provider()::create, wanted);
            }
        } catch (ConfigException mistake) {
            Log.warning("book '" + book.name() + "' goes on without analytic '" + installed.name() + "': "
                    + mistake.getMessage());
        }
    }
}
