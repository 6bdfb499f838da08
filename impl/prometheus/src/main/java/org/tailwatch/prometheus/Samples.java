package org.tailwatch.prometheus;

import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tailwatch.api.monitor.BarLatency;

/** Gathers one scrape's numbers by metric, as the client wants them. */
final class Samples {
    static final double NS_PER_SECOND = 1e9;

    private final Map<Metric, Map<Labels, Double>> values = new EnumMap<>(Metric.class);
    private final HistogramSnapshot.Builder latencies = HistogramSnapshot.builder()
            .name("tailwatch_bar_duration_seconds")
            .help("The time of a live bar with all the universe's books, without its wait in the bar ring");

    void add(Metric metric, Labels labels, double value) {
        values.computeIfAbsent(metric, unused -> new LinkedHashMap<>()).put(labels, value);
    }

    /** Every state has its series, so that an alert never has to tell a missing one from 0. */
    <E extends Enum<E>> void addState(Metric metric, Labels labels, String label, E current) {
        for (E state : current.getDeclaringClass().getEnumConstants()) {
            add(metric, labels.add(label, state.name().toLowerCase(Locale.ROOT)), state == current ? 1 : 0);
        }
    }

    void addLatency(Labels labels, BarLatency latency) {
        ClassicHistogramBuckets.Builder buckets = ClassicHistogramBuckets.builder();
        for (BarLatency.Bucket bucket : latency.buckets()) {
            buckets.bucket(
                    bucket.upToNs() == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : bucket.upToNs() / NS_PER_SECOND,
                    bucket.bars());
        }
        latencies.dataPoint(HistogramSnapshot.HistogramDataPointSnapshot.builder()
                .labels(labels)
                .classicHistogramBuckets(buckets.build())
                .sum(latency.totalNs() / NS_PER_SECOND)
                .build());
    }

    MetricSnapshots snapshots() {
        List<MetricSnapshot> snapshots = new ArrayList<>(List.of(latencies.build()));
        values.forEach((metric, points) ->
                snapshots.add(metric.type == Metric.Type.COUNTER ? counter(metric, points) : gauge(metric, points)));
        return new MetricSnapshots(snapshots);
    }

    private static MetricSnapshot counter(Metric metric, Map<Labels, Double> points) {
        CounterSnapshot.Builder counter =
                CounterSnapshot.builder().name(metric.fullName()).help(metric.help);
        points.forEach((labels, value) -> counter.dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                .labels(labels)
                .value(value)
                .build()));
        return counter.build();
    }

    private static MetricSnapshot gauge(Metric metric, Map<Labels, Double> points) {
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name(metric.fullName()).help(metric.help);
        points.forEach((labels, value) -> gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                .labels(labels)
                .value(value)
                .build()));
        return gauge.build();
    }
}
