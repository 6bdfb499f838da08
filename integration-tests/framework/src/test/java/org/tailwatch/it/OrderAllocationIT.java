package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Columns;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Keys;
import org.tailwatch.api.Order;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.Signal;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.api.Verdict;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.reference.SimulatedFeed;

/** Counts the bytes that orders, fills, silences, advice and the typed views allocate inside Felix, on both sides of the rings. */
@Timeout(300)
@SuppressWarnings("ThreadPriorityCheck") // A wait that spins would take the core that it is waiting for.
class OrderAllocationIT implements ReadingListener {
    private static final int CYCLE_DAYS = 25;
    private static final int MAX_CYCLES = 20;
    private static final long BAR_MS = 300_000;

    private final SimulatedFeed feed = new SimulatedFeed(6, CYCLE_DAYS, 1);
    private final Order order = new Order();
    private final long[] verdicts = new long[Verdict.values().length];
    private long sent;
    private long readings;
    private long silences;
    private long advice;
    private double viewed;

    @TempDir
    Path journal;

    @Test
    void nothingIsAllocated() throws Exception {
        try (FelixHost felix = FelixHost.start()) {
            RingUniverse universe = felix.service(Engine.class)
                    .openRingUniverse(feed.book("market", 600)
                            .set(Keys.ANALYTICS, "mvar,var,multijump")
                            .set(Keys.REALLOCATE_COST_BP, 0)
                            .set(Keys.LOT_PREFIX + "S1", 10)
                            .set(Keys.FIT_WAIT, true)
                            .set(Keys.JOURNAL_DIR, journal)
                            .build());
            universe.openBook(BookConfig.builder("firm")
                    .limit("gross", Columns.GROSS_EXPOSURE, 4e6)
                    .limit("joint", Columns.MVAR_MEAN_LOSS, 1e6)
                    .build());
            Book desk = universe.openBook(BookConfig.builder("desk")
                    .parent("firm")
                    .limit("name", Columns.LARGEST_EXPOSURE, 2e6)
                    .set(Keys.limit("name", Keys.LIMIT_TIGHTEN), 0.2)
                    .limit("risk", Columns.VAR_DAY, 1e6)
                    .build());
            Thread lane = Allocations.barLane();
            long allocated = -1;
            for (int cycle = 0; cycle < 2 || (cycle < MAX_CYCLES && allocated != 0); cycle++) {
                Arrays.fill(verdicts, 0);
                silences = 0;
                advice = 0;
                long before = Allocations.bytesOf(Thread.currentThread()) + Allocations.bytesOf(lane);
                for (int bar = 0; bar < CYCLE_DAYS * SimulatedFeed.BARS_PER_DAY; bar++) {
                    trade(universe, desk);
                }
                allocated = Allocations.bytesOf(Thread.currentThread()) + Allocations.bytesOf(lane) - before;
            }

            assertThat(allocated).isZero();
            assertThat(verdicts).doesNotContain(0);
            assertThat(new long[] {silences, advice}).doesNotContain(0);
            assertThat(viewed).isPositive();
        }
    }

    @Override
    public void onReading(Reading reading) {
        readings++;
        viewed += reading.valueAtRisk().dayOr(0)
                + reading.mvar().meanLossOr(0)
                + reading.har().varianceOr(1, 5, 0)
                + reading.cmvar().stressCount()
                + reading.multiJump().statisticOr(0)
                + reading.limits().worst().name().length();
    }

    @Override
    public void onSignal(Signal signal) {
        silences += signal.kind().equals(Signal.FEED_SILENT) ? 1 : 0;
        advice += signal.kind().equals(Signal.REALLOCATE) ? 1 : 0;
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // It only numbers the counts.
    public void onCheck(TradeCheck check) {
        verdicts[check.verdict().ordinal()]++;
    }

    private void trade(RingUniverse universe, Book desk) {
        Bar bar = feed.next();
        long nowMs = bar.endTimeMs();
        universe.offer(bar);
        desk.beginBatch(nowMs);
        desk.setPosition("S0", sent % 100 == 0 ? 3e6 : 1e6);
        desk.setQuantity(nowMs, "S1", 5e5 / bar.price(1));
        desk.endBatch();
        universe.offerCheck(
                desk,
                order.set(++sent, nowMs).amount("S0", -1e4).quantity("S1", 10).holdUntil(nowMs + 3 * BAR_MS));
        universe.offerFill(desk, order.set(sent, nowMs).amount("S0", -5e3).quantity("S1", 5, bar.price(1)));
        universe.offerCheck(desk, order.set(Order.NO_ID, nowMs).amount("S1", 9e6));
        if (sent % 7 == 0) {
            desk.cancel(sent);
        }
        if (sent % 500 == 0) {
            universe.offerTime(nowMs + 3 * BAR_MS);
            universe.offerCheck(desk, order.set(Order.NO_ID, nowMs));
        }
        while (readings < 3 * sent) {
            if (universe.poll(this, 10) == 0) {
                Thread.yield();
            }
        }
    }
}
