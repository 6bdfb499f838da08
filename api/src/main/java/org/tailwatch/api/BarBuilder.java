package org.tailwatch.api;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Makes bars of trades or quotes. A bar has each instrument's latest price, and NaN for one that had no tick in it. It ends
 * on a multiple of its length on the local clock, and a tick of exactly that time belongs to it.
 *
 * <p>One thread at a time may call it, and no call allocates. The bar that the receiver is given is reused, so pass it
 * straight to a universe or a book.
 */
public final class BarBuilder {
    /** What became of a tick. */
    public enum TickStatus {
        /** It is the instrument's latest price. Of two ticks with one stamp, the later call wins. */
        TAKEN,
        /** Its own bar has been handed over. Nothing newer is known of the instrument, so the next bar takes its price. */
        LATE,
        /** The instrument has had a tick with a later stamp, so this one is left out. */
        SUPERSEDED,
        /** The price is not finite, or the index is not one of the bar's. The tick is left out. */
        INVALID,
        /** The stamp is over 30 days after the last one, and may be mistyped. It is believed if the next tick agrees. */
        TOO_FAR_AHEAD
    }

    private static final long NONE = Long.MIN_VALUE;
    private static final long DAY_MS = 86_400_000;
    private static final long LONGEST_GAP_MS = 30 * DAY_MS;

    private final long lengthMs;
    private final Consumer<Bar> receiver;
    private final Bar bar = new Bar();
    private final double[] prices;
    private final long[] tickTimesMs;
    private long closedEndMs = NONE;
    private long openEndMs = NONE;
    private long doubtedMs = NONE;
    private int offsetSeconds;

    /**
     * Makes a builder with no bar open.
     *
     * @param priceCount the size of {@link Universe#priceSymbols()}
     * @param length of a bar; it must divide a day
     * @throws ConfigException if either does not fit
     */
    public BarBuilder(int priceCount, Duration length, Consumer<Bar> receiver) {
        lengthMs = length.compareTo(Duration.ofDays(1)) > 0 || length.isNegative() ? 0 : length.toMillis();
        if (lengthMs == 0 || DAY_MS % lengthMs != 0) {
            throw new ConfigException(
                    "length", length.toString(), "expected a length that divides a day, such as PT5M");
        }
        if (priceCount < 1) {
            throw new ConfigException("priceCount", String.valueOf(priceCount), "a bar needs at least one price");
        }
        this.receiver = requireNonNull(receiver, "receiver");
        prices = new double[priceCount];
        tickTimesMs = new long[priceCount];
        Arrays.fill(prices, Double.NaN);
        Arrays.fill(tickTimesMs, NONE);
    }

    /** Takes a tick with a UTC stamp. */
    public TickStatus tick(long timeMs, int index, double price) {
        return tick(timeMs, 0, index, price);
    }

    /**
     * Takes a trade's price, or the middle of a quote. If it lies after the open bar, that bar is handed over first. The bars
     * in between, which had no tick at all, are not made.
     *
     * @param offsetSeconds the local clock's offset from UTC
     * @param index the instrument's place in {@link Universe#priceSymbols()}
     */
    public TickStatus tick(long timeMs, int offsetSeconds, int index, double price) {
        if (index < 0 || index >= prices.length || !Double.isFinite(price)) {
            return TickStatus.INVALID;
        }
        if (timeMs < tickTimesMs[index]) {
            return TickStatus.SUPERSEDED;
        }
        if (!isBelievable(timeMs)) {
            return TickStatus.TOO_FAR_AHEAD;
        }
        if (openEndMs != NONE && timeMs > openEndMs) {
            handOver(openEndMs);
        }
        boolean isLate = timeMs <= closedEndMs;
        if (openEndMs == NONE && !isLate) {
            this.offsetSeconds = offsetSeconds;
            openEndMs = timeMs + Math.floorMod(-(timeMs + 1_000L * offsetSeconds), lengthMs);
        }
        prices[index] = price;
        tickTimesMs[index] = timeMs;
        return isLate ? TickStatus.LATE : TickStatus.TAKEN;
    }

    /**
     * Closes bars by the clock, so that none waits for the next tick. Call it from a timer during trading hours, a little
     * after each bar's end. The last bar to have ended is handed over even if it had no tick, so that a halt is noticed.
     */
    public void advanceTo(long nowMs) {
        if (openEndMs != NONE && openEndMs <= nowMs) {
            handOver(openEndMs);
        }
        long lastEndMs = nowMs - Math.floorMod(nowMs + 1_000L * offsetSeconds, lengthMs);
        if (openEndMs == NONE && closedEndMs != NONE && lastEndMs > closedEndMs) {
            handOver(lastEndMs);
        }
    }

    /** Hands over the open bar, if there is one, before its time is up: at the end of a file, say. */
    public void flush() {
        if (openEndMs != NONE) {
            handOver(openEndMs);
        }
    }

    /** One mistyped date must not make every later tick late. */
    private boolean isBelievable(long timeMs) {
        long lastMs = Math.max(openEndMs, closedEndMs);
        boolean isNear = lastMs == NONE
                || timeMs <= lastMs + LONGEST_GAP_MS
                || (doubtedMs != NONE && Math.abs((double) timeMs - (double) doubtedMs) <= LONGEST_GAP_MS);
        doubtedMs = isNear ? NONE : timeMs;
        return isNear;
    }

    private void handOver(long endMs) {
        closedEndMs = endMs;
        openEndMs = NONE;
        try {
            receiver.accept(bar.set(endMs, offsetSeconds, prices));
        } finally {
            Arrays.fill(prices, Double.NaN);
        }
    }
}
