package org.tailwatch.prometheus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Columns;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.engine.EmbeddedEngine;

/** A real engine, scraped by the client's own registry and written out by its own writer. */
@Timeout(20)
class TailwatchCollectorTest {
    private static final ReadingListener UNHEARD = new ReadingListener() {
        @Override
        public void onReading(Reading reading) {}

        @Override
        public void onSignal(Signal signal) {}
    };

    private final EmbeddedEngine engine = EmbeddedEngine.start(Map.of("jmx", false), List.of());
    private final PrometheusRegistry registry = new PrometheusRegistry();
    private long endTimeMs;

    @BeforeEach
    void register() {
        registry.register(new TailwatchCollector(engine.monitor()));
    }

    @AfterEach
    void stop() {
        engine.close();
    }

    @Test
    void aLimitIsUnknownUntilItIsJudgedAndThenFollowsEachTrade() throws IOException {
        DirectUniverse universe = openUniverse();
        Book desk = universe.openBook(desk("desk"));
        String limit = "{book=\"desk\",limit=\"gross\",";
        String use = "tailwatch_limit_use_ratio" + limit + "universe=\"us\"}";
        String state = "tailwatch_limit_state" + limit + "state=\"%s\",universe=\"us\"}";
        assertThat(Page.of(registry))
                .containsEntry(state.replace("%s", "unknown"), 1.0)
                .containsEntry(state.replace("%s", "ok"), 0.0)
                .doesNotContainKey(use);

        send(universe, 2);
        assertThat(Page.of(registry))
                .containsEntry(state.replace("%s", "ok"), 1.0)
                .containsEntry(use, 0.25);

        desk.setPosition("B", -1_250);
        assertThat(Page.of(registry))
                .containsEntry(state.replace("%s", "breach"), 1.0)
                .containsEntry(state.replace("%s", "ok"), 0.0)
                .containsEntry(use, 1.5);

        desk.close();
        assertThat(Page.of(registry).keySet()).noneMatch(series -> series.contains("desk"));
    }

    @Test
    void barsAreCountedOnceForAUniverseAndItsFaultsForTheBookThatHasThem() throws IOException {
        engine.addAnalytic(analytic(bar -> {
            throw new IllegalStateException("a faulty analytic");
        }));
        DirectUniverse universe = openUniverse();
        universe.openBook(BookConfig.of(Map.of("name", "sound", "analytics", "")));
        universe.openBook(desk("faulty"));
        send(universe, 4);
        universe.onBar(new Bar().set(endTimeMs, new double[] {1, 1}), UNHEARD);

        Map<String, Double> scraped = Page.of(registry);
        assertThat(scraped.keySet())
                .filteredOn(series -> series.startsWith("tailwatch_bars_total"))
                .hasSize(1);
        assertThat(scraped)
                .containsEntry("tailwatch_bars_total{universe=\"us\"}", 4.0)
                .containsEntry("tailwatch_refusals_total{universe=\"us\"}", 1.0)
                .containsEntry("tailwatch_errors_total{book=\"faulty\",universe=\"us\"}", 3.0)
                .containsEntry("tailwatch_errors_total{book=\"sound\",universe=\"us\"}", 0.0)
                .containsEntry("tailwatch_engine_errors_total", 3.0)
                .containsEntry("tailwatch_health{book=\"faulty\",status=\"degraded\",universe=\"us\"}", 1.0)
                .containsEntry("tailwatch_health{book=\"sound\",status=\"ok\",universe=\"us\"}", 1.0)
                .containsEntry("tailwatch_engine_health{status=\"degraded\"}", 1.0)
                .containsEntry("tailwatch_bar_duration_seconds_count{universe=\"us\"}", 5.0);
        assertThat(Stream.of(Counter.values()).map(counter -> counter.name().replace("_NS", "_SECONDS")))
                .isSubsetOf(Stream.of(Metric.values()).map(Metric::name).toList());
    }

