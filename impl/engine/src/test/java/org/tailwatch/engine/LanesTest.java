package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.Bar;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;

/** Several bar lanes and fit threads. Each test that needs two threads would hang with one. */
class LanesTest extends EngineFixture {
    @Test
    void universesOnTwoLanesRunAtOnceAndGiveWhatOneLaneGives() {
        CyclicBarrier bothLanes = new CyclicBarrier(2);
        Set<String> threads = ConcurrentHashMap.newKeySet();
        Map<String, List<Seen>> onTwo = run(2, () -> {
            threads.add(Thread.currentThread().getName());
            await(bothLanes);
        });
        assertThat(threads).containsExactlyInAnyOrder("tailwatch-bar-lane", "tailwatch-bar-lane-2");
        assertThat(onTwo).hasSize(2).isEqualTo(run(1, () -> {}));
    }

    @Test
    void aUniverseTakesTheLaneThatHasTheFewest() {
        Map<String, String> lanes = new ConcurrentHashMap<>();
        restart(Map.of("bar.lanes", 3), provider("lane", context -> {
            String name = context.bookName();
            return bar -> lanes.put(name, Thread.currentThread().getName());
        }));
        for (String name : List.of("a", "b", "c", "d", "e", "f")) {
            RingBook ring = engine.openRing(config("name=" + name));
            ring.offer(nextBar(1, 1));
            ring.offer(nextBar(2, 1));
        }
        while (readings.size() < 12) {
            assertThat(engine.poll(this, 1)).isLessThanOrEqualTo(1);
        }
        assertThat(lanes.values().stream()
                        .collect(Collectors.groupingBy(name -> name, Collectors.counting()))
                        .values())
                .containsExactly(2L, 2L, 2L);
    }

    @Test
    void twoFitThreadsComputeOneUniversesFitsSideBySide() {
        CyclicBarrier bothThreads = new CyclicBarrier(2);
        // A lone thread would be given up before the lane added another beside it.

        restart(
                Map.of("fit.threads", 2, "fit.timeout", "PT1.5S"),
                meeting("first", bothThreads),
                meeting("second", bothThreads));
        open("fit.wait=true");
        next(1, 1);
        Seen reading = next(2, 1);
        assertThat(List.of(reading.value("first"), reading.value("second"))).containsExactlyInAnyOrder(0.0, 1.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bar.lanes", "fit.threads"})
    void thereIsAtLeastOneOfEach(String key) {
        assertThatThrownBy(() -> EmbeddedEngine.start(Map.of(key, 0), List.of()))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(key + "=0");
    }

    private Map<String, List<Seen>> run(int lanes, Runnable onBar) {
        restart(Map.of("bar.lanes", lanes), column("twice", bar -> {
            onBar.run();
            return 2 * bar.logReturn(0);
        }));
        List<RingBook> rings = List.of(engine.openRing(config("name=east")), engine.openRing(config("name=west")));
        Random random = new Random(1);
        for (int bar = 0; bar < 200; bar++) {
            for (RingBook ring : rings) {
                assertThat(ring.offer(new Bar().set(300_000L * bar, new double[] {100 + random.nextGaussian(), 1})))
                        .isEqualTo(OfferStatus.QUEUED);
            }
        }
        Map<String, List<Seen>> seen = new HashMap<>();
        ReadingListener listener = new ReadingListener() {
            @Override
            public void onReading(Reading reading) {
                seen.computeIfAbsent(reading.book(), unused -> new ArrayList<>())
                        .add(Seen.of(reading));
            }

            @Override
            public void onSignal(Signal signal) {}
        };
        while (seen.values().stream().mapToInt(List::size).sum() < 400) {
            engine.poll(listener, 7);
        }
        return seen;
    }

    private void restart(Map<String, ?> keys, AnalyticProvider... providers) {
        engine.close();
        engine = EmbeddedEngine.start(keys, List.of(providers));
    }

    /** Its fit's result is its place at the barrier. */
    private static AnalyticProvider meeting(String name, CyclicBarrier barrier) {
        return provider(name, context -> {
            Column column = context.column(name);
            FitHandle fit = context.fit(new Fit() {
                @Override
                public void capture() {}

                @Override
                public double[] compute() {
                    return new double[] {await(barrier)};
                }

                @Override
                public void install(double[] result) {
                    column.set(result[0]);
                }
            });
            return bar -> fit.request();
        });
    }

    private static int await(CyclicBarrier barrier) {
        try {
            return barrier.await(30, TimeUnit.SECONDS);
        } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
            throw new IllegalStateException(e);
        }
    }
}
