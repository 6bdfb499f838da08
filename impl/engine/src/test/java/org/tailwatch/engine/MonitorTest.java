package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.TabularData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.monitor.BarLatency;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.engine.support.Counters;

class MonitorTest extends EngineFixture {
    @Test
    void aBooksCountersAreInTheApiAndInJmxAndStayInTheEnginesTotal() throws JMException {
        engine.addAnalytic(column("faulty", bar -> bar.logReturn(99)));
        open("name=a,\"b\"", "stale.bars=2");
        IntStream.range(0, 4).forEach(bar -> next(1, 1));
        next(-1, 1);
        Monitor monitor = engine.monitor();
        assertThat(Stream.of(Counter.BARS, Counter.REFUSALS, Counter.ERRORS, Counter.SIGNALS)
                        .map(counter -> monitor.counter(book.name(), counter)))
                .containsExactly(4L, 1L, 3L, 2L);
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        ObjectName name = new ObjectName("org.tailwatch:type=Book,name=" + ObjectName.quote(book.name()));
        assertThat(server.getMBeanInfo(name).getAttributes()).hasSize(Counter.values().length + 5);
        assertThat((Long) server.getAttribute(name, "WorstBarNs"))
                .isPositive()
                .isEqualTo(monitor.counter(Counter.WORST_BAR_NS));

        book.close();
        open();
        next(1, 1);
        assertThat(server.isRegistered(name)).isFalse();
        assertThat(server.getAttribute(new ObjectName("org.tailwatch:type=Engine"), "Bars"))
                .isEqualTo(5L);
        try (EmbeddedEngine second = EmbeddedEngine.start()) {
            assertThat(server.getAttribute(new ObjectName("org.tailwatch:type=Engine,engine=2"), "Bars"))
                    .isEqualTo(second.monitor().counter(Counter.BARS));
        }
        engine.close();
        assertThat(server.queryNames(new ObjectName("org.tailwatch:*"), null)).isEmpty();
    }

    @Test
    void limitsAndLatenciesAreTablesOfNumbersInJmx() throws JMException {
        open("limit.gross.metric=gross_exposure", "limit.gross.breach=1000000");
        assertThat(row("Limits", "gross").getAll(new String[] {"state", "level", "use"}))
                .containsExactly("UNKNOWN", 2, Double.NaN);
        next(1, 1);
        next(2, 2);
        assertThat(row("Limits", "gross").getAll(new String[] {"state", "level", "use"}))
                .containsExactly("BREACH", 3, 2.0);
        assertThat(row("BarLatency", "+Inf").get("bars")).isEqualTo(2L);
        assertThat(row("BarLatency", "4.194304").get("bars")).isEqualTo(2L);
    }

    @ParameterizedTest
    @CsvSource({"0, 1000", "1000, 1000", "1001, 2000", "4194304000, 4194304000", "4194304001, 9223372036854775807"})
    void aBarIsCountedInTheFirstBucketThatItFits(long tookNs, long boundNs) {
        Counters counters = new Counters();
        counters.onBar(true, tookNs);
        assertThat(counters.barTimes().copy().buckets())
                .filteredOn(bucket -> bucket.bars() > 0)
                .containsExactly(new BarLatency.Bucket(boundNs, 1));
    }

    @Test
    void aHostThatDoesNotPollShowsAsBackPressureAndDepth() {
        RingBook ring = engine.openRing(config());
        while (engine.monitor().counter(Counter.READING_RING_BYTES) < 4_000) {
            ring.offer(nextBar(1, 1));
        }
        while (ring.offer(nextBar(1, 1)) == OfferStatus.QUEUED) {}
        assertThat(engine.monitor().counter("book", Counter.BACK_PRESSURE)).isPositive();
        while (engine.monitor().counter("book", Counter.BAR_RING_BYTES) < 3_000) {
            ring.offer(nextBar(1, 1));
        }
    }

    @Test
    void theFitAgeGrowsUntilAFitSucceeds() {
        AtomicBoolean fails = new AtomicBoolean(true);
        engine.addAnalytic(provider("fitted", context -> {
            FitHandle fit = context.fit(new Fit() {
                @Override
                public void capture() {}

                @Override
                public double[] compute() {
                    return new double[fails.get() ? -1 : 0];
                }

                @Override
                public void install(double[] result) {}
            });
            return bar -> fit.request();
        }));
        open("fit.wait=true");
        IntStream.rangeClosed(1, 7).forEach(bar -> next(bar, bar));
        assertThat(engine.monitor().counter(Counter.FIT_AGE_BARS)).isEqualTo(5);
        fails.set(false);
        next(8, 8);
        assertThat(engine.monitor().counter(Counter.FIT_AGE_BARS)).isZero();
    }

    @Test
    void anotherThreadNeverSeesHalfAReading() throws Exception {
        engine.addAnalytic(column("first", bar -> (double) bar.endTimeMs()));
        engine.addAnalytic(column("second", bar -> (double) bar.endTimeMs()));
        open();
        assertThat(engine.monitor().latestReading("book")).isEmpty();
        next(1, 1);
        next(2, 2);
        CompletableFuture<Void> looks = CompletableFuture.runAsync(() -> {
            for (int look = 0; look < 500; look++) {
                Reading seen = engine.monitor().latestReading("book").orElseThrow();
                assertThat(seen.valueOr("first", 0))
                        .isEqualTo(seen.valueOr("second", 1))
                        .isEqualTo((double) seen.endTimeMs());
            }
        });
        while (!looks.isDone()) {
            book.onBar(nextBar(1, 1), SignalListener.IGNORE);
        }
        looks.get();
    }

    private static CompositeData row(String table, String key) throws JMException {
        Object rows = ManagementFactory.getPlatformMBeanServer()
                .getAttribute(new ObjectName("org.tailwatch:type=Book,name=\"book\""), table);
        return ((TabularData) rows).get(new Object[] {key});
    }
}
