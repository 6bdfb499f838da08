package org.tailwatch.prometheus;

import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import org.tailwatch.api.monitor.Monitor;

/**
 * An engine's limits, health, bar latency and counters, for a Prometheus registry:
 *
 * <pre>{@code
 * PrometheusRegistry.defaultRegistry.register(new TailwatchCollector(monitor));
 * }</pre>
 *
 * <p>It keeps nothing: each scrape reads the universes and books that are open then, on the scraping thread, and holds up no
 * bar. In an OSGi framework, unregister it when the {@link Monitor} service goes.
 */
public final class TailwatchCollector implements MultiCollector {
    private final Monitor monitor;

    /** Collects from the engine that this monitor shows. */
    public TailwatchCollector(Monitor monitor) {
        this.monitor = monitor;
    }

    @Override
    public MetricSnapshots collect() {
        return new Scrape(monitor).read();
    }
}
