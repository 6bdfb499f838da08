package org.tailwatch.engine.monitor;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.LimitsView;
import org.tailwatch.api.Reading;
import org.tailwatch.api.Universe;
import org.tailwatch.api.monitor.BarLatency;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Health;
import org.tailwatch.api.monitor.LimitUse;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.config.Settings;
import org.tailwatch.engine.flight.PauseRelay;
import org.tailwatch.engine.handle.Driver;
import org.tailwatch.engine.handle.OpenNames;
import org.tailwatch.engine.handle.OpenUniverse;
import org.tailwatch.engine.handle.Owner;
import org.tailwatch.engine.handle.RingDriver;
import org.tailwatch.engine.support.BarTimes;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.engine.universe.Moment;
import org.tailwatch.engine.universe.Scope;

/** Shows an engine's open universes and books, and adds up their counters. */
public final class EngineMonitor implements Monitor, AutoCloseable {
    // A book in a shared universe has its universe's figure for these.
    private static final Set<Counter> OF_UNIVERSE =
            Set.of(Counter.BARS, Counter.REFUSALS, Counter.BACK_PRESSURE, Counter.WORST_BAR_NS);

    private final OpenNames names = new OpenNames(new Watcher());
    private final Counters own = new Counters();
    // A closed ring universe goes on counting until its queued bars are done.
    private final Set<Counters> counting = new HashSet<>(Set.of(own));
    private final Map<Counter, Long> ofFinished = new EnumMap<>(Counter.class);
    private final Owner nobody = new Owner();
    private final Beans beans;
    private final PauseRelay pauses;
    private final long slowBarNs;
    private volatile ToLongFunction<Counter> ringDepths = counter -> 0;

    public EngineMonitor(boolean usesJmx, Duration slowBar) {
        slowBarNs = TimeUnit.NANOSECONDS.convert(slowBar);
        beans = new Beans(usesJmx, new CountersBean(this::counter, this::health));
        pauses = new PauseRelay();
    }

    public OpenNames names() {
        return names;
    }

    /** For faults that belong to no universe. */
    public Counters ownCounters() {
        return own;
    }

    public void watchRings(ToLongFunction<Counter> depths) {
        ringDepths = depths;
    }

    @Override
    public List<Book> books() {
        return names.books();
    }

    @Override
    public List<Universe> universes() {
        return names.sharedUniverses().stream()
                .map(universe -> universe.viewFor(nobody))
                .toList();
    }

    @Override
    public Optional<String> universeOf(String book) {
        OpenUniverse universe = names.entry(book).universe();
        return universe.setup().spec().isPrivate() ? Optional.empty() : Optional.of(universe.name());
    }

    @Override
    public synchronized long counter(Counter counter) {
        if (counter == Counter.UNFORCED_BARS) {
            return names.universes().stream()
                    .mapToLong(EngineMonitor::unforcedBars)
                    .sum();
        }
        long total = ofFinished.getOrDefault(counter, 0L) + ringDepths.applyAsLong(counter);
        for (Counters counters : counting) {
            total = combine(counter, total, counters.get(counter));
        }
        return total;
    }

    @Override
    public long counter(String book, Counter counter) {
        return counterOf(names.entry(book), counter);
    }

    @Override
    public Optional<Reading> latestReading(String book) {
        return reading(book, Moment.LAST_BAR);
    }

    @Override
    public Optional<Reading> currentReading(String book) {
        return reading(book, Moment.NOW);
    }

    @Override
    public List<LimitUse> limits(String book) {
        return currentReading(book).map(reading -> usesOf(reading.limits())).orElseGet(() -> unjudged(keys(book)));
    }

    @Override
    public BarLatency barLatency(String book) {
        return names.entry(book).counters().barTimes().copy();
    }

    @Override
    public BookConfig keys(String book) {
        OpenNames.Entry entry = names.entry(book);
        return entry.universe().keysOf(entry.scopeId());
    }

    @Override
    public void close() {
        beans.close();
        pauses.close();
    }

