package org.tailwatch.engine.universe;

import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.calendar.BarOrder;
import org.tailwatch.engine.calendar.FeedWatch;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.limits.Occasion;
import org.tailwatch.engine.money.TradeLog;
import org.tailwatch.engine.orders.OpenOrders;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.ReadingShape;
import org.tailwatch.engine.prices.BarHistory;
import org.tailwatch.engine.prices.Conventions;
import org.tailwatch.engine.prices.ReturnTracker;
import org.tailwatch.engine.state.Section;
import org.tailwatch.models.contract.Reshape;

/** What a universe knows of prices and time. It belongs to the thread that drives the bars. */
final class Market {
    static final String PROGRESS = "progress";
    static final String CALENDAR = "calendar";
    static final String BAR_ORDER = "bar order";
    static final String PRICES = "prices";
    static final String HISTORY = "history";
    static final String CLOSED_DAY = "closed day";
    static final String TRADES = "trades";
    private static final String ORDERS = "orders";
    private static final String FEED = "feed";

    // How many trades a late action can look back over.
    private static final int PRIVATE_TRADES = 4_096;
    private static final int SHARED_TRADES = 65_536;

    // How many legs of open orders there is room for.
    private static final int PRIVATE_LEGS = 4_096;
    private static final int SHARED_LEGS = 16_384;

    final Instruments instruments;
    final TradingCalendar calendar;
    final BarOrder order = new BarOrder();
    final ReturnTracker returns;
    final BarHistory history;
    final TradeLog trades;
    final OpenOrders orders;
    final FeedWatch feed;
    /** It has no columns, and is only the stamp of the day that closed last. */
    final Frame closedDay = new Frame(ReadingShape.NONE, null, ValueStatus.ABSENT);

    final Section[] sections;

    long nextSequence;
    long lastAcceptedSequence;
    boolean dayUndelivered;

    /** The number of the open day's first bar, or else of the next bar. */
    long firstBarOfDay;

    private long firstBarOfLastBarsDay;
    // The latest time that the host or the clock has given since the last bar.
    private long clockMs = Long.MIN_VALUE;

    Market(UniverseSpec spec, Instruments instruments, int historyBars) {
        this.instruments = instruments;
        returns = new ReturnTracker(width(), Conventions.of(spec, instruments));
        calendar = returns.calendar();
        trades = new TradeLog(spec.isPrivate() ? PRIVATE_TRADES : SHARED_TRADES);
        orders = new OpenOrders(spec.isPrivate() ? PRIVATE_LEGS : SHARED_LEGS, returns.valuation());
        feed = new FeedWatch(calendar);
        history = new BarHistory(width(), historyBars);
        sections = new Section[] {
            new Section(PROGRESS, 1, this::keepProgress),
            new Section(CALENDAR, TradingCalendar.STATE_VERSION, calendar::keepState),
            new Section(BAR_ORDER, 1, order::keepState),
            new Section(PRICES, ReturnTracker.STATE_VERSION, returns::keepState),
            new Section(HISTORY, 1, history::keepState),
            new Section(CLOSED_DAY, 1, this::keepClosedDay),
            new Section(TRADES, 1, this::keepTrades),
            new Section(ORDERS, 1, state -> orders.keepState(state, Reshape.of(state, width()))),
            new Section(FEED, 1, this::keepFeed)
        };
    }

    int width() {
        return instruments.priced().size();
    }

    /** Judges a bar's prices and its stamp. */
    BarStatus check(Bar bar, long maxGapMs, BarOrder.Leaps leaps) {
        BarStatus status = returns.checkPrices(bar);
        if (status == BarStatus.ACCEPTED) {
            status = TradingCalendar.isInRange(bar.endTimeMs(), bar.offsetSeconds())
                    ? order.check(bar.endTimeMs(), calendar, maxGapMs, leaps)
                    : BarStatus.TIME_OUT_OF_RANGE;
        }
        status = status == BarStatus.ACCEPTED ? calendar.check(bar.endTimeMs(), bar.offsetSeconds()) : status;
        return status == BarStatus.ACCEPTED && returns.conventions().venues().areAllClosed(calendar)
                ? BarStatus.OUTSIDE_HOURS
                : status;
    }

    /** Takes a bar that has been checked, once the day before it has closed. */
    void advance(Bar bar, BarKind kind) {
        order.onAccepted(bar.endTimeMs(), calendar);
        if (kind == BarKind.LIVE) {
            trades.onLiveBar(history.count());
        }
        returns.advance(bar, history.count());
        feed.onBar();
        clockMs = Long.MIN_VALUE;
        firstBarOfLastBarsDay = firstBarOfDay;
        lastAcceptedSequence = nextSequence++;
    }

    void closeDay() {
        calendar.closeDay();
        feed.forgetDeadline();
        firstBarOfDay = history.count();
    }

    /** The time between two bars, as far as the events have told it. */
    long nowMs() {
        return Math.max(calendar.endTimeMs(), clockMs);
    }

    /** The next bar puts the clock right, so a mistyped time does no lasting harm. */
    void noteTime(long timeMs) {
        clockMs = Math.max(clockMs, believable(timeMs));
    }

    /** The least long for a time that no calendar has. */
    long believable(long timeMs) {
        return TradingCalendar.isInRange(timeMs, 0) ? timeMs : Long.MIN_VALUE;
    }

    Occasion atLastBar(Occasion occasion) {
        return occasion.set(calendar.endTimeMs(), firstBarOfLastBarsDay, calendar.isOvernight());
    }

    /** A day that has not been closed yet is over all the same once the clock is in the next. */
    Occasion betweenBars(long earliestMs, Occasion occasion) {
        long timeMs = Math.max(nowMs(), believable(earliestMs));
        boolean isOfOpenDay = calendar.isDayOpen() && calendar.dayAt(timeMs) <= calendar.epochDay();
        return occasion.set(timeMs, isOfOpenDay ? firstBarOfDay : history.count(), calendar.isOvernight());
    }

    ReturnTracker newRerun() {
        return returns.newRerun(returns.conventions());
    }

    /** Format 1 kept less of the prices, so the rest is learned from the history. It kept no trades. */
    void completeFormatOne() {
        ReturnTracker rerun = newRerun();
        BarHistory.Row row = history.newRow();
        for (long number = history.start(); number < history.count(); number++) {
            long bar = number;
            history.read(bar, row);
            rerun.advance(row, bar, () -> firstBarOfDay = bar);
        }
        returns.takeOver(rerun, index -> true);
        firstBarOfDay = calendar.isDayOpen() ? firstBarOfDay : history.count();
        trades.beginAt(history.count());
    }

    Frame stampWithLastBar(Frame frame) {
        frame.stamp(
                lastAcceptedSequence,
                calendar.endTimeMs(),
                calendar.offsetSeconds(),
                calendar.epochDay(),
                BarStatus.ACCEPTED);
        frame.setSilent(feed.isSilent());
        return frame;
    }

    private void keepProgress(StateKeeper state) {
        nextSequence = state.keep(nextSequence);
        lastAcceptedSequence = state.keep(lastAcceptedSequence);
    }

    private void keepTrades(StateKeeper state) {
        trades.keepState(state, Reshape.of(state, width()));
        firstBarOfDay = state.keep(firstBarOfDay);
    }

    private void keepFeed(StateKeeper state) {
        feed.keepState(state);
        clockMs = state.keep(clockMs);
    }

    private void keepClosedDay(StateKeeper state) {
        dayUndelivered = state.keep(dayUndelivered);
        closedDay.keepStamp(state);
    }
}
