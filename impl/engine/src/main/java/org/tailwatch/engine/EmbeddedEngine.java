package org.tailwatch.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Engine;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.Universe;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.engine.analytic.InstalledAnalytic;
import org.tailwatch.engine.config.EngineSpec;
import org.tailwatch.engine.config.KeyOwners;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitLane;
import org.tailwatch.engine.handle.Driver;
import org.tailwatch.engine.handle.EngineParts;
import org.tailwatch.engine.handle.OpenNames;
import org.tailwatch.engine.handle.OpenUniverse;
import org.tailwatch.engine.handle.Owner;
import org.tailwatch.engine.handle.RingDriver;
import org.tailwatch.engine.journal.JournalReader;
import org.tailwatch.engine.journal.Journals;
import org.tailwatch.engine.monitor.EngineMonitor;
import org.tailwatch.engine.ring.BarLanes;
import org.tailwatch.engine.store.JournalStore;

/**
 * The engine itself. The engine bundle wraps one; a host in plain Java, or a unit test, starts its own:
 *
 * <pre>{@code
 * try (EmbeddedEngine engine = EmbeddedEngine.start()) {
 *     DirectBook book = engine.openDirect(BookConfig.builder("test").symbols("A", "B").build());
 * }
 * }</pre>
 */
public final class EmbeddedEngine implements Engine, AutoCloseable {
    private static final long STANDBY_PAUSE_MS = 10;

    private final FitLane fitLane;
    private final InstalledAnalytics analytics = new InstalledAnalytics();
    private final WarmUpThread warmUps = new WarmUpThread();
    private final Journals journals = new Journals();
    private final EngineMonitor monitor;
    private final EngineParts parts;
    private final Engine ofHost;
    private final Optional<JournalStore> ownStore;
    private final BarLanes barLanes;
    private boolean closed;

    private EmbeddedEngine(EngineSpec spec) {
        monitor = new EngineMonitor(spec.usesJmx(), spec.slowBar());
        fitLane = new FitLane(spec.fitTimeout(), spec.fitThreads(), monitor.ownCounters());
        barLanes = new BarLanes(spec, monitor.ownCounters());
        monitor.watchRings(barLanes::depth);
        parts = new EngineParts(monitor.names(), journals, fitLane, analytics::serving, this::pauseStandby);
        ofHost = new OwnedEngine(this, new Owner(), () -> {});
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
        return new JournalReader(journals, analytics::serving);
    }

    /** For the engine bundle alone: where it hands over the journal bundle's store. */
    public Journals journals() {
        return journals;
    }

    @Override
    public DirectBook openDirect(BookConfig config) {
        return ofHost.openDirect(config);
    }

    @Override
    public RingBook openRing(BookConfig config) {
        return ofHost.openRing(config);
    }

    @Override
    public DirectUniverse openDirectUniverse(BookConfig config) {
        return ofHost.openDirectUniverse(config);
    }

    @Override
    public RingUniverse openRingUniverse(BookConfig config) {
        return ofHost.openRingUniverse(config);
    }

    @Override
    public Universe universe(String name) {
        return ofHost.universe(name);
    }

    @Override
    public Book book(String name) {
        return names().book(name);
    }

    @Override
    public int poll(ReadingListener listener, int limit) {
        return barLanes.poll(listener, limit);
    }

    /** Closes every universe and book, and ends its threads. Queued bars are worked off first, as far as the reading ring has room. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        names().universes().forEach(OpenUniverse::closeQuietly);
        barLanes.awaitClosedUniverses();
        // The fit lane goes first, which frees a bar lane that is still waiting for it.
        fitLane.close();
        barLanes.close();
        analytics.clear();
        warmUps.await();
        journals.close();
        ownStore.ifPresent(JournalStore::close);
        monitor.close();
    }

    KeyOwners keyOwners() {
        return InstalledAnalytic.keyOwners(analytics.serving());
    }

    OpenNames names() {
        return monitor.names();
    }

    synchronized OpenUniverse open(
            UniverseSpec.Sharing sharing, BookConfig config, Function<UniverseSpec, Driver> drivers, Owner owner) {
        if (closed) {
            throw new IllegalStateException("the engine has stopped");
        }
        UniverseSpec universe = keyOwners().checkUniverse(sharing, config.keys());
        return OpenUniverse.open(universe, drivers.apply(universe), parts, owner);
    }

    Driver newRingDriver(UniverseSpec universe) {
        return new RingDriver(universe, barLanes.choose());
    }

    /** Waiting lets go of this engine's monitor, which an opening holds. */
    @SuppressWarnings("WaitNotInLoop") // The standby is the loop.
    private synchronized void pauseStandby() {
        try {
            wait(STANDBY_PAUSE_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the standby was interrupted", e);
        }
        if (closed) {
            throw new IllegalStateException("the engine has stopped");
        }
    }

    private void changeAnalytics(Runnable change) {
        List<Runnable> atOnce = new ArrayList<>();
        boolean warms = false;
        synchronized (this) {
            List<InstalledAnalytic> before = analytics.serving();
            change.run();
            List<InstalledAnalytic> after = analytics.serving();
            before.stream().filter(installed -> !after.contains(installed)).forEach(InstalledAnalytic::markGone);
            for (OpenUniverse universe : names().universes()) {
                universe.driver().core().dropGoneAnalytics();
                for (InstalledAnalytic arrival : after.stream()
                        .filter(installed -> !before.contains(installed))
                        .toList()) {
                    if (universe.driver().core().hasBars()) {
                        warmUps.add(() -> universe.attach(arrival));
                        warms = true;
                    } else {
                        atOnce.add(() -> universe.attach(arrival));
                    }
                }
            }
        }
        atOnce.forEach(Runnable::run);
        if (warms) {
            warmUps.await();
        }
    }
}