    @Test
    void theHistogramOfOneBarHasItsTime() throws IOException {
        send(openUniverse(), 1);
        Map<String, Double> scraped = Page.of(registry);
        double seconds = engine.monitor().counter(Counter.WORST_BAR_NS) * 1e-9;
        assertThat(scraped.get("tailwatch_bar_duration_seconds_sum{universe=\"us\"}"))
                .isEqualTo(scraped.get("tailwatch_worst_bar_seconds{universe=\"us\"}"))
                .isCloseTo(seconds, within(1e-12));
        List<String> buckets = scraped.keySet().stream()
                .filter(series -> series.contains("_bucket"))
                .toList();
        assertThat(buckets).hasSize(24).allSatisfy(series -> {
            double bound = Double.parseDouble(
                    series.replaceAll(".*le=\"(.*?)\".*", "$1").replace("+Inf", "Infinity"));
            assertThat(scraped.get(series)).isEqualTo(seconds <= bound ? 1 : 0);
        });
    }

    @Test
    void aPrivateBookIsItsOwnUniverseAndItsNameStaysOneLabel() throws IOException {
        DirectBook book = engine.openDirect(BookConfig.builder("dësk\"} 9 \\n,x=\"")
                .symbols("A", "B")
                .limit("gross", Columns.GROSS_EXPOSURE, 1_000)
                .build());
        String name = "\"dësk\\\"} 9 \\\\n,x=\\\"\"";
        assertThat(Page.of(registry))
                .containsEntry(
                        "tailwatch_limit_state{book=" + name + ",limit=\"gross\",state=\"unknown\",universe=" + name
                                + "}",
                        1.0);
        book.onBar(new Bar().set(0, new double[] {1, 1}), SignalListener.IGNORE);
        assertThat(Page.of(registry)).containsEntry("tailwatch_bars_total{universe=" + name + "}", 1.0);
    }

    /** A second's wait for each of the books would run into the time limit. */
    @Test
    void aStuckUniverseIsScrapedAsFailedWithItsLimitsUnknown() throws Exception {
        CompletableFuture<Void> isInside = new CompletableFuture<>();
        CompletableFuture<Void> mayGoOn = new CompletableFuture<>();
        engine.addAnalytic(analytic(bar -> {
            isInside.complete(null);
            mayGoOn.join();
        }));
        DirectUniverse universe = openUniverse();
        universe.openBooks(IntStream.range(0, 30).mapToObj(k -> desk("d" + k)).toList());
        CompletableFuture<Void> feed = CompletableFuture.runAsync(() -> send(universe, 2));
        isInside.get();
        try {
            assertThat(Page.of(registry))
                    .containsEntry("tailwatch_health{book=\"d29\",status=\"failed\",universe=\"us\"}", 1.0)
                    .containsEntry(
                            "tailwatch_limit_state{book=\"d29\",limit=\"gross\",state=\"unknown\",universe=\"us\"}",
                            1.0);
        } finally {
            mayGoOn.complete(null);
        }
        feed.get();
        assertThat(Page.of(registry))
                .containsEntry("tailwatch_engine_health{status=\"ok\"}", 1.0)
                .containsEntry("tailwatch_limit_use_ratio{book=\"d29\",limit=\"gross\",universe=\"us\"}", 0.25);
    }

    @Test
    void booksThatOpenAndCloseDuringAScrapeDoNotFailIt() throws Exception {
        DirectUniverse universe = openUniverse();
        send(universe, 2);
        CompletableFuture<Void> changes = CompletableFuture.runAsync(() -> IntStream.range(0, 200)
                .forEach(round -> universe.openBook(desk("passing")).close()));
        do {
            assertThat(Page.of(registry)).containsEntry("tailwatch_bars_total{universe=\"us\"}", 2.0);
        } while (!changes.isDone());
        changes.get();
    }

    private DirectUniverse openUniverse() {
        return engine.openDirectUniverse(BookConfig.builder("us")
                .symbols("A", "B")
                .bar(Duration.ofMinutes(5))
                .build());
    }

    private static BookConfig desk(String name) {
        return BookConfig.builder(name)
                .position("A", 250)
                .limit("gross", Columns.GROSS_EXPOSURE, 1_000)
                .build();
    }

    private static AnalyticProvider analytic(Analytic work) {
        return new AnalyticProvider() {
            @Override
            public String name() {
                return "own";
            }

            @Override
            public Analytic create(AnalyticContext context) {
                return work;
            }
        };
    }

    private void send(DirectUniverse universe, int bars) {
        for (int bar = 0; bar < bars; bar++) {
            endTimeMs += Duration.ofMinutes(5).toMillis();
            universe.onBar(new Bar().set(endTimeMs, new double[] {100 + bar, 50 + bar}), UNHEARD);
        }
    }
}
