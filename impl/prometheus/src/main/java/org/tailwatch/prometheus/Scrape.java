package org.tailwatch.prometheus;

import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.tailwatch.api.Book;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Universe;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Health;
import org.tailwatch.api.monitor.LimitUse;
import org.tailwatch.api.monitor.Monitor;

/** One reading of an engine. Nothing is counted twice, so that a sum over any label is right. Names are only ever label values. */
final class Scrape {
    private static final Map<Counter, Metric> OF_UNIVERSE = Map.of(
            Counter.BARS, Metric.BARS,
            Counter.REFUSALS, Metric.REFUSALS,
            Counter.BACK_PRESSURE, Metric.BACK_PRESSURE,
            Counter.BAR_RING_BYTES, Metric.BAR_RING_BYTES,
            Counter.READING_RING_BYTES, Metric.READING_RING_BYTES,
            Counter.UNFORCED_BARS, Metric.UNFORCED_BARS);
    private static final Map<Counter, Metric> OF_EACH = Map.of(
            Counter.SIGNALS, Metric.SIGNALS, Counter.ERRORS, Metric.ERRORS, Counter.FIT_AGE_BARS, Metric.FIT_AGE_BARS);

    private final Monitor monitor;
    private final Health.Status ofEngine;
    private final Samples samples = new Samples();
    private final Set<String> seen = new HashSet<>();

    Scrape(Monitor monitor) {
        this.monitor = monitor;
        ofEngine = monitor.health().status();
    }

    MetricSnapshots read() {
        samples.addState(Metric.ENGINE_HEALTH, Labels.EMPTY, "status", ofEngine);
        samples.add(Metric.ENGINE_ERRORS, Labels.EMPTY, (double) monitor.counter(Counter.ERRORS));
        for (Universe universe : monitor.universes()) {
            readOnce(universe.name(), name -> {
                readUniverse(name);
                readOwnFigures(name, Labels.of("universe", name, "book", ""));
            });
        }
        for (Book book : monitor.books()) {
            readOnce(book.name(), this::readBook);
        }
        return samples.snapshots();
    }

    private void readOnce(String name, Consumer<String> reader) {
        try {
            if (seen.add(name)) {
                reader.accept(name);
            }
        } catch (ConfigException closedMeanwhile) {
            // What was read of it is true, and the next scrape leaves it out.
        }
    }

    private void readBook(String name) {
        Optional<String> universe = monitor.universeOf(name);
        if (universe.isEmpty()) {
            readUniverse(name);
        }
        Labels labels = Labels.of("universe", universe.orElse(name), "book", name);
        readOwnFigures(name, labels);
        for (LimitUse limit : monitor.limits(name)) {
            Labels ofLimit = labels.add("limit", limit.name());
            samples.addState(Metric.LIMIT_STATE, ofLimit, "state", limit.state());
            limit.use().ifPresent(use -> samples.add(Metric.LIMIT_USE_RATIO, ofLimit, use));
        }
    }

    private void readUniverse(String name) {
        Labels labels = Labels.of("universe", name);
        readCounters(name, labels, OF_UNIVERSE);
        samples.add(
                Metric.WORST_BAR_SECONDS, labels, monitor.counter(name, Counter.WORST_BAR_NS) / Samples.NS_PER_SECOND);
        samples.addLatency(labels, monitor.barLatency(name));
    }

    private void readOwnFigures(String name, Labels labels) {
        readCounters(name, labels, OF_EACH);
        // Asking goes through all of a universe's books, so it is left out while the whole engine is well.
        Health.Status status =
                ofEngine == Health.Status.OK ? ofEngine : monitor.health(name).status();
        samples.addState(Metric.HEALTH, labels, "status", status);
    }

    private void readCounters(String name, Labels labels, Map<Counter, Metric> metrics) {
        metrics.forEach((counter, metric) -> samples.add(metric, labels, (double) monitor.counter(name, counter)));
    }
}
