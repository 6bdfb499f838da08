package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/** An event that a host may want to act on. It is a reused view, valid only during the callback. */
@ProviderType
public interface Signal {
    /** The kind of signal that says the book's instruments jumped together on this bar. */
    String MULTI_JUMP = "multi_jump";

    /** The kind of signal that says one sector jumped together on this bar, and the market did not. Its subject is the sector. */
    String SECTOR_JUMP = "sector_jump";

    /** The kind of signal that says the end-of-day test found a multi-jump in the day that closed. */
    String MULTI_JUMP_DAY = "multi_jump_day";

    /** The kind of signal that says a limit has reached its warning level, from either side. */
    String LIMIT_WARN = "limit_warn";

    /** The kind of signal that says a limit has reached its breach level. */
    String LIMIT_BREACH = "limit_breach";

    /** The kind of signal that says a limit is fine again. */
    String LIMIT_CLEAR = "limit_clear";

    /** The kind of signal that advises new positions after a multi-jump. Its value is the gain in basis points. */
    String REALLOCATE = "reallocate";

    /** The kind of signal that says why a multi-jump brings a book no advice. */
    String NO_ADVICE = "no_advice";

    /** The kind of signal that says a bar is overdue. Its value is the seconds since the last one. */
    String FEED_SILENT = "feed_silent";

    /** The kind of signal that says a bar has come again. Its value is the seconds since the one before. */
    String FEED_RESUMED = "feed_resumed";

    /** The kind of signal that says the volatility has changed for good. Its value is the volatility after over that before. */
    String REGIME_BREAK = "regime_break";

    /** The kind of signal that says the data look wrong: a split, a spike, an unusable price, a halt, or a limit that became unknown. */
    String DATA_QUALITY = "data_quality";

    /** The name of the book, or of the universe for a signal about prices. */
    String book();

    /** Counts the signals of a universe and its books together, from 1. With a journal the count survives a restart, and a repeat has the same id. */
    default long id() {
        return 0;
    }

    /** The end of the bar that the signal is about, or the time of the trade or the silence, in milliseconds since the epoch. */
    long endTimeMs();

    /** The offset from UTC at that time. */
    int offsetSeconds();

    /** One of the constants here, or a kind that another analytic defines. */
    String kind();

    /** What it concerns: a symbol, a limit, or the book's name. */
    String subject();

    /** The number behind it, always finite. Its meaning depends on the kind. */
    double value();

    /** A few words for a person. The wording may change, so do not parse it. */
    CharSequence detail();

    /** How many target positions it carries: one for each instrument, in the order of the symbols, or none. */
    int targetCount();

    /** The advised position in currency. */
    double target(int index);

    /** What to buy, or if negative to sell, to reach the target. */
    double trade(int index);

    /** The instrument that a target is for, by its symbol at the time of the signal. */
    default String targetSymbol(int index) {
        throw new UnsupportedOperationException("this signal does not name its instruments");
    }

    /** The {@link #trade} in shares or contracts, at the last price; NaN if that is not known. */
    default double tradeQuantity(int index) {
        return Double.NaN;
    }

    /** The book's {@link Columns#VAR_DAY} before the advised trades, or the fallback if that is not known. */
    default double varBeforeOr(double fallback) {
        return fallback;
    }

    /** The same after them. */
    default double varAfterOr(double fallback) {
        return fallback;
    }
}
