package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.benchmarks.SimulatedFeed;
import org.tailwatch.host.felix.FelixHost;

/** Counts the bytes that the bar lane allocates inside Felix, over days that hold every kind of event. */
@Timeout(300)
class ZeroAllocationIT {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final long TO_YEARS_WITH_DAYLIGHT_SAVING_MS =
            Duration.ofDays(224 * 365).toMillis();
    private static final int INSTRUMENTS = 16;
    private static final int CYCLE_DAYS = 100;
    private static final int WARM_UP_DAYS = 3 * CYCLE_DAYS;
    private static final int MEASURED_DAYS = CYCLE_DAYS;

    private final SimulatedFeed feed = new SimulatedFeed(INSTRUMENTS, CYCLE_DAYS, 1);
    private final double[] prices = new double[INSTRUMENTS + 1];
    private final Bar bar = new Bar();
    private final Counts counts = new Counts();
    private long sent;

    @ParameterizedTest
    @CsvSource({"adaptive, true", "historical, false"})
    void theDirectCallAllocatesNothing(String model, boolean waitsForFits) throws Exception {
        try (FelixHost felix = FelixHost.start()) {
            DirectBook book = felix.service(Engine.class).openDirect(config(model, waitsForFits));
            Runnable oneBar = () -> {
                counts.onReading(book.onBar(nextBar(), counts));
                if (sent % SimulatedFeed.BARS_PER_DAY == 0) {
                    book.closeDay(counts);
                    while (counts.days < sent / SimulatedFeed.BARS_PER_DAY) {
                        book.pollFits(counts);
                    }
                }
            };
            assertNoAllocation(oneBar, Thread.currentThread());
        }
    }

    @ParameterizedTest
    @CsvSource({"adaptive, false", "historical, true"})
    void theRingsAllocateNothingOnEitherSide(String model, boolean waitsForFits) throws Exception {
        try (FelixHost felix = FelixHost.start()) {
            Engine engine = felix.service(Engine.class);
            RingBook book = engine.openRing(config(model, waitsForFits));
            Thread lane = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().equals("tailwatch-bar-lane"))
                    .findFirst()
                    .orElseThrow();
            // Here a day is closed by the next one's first bar.
            Runnable oneBar = () -> {
                book.offer(nextBar());
                while (counts.readings < sent || counts.days < (sent - 1) / SimulatedFeed.BARS_PER_DAY) {
                    engine.poll(counts, 10);
                }
            };
            assertNoAllocation(oneBar, Thread.currentThread(), lane);
        }
    }

    @Test
    void theMeterSeesASingleSmallObject() {
        long before = allocatedBytes(Thread.currentThread());
        counts.kept = new int[1];
        assertThat(allocatedBytes(Thread.currentThread())).isGreaterThan(before);
        assertThat(counts.kept).hasSize(1);
    }

    private void assertNoAllocation(Runnable oneBar, Thread... threads) {
        long allocated = 0;
        for (int days : new int[] {WARM_UP_DAYS, MEASURED_DAYS}) {
            counts.resetEvents();
            long before = allocatedBytes(threads);
            for (int i = 0; i < days * SimulatedFeed.BARS_PER_DAY; i++) {
                oneBar.run();
            }
            allocated = allocatedBytes(threads) - before;
        }
        assertThat(allocated).isZero();
        assertThat(counts.freshModels).as("model swaps").isGreaterThanOrEqualTo(MEASURED_DAYS - 2);
        assertThat(new long[] {counts.liveJumps, counts.dayJumps, counts.dataQuality, counts.refusals})
                .doesNotContain(0);
    }

    private static long allocatedBytes(Thread[] threads) {
        long total = 0;
        for (Thread thread : threads) {
            total += allocatedBytes(thread);
        }
        return total;
    }

    @SuppressWarnings("deprecation") // Thread.threadId() does not exist on JDK 17.
    private static long allocatedBytes(Thread thread) {
        return THREADS.getThreadAllocatedBytes(thread.getId());
    }

    /** With no bandwidth, so that recalibrations are swapped in too. */
    private BookConfig config(String model, boolean waitsForFits) {
        Map<String, String> keys = new HashMap<>(feed.book("test", 4_000)
                .zone(ZoneId.of("America/New_York"))
                .set("mvar.model", model)
                .set("fit.wait", waitsForFits)
                .set("har.window", 200)
                .build()
                .keys());
        keys.remove("multijump.bandwidth");
        return BookConfig.of(keys);
    }

    /** The feed, with a halt and a refused bar in each cycle. */
    private Bar nextBar() {
        Bar clean = feed.next();
        for (int i = 0; i < prices.length; i++) {
            prices[i] = clean.price(i);
        }
        long inCycle = sent++ % (CYCLE_DAYS * SimulatedFeed.BARS_PER_DAY);
        if (inCycle >= 1_000 && inCycle < 1_100) {
            prices[3] = Double.NaN;
        } else if (inCycle == 2_000) {
            prices[0] = -1;
        }
        return bar.set(clean.endTimeMs() + TO_YEARS_WITH_DAYLIGHT_SAVING_MS, prices);
    }

    private static final class Counts implements ReadingListener {
        long readings;
        long days;
        long liveJumps;
        long dayJumps;
        long dataQuality;
        long refusals;
        long freshModels;
        int lastFreshDay;
        int[] kept;

        void resetEvents() {
            liveJumps = 0;
            dayJumps = 0;
            dataQuality = 0;
            refusals = 0;
            freshModels = 0;
        }

        @Override
        public void onReading(Reading reading) {
            readings++;
            refusals += reading.barStatus() == BarStatus.ACCEPTED ? 0 : 1;
            if (reading.valueOr("fit_age_har", -1) == 0 && reading.epochDay() != lastFreshDay) {
                lastFreshDay = reading.epochDay();
                freshModels++;
            }
        }

        @Override
        public void onSignal(Signal signal) {
            liveJumps += signal.kind().equals(Signal.MULTI_JUMP) ? 1 : 0;
            dayJumps += signal.kind().equals(Signal.MULTI_JUMP_DAY) ? 1 : 0;
            dataQuality += signal.kind().equals(Signal.DATA_QUALITY) ? 1 : 0;
        }

        @Override
        public void onDay(Reading day) {
            days++;
        }
    }
}
