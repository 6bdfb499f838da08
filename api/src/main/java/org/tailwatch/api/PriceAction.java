package org.tailwatch.api;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Locale;

/**
 * Something that changes what an instrument's prices mean, or corrects one of them. It is immutable, and goes to {@link
 * Universe#declare} or {@link Book#declare}.
 *
 * <p>A split, dividend or roll bears on the bars that end after its time. A value that changes nothing, which is a ratio of 1
 * or an amount of 0, withdraws the one that was declared for that time. A value that makes no sense throws {@link
 * ConfigException}.
 */
public final class PriceAction {
    /** What has happened. */
    public enum Kind {
        /** The value is the new shares for one old share. */
        SPLIT,
        /** The value is the cash for one share. */
        DIVIDEND,
        /** The value is the new contract's last price less the old one's. */
        ROLL,
        /** The value is the right price of an earlier bar, or NaN if it had none. */
        AMEND
    }

    private static final double LARGEST_RATIO = 1e9;

    private final Kind kind;
    private final long timeMs;
    private final String symbol;
    private final double value;

    private PriceAction(Kind kind, long timeMs, String symbol, double value) {
        this.kind = kind;
        this.timeMs = timeMs;
        this.symbol = requireNonNull(symbol, "symbol");
        this.value = value;
    }

    /** A split, which scales the books' quantities. The ratio is the new shares for one old: below 1 for a reverse split. */
    public static PriceAction split(long timeMs, String symbol, double ratio) {
        return new PriceAction(Kind.SPLIT, timeMs, symbol, ratio)
                .require(ratio >= 1 / LARGEST_RATIO && ratio <= LARGEST_RATIO, "a positive ratio of new shares to old");
    }

    /** Cash for one share, in the price's currency. If the share splits on the same day, it is for a new one. */
    public static PriceAction dividend(long timeMs, String symbol, double cash) {
        return new PriceAction(Kind.DIVIDEND, timeMs, symbol, cash)
                .require(cash >= 0 && Double.isFinite(cash), "an amount that is not negative");
    }

    /** The prices go on with another futures contract. The gap is that one's last price less the old one's. */
    public static PriceAction roll(long timeMs, String symbol, double gap) {
        return new PriceAction(Kind.ROLL, timeMs, symbol, gap).require(Double.isFinite(gap), "a difference of prices");
    }

    /** The right price of the bar that ended at this time. NaN voids the price that the bar had. */
    public static PriceAction amend(long barEndTimeMs, String symbol, double price) {
        return new PriceAction(Kind.AMEND, barEndTimeMs, symbol, price).require(!Double.isInfinite(price), "a price");
    }

    /** What has happened. */
    public Kind kind() {
        return kind;
    }

    /** In milliseconds since the epoch. For an amendment it is the end of the bar that was wrong. */
    public long timeMs() {
        return timeMs;
    }

    /** The instrument, by its symbol or by an earlier one. */
    public String symbol() {
        return symbol;
    }

    /** The number, whose meaning the {@link #kind} gives. */
    public double value() {
        return value;
    }

    /** Such as "the split of AAA at 2025-05-12T04:00:00Z". */
    @Override
    public String toString() {
        return "the " + (kind == Kind.AMEND ? "amendment" : kind.name().toLowerCase(Locale.ROOT)) + " of " + symbol
                + " at " + Instant.ofEpochMilli(timeMs);
    }

    private PriceAction require(boolean isSound, String expected) {
        if (!isSound) {
            throw new ConfigException(this + " is " + value + "; expected " + expected);
        }
        return this;
    }
}
