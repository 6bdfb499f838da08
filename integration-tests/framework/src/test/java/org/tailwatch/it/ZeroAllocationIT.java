package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.reference.SimulatedFeed;

/** Counts the bytes that the bar lane allocates inside Felix, over days that hold every kind of event. */
@Timeout(300)
@SuppressWarnings("ThreadPriorityCheck") // A wait that spins would take the core that it is waiting for.
class ZeroAllocationIT {

    private static final long TO_YEARS_WITH_DAYLIGHT_SAVING_MS =
            Duration.ofDays(224 * 365).toMillis();
    private static final int INSTRUMENTS = 16;
    private static final double[] POSITIONS = {1e6, 2e6, 4e7, 1e6, -1e6, 0};
    private static final int CYCLE_DAYS = 130;
    private static final int MAX_CYCLES = 12;

    private final SimulatedFeed feed = new SimulatedFeed(INSTRUMENTS, CYCLE_DAYS, 1);
    private final double[] prices = new double[INSTRUMENTS + 1];
    private final Bar bar = new Bar();
    private final Counts counts = new Counts();
    private long sent;

    @TempDir
    Path journal;

    @ParameterizedTest
    @CsvSource({"adaptive, true", "historical, false", "t, false"})
    void theDirectCallAllocatesNothing(String model, boolean waitsForFits) throws Exception {
        assumeTrue(!model.equals("t") || Boolean.getBoolean("slow"), "it takes two minutes, and runs with -Dslow=true");
        try (FelixHost felix = FelixHost.start()) {
            DirectBook book = felix.service(Engine.class).openDirect(config(model, waitsForFits));
            Runnable oneBar = () -> {
                trade(book);
                counts.onCheck(book.check("S2", sent % 200 == 0 ? -3e6 : 1e5));
                counts.onReading(book.onBar(nextBar(), counts));
                if (sent % SimulatedFeed.BARS_PER_DAY == 0) {
                    book.closeDay(counts);
                    while (counts.days < sent / SimulatedFeed.BARS_PER_DAY) {
                        book.pollFits(counts);
                        Thread.yield();
                    }
                }
            };
            assertNoAllocation(oneBar, waitsForFits, Thread.currentThread());
        }
    }

    @ParameterizedTest
    @CsvSource({"adaptive, false", "historical, true"})
    void theRingsAllocateNothingOnEitherSide(String model, boolean waitsForFits) throws Exception {
        try (FelixHost felix = FelixHost.start()) {
            Engine engine = felix.service(Engine.class);
            RingBook book = engine.openRing(config(model, waitsForFits));
            Thread lane = Allocations.barLane();
            // Here a day is closed by the next one's first bar.
            Runnable oneBar = () -> {
                trade(book);
                book.offerCheck(sent, "S2", sent % 200 == 0 ? -3e6 : 1e5);
                book.offer(nextBar());
                while (counts.readings < sent || counts.days < (sent - 1) / SimulatedFeed.BARS_PER_DAY) {
                    if (engine.poll(counts, 10) == 0) {
                        Thread.yield();
                    }
                }
            };
            assertNoAllocation(oneBar, waitsForFits, Thread.currentThread(), lane);
        }
    }

    @Test
    void theMeterSeesASingleSmallObject() {
        long before = Allocations.bytesOf(Thread.currentThread());
        counts.kept = new int[1];
        assertThat(Allocations.bytesOf(Thread.currentThread())).isGreaterThan(before);
        assertThat(counts.kept).hasSize(1);
    }

    /**
     * Every cycle holds every kind of event, so garbage of ours would show in each. Warm-up ends with the first cycle
     * that has none: until then the JVM now and then loads a class or a string on this thread, for a first use or a compilation.
     */
    private void assertNoAllocation(Runnable oneBar, boolean waitsForFits, Thread... threads) {
        long allocated = -1;
        for (int cycle = 0; cycle < MAX_CYCLES && allocated != 0; cycle++) {
            counts.resetEvents();
            long before = allocatedBytes(threads);
            for (int i = 0; i < CYCLE_DAYS * SimulatedFeed.BARS_PER_DAY; i++) {
                oneBar.run();
            }
            allocated = allocatedBytes(threads) - before;
        }
        assertThat(allocated).isZero();
        assertThat(counts.freshModels).as("model swaps").isGreaterThanOrEqualTo(CYCLE_DAYS - 2);
        assertThat(new long[] {
                    counts.liveJumps,
                    counts.dayJumps,
                    counts.dataQuality,
                    counts.refusals,
                    counts.breaches,
                    counts.clears,
                    counts.checksInBreach
                })
                .doesNotContain(0);
        // Without waiting, the day can be over before the targets for its last trade are ready.
        assertThat(counts.targets > 0 || !waitsForFits).isTrue();
    }

    private static long allocatedBytes(Thread[] threads) {
        long total = 0;
        for (Thread thread : threads) {
            total += Allocations.bytesOf(thread);
        }
        return total;
    }

    /** With no bandwidth, so that recalibrations are swapped in too. A book that does not wait has a journal. */
    private BookConfig config(String model, boolean waitsForFits) {
        Map<String, String> keys = new HashMap<>(feed.book("test", 4_000)
                .zone(ZoneId.of("America/New_York"))
                .set("mvar.model", model)
                .set("mvar.refresh.bars", 1_000)
                .set("breaks.shorten", true)
                .set("breaks.critical", 1)
                .set("fit.wait", waitsForFits)
                .set("har.window", 200)
                .set("selfexciting.particles", 64)
                .set("reallocate.cost.bp", 0)
                .set("limit.day.metric", "var_day")
                .set("limit.day.warn", 3e5)
                .set("limit.day.breach", 4e5)
                .set("limit.day.tighten", 0.5)
                .set("limit.forecast.metric", "har_S3")
                .set("limit.forecast.breach", 1)
                .build()
                .keys());
        keys.remove("multijump.bandwidth");
        if (!waitsForFits) {
            keys.put("journal.dir", journal.toString());
        }
        return BookConfig.of(keys);
    }

    /** Grows a position, turns it short, and closes it. */
    private void trade(Book book) {
        if (sent % 50 == 0) {
            book.setPosition("S1", POSITIONS[(int) (sent / 50 % POSITIONS.length)]);
        }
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
        long breaches;
        long clears;
        long targets;
        long checksInBreach;
        long freshModels;
        int lastFreshDay;
        int[] kept;

        void resetEvents() {
            liveJumps = 0;
            dayJumps = 0;
            dataQuality = 0;
            refusals = 0;
            breaches = 0;
            clears = 0;
            targets = 0;
            checksInBreach = 0;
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
            breaches += signal.kind().equals(Signal.LIMIT_BREACH) ? 1 : 0;
            clears += signal.kind().equals(Signal.LIMIT_CLEAR) ? 1 : 0;
            targets += signal.targetCount();
        }

        @Override
        public void onCheck(TradeCheck check) {
            checksInBreach += check.state() == LimitState.BREACH ? 1 : 0;
        }

        @Override
        public void onDay(Reading day) {
            days++;
        }
    }
}
