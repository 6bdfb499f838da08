package org.tailwatch.engine.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.tailwatch.api.BarStatus;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.prices.ReturnTracker;

/**
 * Warms a new analytic on the book's history, off the bar lane and with a calendar of its own. The lane then plays it
 * the few bars that came meanwhile, and goes on with it between two bars.
 */
public final class Rehearsal {
    /**
     * All that decides how a warm-up comes out, so that a replay can repeat it.
     *
     * @param fitsUntilBar later bars only ask for their fits, which lets the warm-up catch up with a fast feed
     * @param positions taken to have been held throughout
     */
    public record Plan(long fromBar, long fitsUntilBar, double[] positions) {}

    private static final int MAX_CATCH_UPS = 100;

    private final Plan plan;
    private final BarHistory history;
    private final TradingCalendar calendar;
    private final ReturnTracker returns;
    private final PositionTable positions;
    private final BarHistory.Row row;
    private final int width;
    private long nextBar;
    private boolean skippedBars;

    Rehearsal(BookSpec spec, BarHistory history, Plan plan) {
        this.plan = plan;
        this.history = history;
        width = spec.priceSymbols().size();
        calendar = new TradingCalendar(spec.days().withAnyGap());
        returns = new ReturnTracker(width, spec.staleBars(), calendar);
        positions = new PositionTable(spec);
        row = new BarHistory.Row(width);
        nextBar = plan.fitsUntilBar();
    }

    Plan plan() {
        return plan;
    }

    /** Off the bar lane. It gives up once the analytic is no longer wanted. */
    void run(Slot slot, BooleanSupplier wanted) {
        // Copied first, since the fits take long enough for a fast feed to overwrite it.
        List<BarHistory.Row> past = new ArrayList<>();
        for (long number = plan.fromBar(); number < plan.fitsUntilBar(); number++) {
            BarHistory.Row copy = new BarHistory.Row(width);
            if (history.read(number, copy)) {
                past.add(copy);
            }
        }
        Slot[] alone = {slot};
        FitScheduler fits = new FitScheduler(FitRunner.HERE, () -> 0);
        Runnable runFits = () -> {
            fits.startDue(alone);
            while (fits.installNext(alone, true, EventLog.NONE)) {}
        };
        slot.pin();
        follow(slot, plan.positions());
        past.stream().takeWhile(unused -> wanted.getAsBoolean()).forEach(bar -> play(slot, bar, runFits));
        for (int round = 0; round < MAX_CATCH_UPS && nextBar < history.count(); round++) {
            catchUp(slot);
        }
        slot.unpin();
    }

    /** On the bar lane. It returns whether the plan would give the same result again. */
    boolean finish(Slot slot, boolean dayIsOpen, PositionTable held) {
        catchUp(slot);
        if (!dayIsOpen) {
            closeDay(slot, Rehearsal::leaveFits);
        }
        follow(slot, held.amounts());
        return !skippedBars && history.holds(plan.fromBar());
    }

    private void catchUp(Slot slot) {
        for (long end = history.count(); nextBar < end; nextBar++) {
            if (history.read(nextBar, row)) {
                play(slot, row, Rehearsal::leaveFits);
            } else {
                skippedBars = true;
                nextBar = Math.max(nextBar, history.start() - 1);
            }
        }
    }

    private void follow(Slot slot, double[] amounts) {
        if (!Arrays.equals(amounts, positions.amounts())) {
            System.arraycopy(amounts, 0, positions.amounts(), 0, amounts.length);
            slot.onPositions(positions, false);
        }
    }

    private void play(Slot slot, BarHistory.Row past, Runnable runFits) {
        if (calendar.check(past.bar.endTimeMs(), past.bar.offsetSeconds()) != BarStatus.ACCEPTED) {
            return;
        }
        if (past.followsDayClose || calendar.checkedBarLeavesDay()) {
            closeDay(slot, runFits);
        }
        calendar.advance();
        returns.advance(past.bar);
        slot.onBar(returns, calendar.isOvernight());
        runFits.run();
        if (calendar.barEndsDay()) {
            closeDay(slot, runFits);
        }
    }

    private void closeDay(Slot slot, Runnable runFits) {
        if (calendar.isDayOpen()) {
            calendar.closeDay();
            slot.onDayClose(calendar);
            runFits.run();
        }
    }

    /** The requests merge, and are served once the analytic is on the lane. */
    private static void leaveFits() {}
}