    @Override
    public Health health() {
        HealthCheck check = new HealthCheck();
        names.universes().forEach(universe -> check.inspect(universe, scopeId -> true));
        return check.result();
    }

    @Override
    public Health health(String book) {
        return healthOf(names.entry(book));
    }

    private Health healthOf(OpenNames.Entry entry) {
        HealthCheck check = new HealthCheck();
        check.inspect(entry.universe(), scopeId -> scopeId == Scope.UNIVERSE_ID || scopeId == entry.scopeId());
        if (entry.universe().driver() instanceof RingDriver) {
            names.universes().stream()
                    .filter(other -> other != entry.universe() && other.driver() instanceof RingDriver)
                    .forEach(check::inspectThread);
        }
        return check.result();
    }

    private Optional<Reading> reading(String book, Moment moment) {
        OpenNames.Entry entry = names.entry(book);
        return entry.universe().driver().core().reading(entry.scopeId(), moment);
    }

    private static List<LimitUse> usesOf(LimitsView limits) {
        return IntStream.range(0, limits.count())
                .mapToObj(limit -> {
                    double use = limits.useOr(limit, Double.NaN);
                    return new LimitUse(
                            limits.name(limit),
                            limits.state(limit),
                            Double.isNaN(use) ? OptionalDouble.empty() : OptionalDouble.of(use));
                })
                .toList();
    }

    private static List<LimitUse> unjudged(BookConfig keys) {
        return LimitSpec.parseAll(new Settings(keys.keys())).stream()
                .map(limit -> new LimitUse(limit.name(), LimitState.UNKNOWN, OptionalDouble.empty()))
                .toList();
    }

    private static long counterOf(OpenNames.Entry entry, Counter counter) {
        Driver driver = entry.universe().driver();
        Counters counters =
                OF_UNIVERSE.contains(counter) ? driver.core().surroundings().counters() : entry.counters();
        return counter == Counter.UNFORCED_BARS
                ? unforcedBars(entry.universe())
                : counters.get(counter) + driver.depth(counter);
    }

    private synchronized void count(Counters added) {
        for (Counters finished : counting.stream().filter(Counters::isFinal).toList()) {
            counting.remove(finished);
            for (Counter counter : Counter.values()) {
                ofFinished.merge(counter, finished.get(counter), (total, more) -> combine(counter, total, more));
            }
        }
        counting.add(added);
    }

    private static long unforcedBars(OpenUniverse universe) {
        return universe.journal()
                .map(journal -> Math.max(0, journal.writtenBars() - journal.forcedBars()))
                .orElse(0L);
    }

    private static long combine(Counter counter, long total, long more) {
        return counter == Counter.FIT_AGE_BARS || counter == Counter.WORST_BAR_NS
                ? Math.max(total, more)
                : total + more;
    }

    private final class Watcher implements OpenNames.Watcher {
        @Override
        public void onOpened(OpenNames.Entry entry) {
            count(entry.counters());
            CountersBean bean = new CountersBean(counter -> counterOf(entry, counter), () -> healthOf(entry));
            if (entry.scopeId() != Scope.UNIVERSE_ID) {
                bean.addTable("Limits", () -> Tables.ofLimits(limits(entry.name())));
            }
            if (entry.scopeId() == Scope.UNIVERSE_ID
                    || entry.universe().setup().spec().isPrivate()) {
                BarTimes times = entry.counters().barTimes();
                times.reportTo(pauses, entry.name(), slowBarNs);
                bean.addTable("BarLatency", () -> Tables.ofLatency(times.copy()));
            }
            beans.add(typeOf(entry), entry.name(), bean);
        }

        @Override
        public void onClosed(OpenNames.Entry entry) {
            beans.remove(typeOf(entry), entry.name());
        }

        private static String typeOf(OpenNames.Entry entry) {
            return entry.scopeId() == Scope.UNIVERSE_ID ? "Universe" : "Book";
        }
    }
}
