package org.tailwatch.engine.universe;

import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Signal;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.output.SignalLabel;

/** Acts on time that passes with no bar: a feed that falls silent, and reservations and raises that end. */
final class Timekeeper {
    private static final String SILENT = "a bar is overdue, so readings are stale and limits unknown until one comes";
    private static final String RESUMED = "a bar has come again";

    private final UniverseCore core;
    private final Market market;
    private final SignalLabel silent;
    private final SignalLabel resumed;
    private @Nullable UniverseSetup searchedForRaises;
    private long firstRaiseEndMs;

    Timekeeper(UniverseCore core, String universe) {
        this.core = core;
        market = core.market();
        silent = new SignalLabel(universe, Signal.FEED_SILENT, universe);
        resumed = new SignalLabel(universe, Signal.FEED_RESUMED, universe);
    }

    /** The time by the engine's own clock, if the universe goes by that. */
    long wallMs(UniverseSetup setup) {
        return setup.spec().readsWallClock() && core.hasBars()
                ? core.surroundings().clock().nowMs()
                : FeedClock.STOPPED;
    }

    /** Whether anything has come due by this time. Only such a time is an event. */
    boolean isDue(long nowMs) {
        return TradingCalendar.isInRange(nowMs, 0)
                && (fallsSilentBy(nowMs) || market.orders.firstExpiryMs() <= nowMs || firstRaiseEndMs() <= nowMs);
    }

    /** From any thread: whether the feed is silent, though the universe's own thread may not have looked. */
    boolean seemsSilent(UniverseSetup setup) {
        long nowMs = wallMs(setup);
        return nowMs != FeedClock.STOPPED
                && nowMs >= market.feed.findDeadlineMs(setup.conventions().venues());
    }

    void advanceTo(long nowMs) {
        long beforeMs = market.nowMs();
        UniverseSetup setup = core.setups().inForce();
        if (fallsSilentBy(nowMs)) {
            long deadlineMs = deadlineMs();
            market.noteTime(deadlineMs);
            market.feed.markSilent();
            core.setups().stampFrames();
            setup.own().scope().raise(silent, deadlineMs, (deadlineMs - core.lastEndTimeMs()) / 1000.0, SILENT);
            for (Scope book : setup.bookScopes()) {
                book.judgeBetweenBars();
            }
        }
        market.noteTime(nowMs);
        market.orders.expire(nowMs);
        for (Scope book : setup.bookScopes()) {
            if (book.setup().limits().firstRaiseEndAfter(beforeMs) <= nowMs) {
                book.judgeBetweenBars();
            }
        }
    }

    /** Just before the market takes a bar. */
    void onBar(long endTimeMs) {
        if (market.feed.isSilent()) {
            core.setups()
                    .inForce()
                    .own()
                    .scope()
                    .raise(resumed, endTimeMs, (endTimeMs - core.lastEndTimeMs()) / 1000.0, RESUMED);
        }
        market.orders.expire(endTimeMs);
    }

    private boolean fallsSilentBy(long nowMs) {
        return !market.feed.isSilent() && nowMs >= deadlineMs();
    }

    private long deadlineMs() {
        return market.feed.deadlineMs(market.returns.conventions().venues());
    }

    private long firstRaiseEndMs() {
        UniverseSetup setup = core.setups().inForce();
        if (setup != searchedForRaises || firstRaiseEndMs <= market.nowMs()) {
            searchedForRaises = setup;
            firstRaiseEndMs = Long.MAX_VALUE;
            for (ScopeSetup book : setup.bookSetups()) {
                firstRaiseEndMs = Math.min(firstRaiseEndMs, book.limits().firstRaiseEndAfter(market.nowMs()));
            }
        }
        return firstRaiseEndMs;
    }
}
