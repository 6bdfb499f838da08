package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.Book;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.Signal;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.api.Universe;
import org.tailwatch.host.felix.FelixHost;

/**
 * Counts the bytes that bars, trades and checks allocate inside Felix while a universe's instruments, books and keys change.
 * The call that makes a change allocates on its caller's thread, and is not counted. Taking the change up is.
 */
@Timeout(300)
@SuppressWarnings("ThreadPriorityCheck") // A wait that spins would take the core that it is waiting for.
class UniverseAllocationIT implements ReadingListener {
    private static final int MAX_CYCLES = 30;

    private long bars;
    private long universeReadings;
    private long lateReadings;
    private long checks;

    @TempDir
    Path journal;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theDirectCallAllocatesNothing(boolean isJournalled) throws Exception {
        try (FelixHost felix = FelixHost.start()) {
            ChangingDesk desk = desk(isJournalled);
            DirectUniverse universe = felix.service(Engine.class).openDirectUniverse(desk.universeKeys());
            Book book = universe.openBooks(desk.bookKeys()).get(2);
            assertNoAllocation(desk, universe, () -> 0, () -> {
                desk.trade(book);
                onCheck(universe.check(book, "S0", 1e5));
                universe.onBar(desk.nextBar(), this);
            });
        }
    }

    @Test
    void theRingsAllocateNothingOnEitherSide() throws Exception {
        try (FelixHost felix = FelixHost.start()) {
            ChangingDesk desk = desk(true);
            RingUniverse universe = felix.service(Engine.class).openRingUniverse(desk.universeKeys());
            Book book = universe.openBooks(desk.bookKeys()).get(2);
            Thread lane = Allocations.barLane();
            assertNoAllocation(desk, universe, () -> Allocations.bytesOf(lane), () -> {
                desk.trade(book);
                universe.offerCheck(bars, book, "S0", 1e5);
                universe.offer(desk.nextBar());
                while (universe.poll(this, 100) > 0 || universeReadings < bars) {
                    Thread.yield();
                }
            });
        }
    }

    @Override
    public void onReading(Reading reading) {
        universeReadings += reading.book().equals("market") ? 1 : 0;
        lateReadings += reading.book().equals("late") && reading.valueOr("var_day", 0) > 0 ? 1 : 0;
    }

    @Override
    public void onSignal(Signal signal) {}

    @Override
    public void onCheck(TradeCheck check) {
        checks++;
    }

    private ChangingDesk desk(boolean isJournalled) {
        return new ChangingDesk(isJournalled ? Map.of("journal.dir", journal.toString()) : Map.of("fit.wait", "true"));
    }

    /** Every cycle after the first has every change. Warm-up ends with the first that has no garbage, as in {@link ZeroAllocationIT}. */
    private void assertNoAllocation(ChangingDesk desk, Universe universe, LongSupplier laneBytes, Runnable oneBar) {
        Thread host = Thread.currentThread();
        List<Long> byCycle = new ArrayList<>();
        while (byCycle.size() < 3 || (byCycle.size() < MAX_CYCLES && byCycle.get(byCycle.size() - 1) != 0)) {
            lateReadings = 0;
            long allocated = -laneBytes.getAsLong();
            for (int i = 0; i < ChangingDesk.CYCLE_BARS; i++) {
                desk.change(universe);
                bars++;
                long before = Allocations.bytesOf(host);
                oneBar.run();
                allocated += Allocations.bytesOf(host) - before;
            }
            byCycle.add(allocated + laneBytes.getAsLong());
        }
        assertThat(byCycle).endsWith(0L);
        assertThat(lateReadings).isPositive();
        assertThat(checks).isEqualTo(bars);
    }
}
