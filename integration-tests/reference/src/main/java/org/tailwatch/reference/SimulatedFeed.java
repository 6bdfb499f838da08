package org.tailwatch.reference;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.models.simulation.PaperMarket;

/**
 * An endless feed of five-minute bars, 78 to a day, for a book with four sectors and a market proxy. The prices are
 * simulated once and repeat, so that taking a bar costs almost nothing.
 */
public final class SimulatedFeed {
    public static final int BARS_PER_DAY = 78;
    public static final int SECTORS = 4;
    public static final double BANDWIDTH = 2;

    private static final int DAYS_BETWEEN_MULTI_JUMPS = 25;
    private static final long BAR_MS = Duration.ofMinutes(5).toMillis();
    private static final long DAY_MS = Duration.ofDays(1).toMillis();

    // A benchmark goes through centuries of bars.
    private static final long FIRST_BAR_MS =
            Instant.parse("1801-01-01T09:35:00Z").toEpochMilli();

    private final int instruments;
    private final double[][] prices;
    private final Bar bar = new Bar();
    private int row;
    private int barOfDay;
    private long dayStartMs = FIRST_BAR_MS;

    public SimulatedFeed(int instruments, int days, long seed) {
        this.instruments = instruments;
        PaperMarket market = new PaperMarket(instruments, 0.3, seed);
        prices = new double[days * BARS_PER_DAY][instruments + 1];
        double[] logPrices = new double[instruments];
        for (int day = 0; day < days; day++) {
            double[][] returns = market.nextDay();
            for (int j = 0; j < BARS_PER_DAY; j++) {
                boolean jumps = day % DAYS_BETWEEN_MULTI_JUMPS == 10 && j == BARS_PER_DAY / 2;
                double[] target = prices[day * BARS_PER_DAY + j];
                for (int i = 0; i < instruments; i++) {
                    logPrices[i] += returns[i][j] - (jumps ? 8 * market.barDeviation(i) : 0);
                    target[i] = 100 * StrictMath.exp(logPrices[i]);
                }
                // A price-weighted index, so that it is not the portfolio itself.
                target[instruments] = StatUtils.mean(target, 0, instruments);
            }
        }
    }

    /** The book for this feed. Instrument i is named Si, and is in sector i mod 4. */
    public BookConfig.Builder book(String name, int windowBars) {
        return book(name, windowBars, IntStream.range(0, instruments).toArray());
    }

    /** A book of some of the instruments. Its bars have their prices, then the proxy's. */
    public static BookConfig.Builder book(String name, int windowBars, int[] chosen) {
        BookConfig.Builder book = BookConfig.builder(name)
                .symbols(IntStream.of(chosen).mapToObj(i -> "S" + i).toArray(String[]::new))
                .market("INDEX")
                .zone(ZoneOffset.UTC)
                .bar(Duration.ofMillis(BAR_MS))
                .set("mvar.window", windowBars)
                .set("multijump.bandwidth", BANDWIDTH);
        IntStream.of(chosen)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> "k" + i % SECTORS, TreeMap::new, Collectors.mapping(i -> "S" + i, Collectors.toList())))
                .forEach((sector, members) -> book.sector(sector, members.toArray(String[]::new)));
        return book;
    }

    /** The same book with only MVaR, CMVaR, multi-jumps and HAR, which is what the plain baseline recomputes. */
    public BookConfig.Builder bookOfFourServices(String name, int windowBars) {
        return book(name, windowBars).set("analytics", "mvar,multijump,har").set("reallocate.enabled", false);
    }

    /** The hour in which a bar of the day begins. */
    public static int hourOf(int barOfDay) {
        return (int) (Math.floorMod(FIRST_BAR_MS + (barOfDay - 1) * BAR_MS, DAY_MS)
                / Duration.ofHours(1).toMillis());
    }

    /** The next bar, in a holder that is reused. */
    public Bar next() {
        bar.set(dayStartMs + barOfDay * BAR_MS, prices[row]);
        row = row + 1 == prices.length ? 0 : row + 1;
        if (++barOfDay == BARS_PER_DAY) {
            barOfDay = 0;
            dayStartMs += DAY_MS;
        }
        return bar;
    }

    /** Loads enough history to fill the window and fit every HAR horizon, so that no column is still warming up. */
    public void warmUp(Book book, int windowBars) {
        for (int i = 0; i < warmUpBars(windowBars); i++) {
            book.loadHistory(next());
        }
    }

    /** How many bars {@link #warmUp} loads. */
    public static int warmUpBars(int windowBars) {
        return BARS_PER_DAY * Math.max(130, windowBars / (BARS_PER_DAY - 1) + 2);
    }

    /** The next bar, in the caller's own holder and array. */
    public Bar copyNextTo(Bar holder, double[] room) {
        Bar next = next();
        Arrays.setAll(room, next::price);
        return holder.set(next.endTimeMs(), room);
    }

    /** Whether the last bar was its day's first. */
    public boolean hasJustOpened() {
        return barOfDay == 1;
    }

    /** Whether the last bar was its day's last. */
    public boolean hasJustEnded() {
        return barOfDay == 0;
    }
}
