package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tailwatch.api.BarBuilder;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Engine;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.host.felix.FelixHost;

/** Counts the bytes that ticks, bars and fills allocate inside Felix, on a market with every kind of defect. Declaring is not counted. */
@Timeout(300)
class DirtyMarketAllocationIT implements ReadingListener {
    private static final long BAR_MS = 900_000;
    private static final int BARS_PER_DAY = 30;
    private static final int CYCLE_DAYS = 14;
    private static final int MAX_CYCLES = 30;
    private static final int THIN = 1;
    private static final int COARSE = 2;
    private static final int SPREAD = 3;
    private static final int ABROAD = 4;

    private final Random random = new Random(1);
    private final double[] prices = {100, 50, 3, 0.1, 80, 1.1};
    private long qualitySignals;
    private long restatements;

    @TempDir
    Path journal;

    @Test
    void nothingIsAllocated() throws Exception {
        try (FelixHost felix = FelixHost.start()) {
            DirectUniverse universe = felix.service(Engine.class)
                    .openDirectUniverse(BookConfig.builder("market")
                            .symbols("A", "THIN", "COARSE", "SPREAD", "ABROAD")
                            .zone(ZoneOffset.UTC)
                            .bar(Duration.ofMillis(BAR_MS))
                            .set("hours", "09:00-16:30")
                            .set("returns.SPREAD", "difference")
                            .set("currency.ABROAD", "EUR")
                            .set("rate.EUR", "EURUSD")
                            .set("venue.abroad.symbols", "ABROAD")
                            .set("venue.abroad.zone", "Europe/Paris")
                            .set("venue.abroad.hours", "13:00-17:00")
                            .set("multijump.bandwidth", 4)
                            .set("mvar.window", 300)
                            .set("history.bars", 600)
                            .set("fit.wait", true)
                            .set("journal.dir", journal)
                            .build());
            BookConfig.Builder keys = BookConfig.builder("book")
                    .parent("firm")
                    .set("limit.stop.metric", "drawdown_day")
                    .set("limit.stop.breach", 20_000);
            universe.priceSymbols().forEach(symbol -> keys.set("quantity." + symbol, 1_000));
            Book book = universe.openBooks(
                            List.of(keys.build(), BookConfig.builder("firm").build()))
                    .get(0);
            BarBuilder builder =
                    new BarBuilder(prices.length, Duration.ofMillis(BAR_MS), bar -> universe.onBar(bar, this));

            List<Long> byCycle = new ArrayList<>();
            while (byCycle.size() < 4 || (byCycle.size() < MAX_CYCLES && byCycle.get(byCycle.size() - 1) != 0)) {
                qualitySignals = 0;
                restatements = 0;
                long allocated = 0;
                for (int day = 0; day < CYCLE_DAYS; day++) {
                    long openMs = Duration.ofDays(20_000L + (long) byCycle.size() * CYCLE_DAYS + day)
                            .plusHours(9)
                            .toMillis();
                    act(universe, day, openMs);
                    long before = Allocations.bytesOf(Thread.currentThread());
                    trade(universe, book, builder, day, openMs);
                    allocated += Allocations.bytesOf(Thread.currentThread()) - before;
                }
                byCycle.add(allocated);
            }

            assertThat(byCycle).endsWith(0L);
            assertThat(felix.service(Monitor.class).counter(Counter.ERRORS)).isZero();
            assertThat(qualitySignals).isGreaterThanOrEqualTo(4);
            assertThat(restatements).isEqualTo(2);
        }
    }

    @Override
    public void onReading(Reading reading) {
        restatements += reading.valueOr("pnl_restated", 0) != 0 ? 1 : 0;
    }

    @Override
    public void onSignal(Signal signal) {
        qualitySignals += signal.kind().equals(Signal.DATA_QUALITY) ? 1 : 0;
    }

    /** One split is declared in time, and the one that undoes it a day late. */
    private void act(DirectUniverse universe, int day, long openMs) {
        prices[0] *= day == 2 ? 0.5 : day == 6 ? 2 : 1;
        if (day == 2) {
            universe.declare(List.of(
                    PriceAction.split(openMs, "A", 2),
                    PriceAction.dividend(openMs, "ABROAD", 0.1),
                    PriceAction.roll(openMs, "SPREAD", 0.01)));
        } else if (day == 7) {
            universe.declare(
                    List.of(PriceAction.split(openMs - Duration.ofDays(1).toMillis(), "A", 0.5)));
        }
    }

    private void trade(DirectUniverse universe, Book book, BarBuilder builder, int day, long openMs) {
        for (int bar = 0; bar < BARS_PER_DAY; bar++) {
            long timeMs = openMs + bar * BAR_MS + 1_000;
            for (int i = 0; i < prices.length; i++) {
                prices[i] = i == SPREAD
                        ? 0.9 * prices[i] + 0.05 * random.nextGaussian()
                        : prices[i] * Math.exp(1e-3 * random.nextGaussian());
                double defect = i != 0 || bar != 10 ? 1 : day == 9 ? 0.1 : day == 10 ? -1 : 1;
                if (i != THIN || random.nextInt(3) == 0) {
                    builder.tick(timeMs, i, i == COARSE ? Math.rint(100 * prices[i]) / 100 : defect * prices[i]);
                }
            }
            prices[THIN] *= day == 11 && bar == 5 ? 0.9 : 1;
            book.fill(timeMs, "ABROAD", bar % 2 == 0 ? 10 : -10, prices[ABROAD]);
            universe.check(book, "SPREAD", 100);
            builder.advanceTo(timeMs + BAR_MS);
        }
    }
}
