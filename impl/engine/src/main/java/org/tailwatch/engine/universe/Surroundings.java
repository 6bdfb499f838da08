package org.tailwatch.engine.universe;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.tailwatch.api.ConfigException;
import org.tailwatch.engine.analytic.InstalledAnalytic;
import org.tailwatch.engine.output.ReadingShape;
import org.tailwatch.engine.support.Counters;

/**
 * What a universe takes from its engine, and keeps when it is rebuilt.
 *
 * @param analytics those that are installed now, in the order of their names
 * @param onFitComputed called on the fit lane when {@link UniverseCore#pollFits} has something to do
 * @param requireFit throws a {@link ConfigException} for a reading that could not be delivered
 * @param bookCounters those of a shared universe's books, by id
 */
public record Surroundings(
        Supplier<List<InstalledAnalytic>> analytics,
        Runnable onFitComputed,
        Consumer<ReadingShape> requireFit,
        Counters counters,
        Map<Integer, Counters> bookCounters,
        FeedClock clock) {
    public Surroundings(
            Supplier<List<InstalledAnalytic>> analytics, Runnable onFitComputed, Consumer<ReadingShape> requireFit) {
        this(analytics, onFitComputed, requireFit, new Counters(), new ConcurrentHashMap<>(), new FeedClock());
    }

    /** For a universe that is only replayed. */
    public static Surroundings of(List<InstalledAnalytic> analytics) {
        return new Surroundings(() -> analytics, () -> {}, shape -> {});
    }

    public Optional<InstalledAnalytic> find(String provider) {
        return analytics.get().stream()
                .filter(installed -> installed.name().equals(provider))
                .findFirst();
    }

    /** Forgets what a recovery has counted. */
    public void resetCounters() {
        counters.reset();
        bookCounters.values().forEach(Counters::reset);
    }

    /** A shared universe's book has closed. */
    public void forgetBook(int id) {
        Optional.ofNullable(bookCounters.remove(id)).ifPresent(Counters::markFinal);
    }

    Counters countersOfBook(int id) {
        return bookCounters.computeIfAbsent(id, unused -> new Counters(counters));
    }
}
