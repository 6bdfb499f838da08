package org.tailwatch.engine.universe;

import java.util.List;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.calendar.BarOrder;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.ReadingShape;
import org.tailwatch.engine.prices.BarHistory;
import org.tailwatch.engine.prices.ReturnTracker;
import org.tailwatch.engine.state.Section;

/** What a universe knows of prices and time. It belongs to the thread that drives the bars. */
final class Market {
    static final String PROGRESS = "progress";
    static final String CALENDAR = "calendar";
    static final String BAR_ORDER = "bar order";
    static final String PRICES = "prices";
    static final String HISTORY = "history";
    static final String CLOSED_DAY = "closed day";

    final Instruments instruments;
    final TradingCalendar calendar;
    final BarOrder order = new BarOrder();
    final ReturnTracker returns;
    final BarHistory history;
    /** It has no columns, and is only the stamp of the day that closed last. */
    final Frame closedDay =
            new Frame(ReadingShape.of("", List.of(), UniverseSpec.Sharing.SHARED), null, ValueStatus.ABSENT);

    final Section[] sections;

    long nextSequence;
    long lastAcceptedSequence;
    boolean dayUndelivered;

    Market(UniverseSpec spec, Instruments instruments, int historyBars) {
        this.instruments = instruments;
        calendar = new TradingCalendar(spec.days());
        returns = new ReturnTracker(width(), spec.staleBars(), calendar);
        history = new BarHistory(width(), historyBars);
        sections = new Section[] {
            new Section(PROGRESS, 1, this::keepProgress),
            new Section(CALENDAR, 1, calendar::keepState),
            new Section(BAR_ORDER, 1, order::keepState),
            new Section(PRICES, 1, returns::keepState),
            new Section(HISTORY, 1, history::keepState),
            new Section(CLOSED_DAY, 1, this::keepClosedDay)
        };
    }

    int width() {
        return instruments.priced().size();
    }

    /** Judges a bar's prices and its stamp. */
    BarStatus check(Bar bar, long maxGapMs, BarOrder.Leaps leaps) {
        BarStatus status = returns.check(bar);
        if (status == BarStatus.ACCEPTED) {
            status = TradingCalendar.isInRange(bar.endTimeMs(), bar.offsetSeconds())
                    ? order.check(bar.endTimeMs(), calendar, maxGapMs, leaps)
                    : BarStatus.TIME_OUT_OF_RANGE;
        }
        return status == BarStatus.ACCEPTED ? calendar.check(bar.endTimeMs(), bar.offsetSeconds()) : status;
    }

    /** Takes a bar that has been checked, once the day before it has closed. */
    void advance(Bar bar) {
        order.onAccepted(bar.endTimeMs(), calendar);
        calendar.advance();
        returns.advance(bar, history.count());
        lastAcceptedSequence = nextSequence++;
    }

    Frame stampWithLastBar(Frame frame) {
        frame.stamp(
                lastAcceptedSequence,
                calendar.endTimeMs(),
                calendar.offsetSeconds(),
                calendar.epochDay(),
                BarStatus.ACCEPTED);
        return frame;
    }

    private void keepProgress(StateKeeper state) {
        nextSequence = state.keep(nextSequence);
        lastAcceptedSequence = state.keep(lastAcceptedSequence);
    }

    private void keepClosedDay(StateKeeper state) {
        dayUndelivered = state.keep(dayUndelivered);
        closedDay.keepStamp(state);
    }
}
