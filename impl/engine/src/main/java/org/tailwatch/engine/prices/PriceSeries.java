package org.tailwatch.engine.prices;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.calendar.Session;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.models.numerics.PortableMath;

/** One instrument's prices in its own currency, and what the latest bar made of them. */
final class PriceSeries {
    // No price rises ten thousand times over its highest, and no unit shrinks so far.
    private static final double ABSURD_RISE = 1e4;

    final Mark mark = new Mark();
    final Activity activity;
    final MoveScreen screen = new MoveScreen();

    private double spansSinceLive;
    private boolean missedOpen;
    private boolean isUnusable;
    private boolean isDoubtfulToday;
    private boolean hasLastingDoubt;

    // Of the latest bar, once it has been read.
    double sent;
    double split = 1;
    boolean isMissing;
    boolean isRepeat;
    boolean isFirstPrice;
    boolean hasJustTurnedUnusable;
    double ratio;
    double move;
    double sizes;
    private MoveScreen.Crossing crossing = MoveScreen.Crossing.NOTHING;
    private boolean wakes;

    // Once it has been judged. Returns are logs, or price changes over the reference.
    MoveScreen.Verdict verdict = MoveScreen.Verdict.COUNTS;
    boolean isOrdinary;
    double span;
    double counted;
    double night;
    boolean isCountedOfNight;
    double confirmed;
    double extraSquares;
    double extraSize;

    PriceSeries(int staleBars) {
        activity = new Activity(staleBars);
    }

    /** Takes the bar's price. The market's span is longer than the calendar's after a pause of every price. */
    void read(double price, Session session, boolean isLog, double marketSpan, TradingCalendar calendar) {
        sent = price;
        double usable = usable(price, session, isLog);
        isMissing = Double.isNaN(usable);
        isFirstPrice = !isMissing && Double.isNaN(mark.sentPrice());
        isRepeat = usable == mark.sentPrice() && mark.accrued() == 0;
        wakes = false;
        mark.take(usable);
        move = isMissing || isRepeat || isFirstPrice ? 0 : moveOf(isLog);
        if (isMissing || isRepeat) {
            activity.onQuiet(isRepeat, session, calendar);
        } else {
            wakes = !calendar.isDaily() && activity.wakesAt(calendar.endTimeMs());
            activity.onMove(isFirstPrice ? Double.NaN : usable - mark.priceBefore(), session, calendar);
        }
        crossing = calendar.isDaily()
                ? MoveScreen.Crossing.DAY
                : calendar.isOvernight() || missedOpen || wakes
                        ? MoveScreen.Crossing.NIGHT
                        : MoveScreen.Crossing.NOTHING;
        boolean isLive = !isMissing
                && !(isRepeat && (activity.isHalted() || activity.isClosed() || activity.repeatsMeanNoTrade()));
        span = isLive && !isFirstPrice ? spansSinceLive + (isRepeat ? calendar.spanBars() : marketSpan) : 0;
        spansSinceLive = isLive ? 0 : spansSinceLive + (calendar.isDaily() && activity.isClosed() ? 0 : marketSpan);
        // A feed that repeats the close in place of a missing open has missed it too.
        missedOpen = (isMissing || isRepeat) && (missedOpen || calendar.isOvernight());
        sizes = span > 0 && crossing != MoveScreen.Crossing.NIGHT ? screen.sizesOf(move, span) : Double.NaN;
    }

    /** Decides what the estimates get, once every instrument has been read. */
    void judge(double marketSizes, boolean isLog, TradingCalendar calendar) {
        isOrdinary = span == 1 && crossing == MoveScreen.Crossing.NOTHING && screen.takeIfOrdinary(move, sizes);
        confirmed = 0;
        extraSquares = 0;
        extraSize = 0;
        if (isOrdinary) {
            verdict = MoveScreen.Verdict.COUNTS;
            counted = move;
            night = 0;
            isCountedOfNight = false;
        } else {
            judgeInFull(marketSizes, isLog, calendar);
        }
    }

    private void judgeInFull(double marketSizes, boolean isLog, TradingCalendar calendar) {
        boolean wasWaiting = screen.isWaiting();
        verdict = span > 0
                ? screen.judge(move, span, crossing, marketSizes, isLog, calendar.endTimeMs())
                : MoveScreen.Verdict.COUNTS;
        boolean counts = span > 0 && !isWithheld();
        isCountedOfNight =
                counts && (crossing == MoveScreen.Crossing.NIGHT || verdict == MoveScreen.Verdict.REVERSAL_OF_NIGHT);
        // A first price that is only late counts within the day, with the night's move in it.
        boolean isApart = !calendar.isOvernight()
                && isCountedOfNight
                && (wakes || verdict == MoveScreen.Verdict.REVERSAL_OF_NIGHT);
        counted = counts && !isApart ? screen.counted() : 0;
        night = isApart ? screen.counted() : 0;
        span = counts && !isApart ? screen.countedSpan() : 0;
        if (screen.owed() != 0 && !calendar.isOvernight()) {
            confirmed = screen.owed();
            extraSquares = screen.owedSquares() + counted * counted - (counted + confirmed) * (counted + confirmed);
            extraSize = screen.owedSizes() + Math.abs(counted) - Math.abs(counted + confirmed);
            counted += confirmed;
            span = Math.max(span, 1);
            screen.clearOwed();
        }
        if (verdict != MoveScreen.Verdict.COUNTS || wasWaiting) {
            noteDoubt();
        }
    }

    void beginDay() {
        isDoubtfulToday = false;
        hasLastingDoubt = false;
    }

    /** Whether the bar's move is kept from the estimates, for now or for good. */
    boolean isWithheld() {
        return verdict == MoveScreen.Verdict.LIKELY_SPLIT || isDoubted();
    }

    boolean isDoubted() {
        return verdict == MoveScreen.Verdict.DOUBTED || verdict == MoveScreen.Verdict.STILL_DOUBTED;
    }

    boolean isReversal() {
        return verdict == MoveScreen.Verdict.REVERSAL || verdict == MoveScreen.Verdict.REVERSAL_OF_NIGHT;
    }

    /** Whether the bar's own move may not be real. */
    boolean isDoubtful() {
        return verdict != MoveScreen.Verdict.COUNTS && verdict != MoveScreen.Verdict.STILL_DOUBTED;
    }

    /** The same for the move since the last close. */
    boolean isDoubtfulToday() {
        return isDoubtfulToday;
    }

    boolean isHalted() {
        return activity.isHalted() || Double.isNaN(mark.sentPrice());
    }

    /** Whether it has had a price that counted on this bar, and on the one before. */
    boolean isPlain() {
        return span > 0 && verdict == MoveScreen.Verdict.COUNTS && crossing == MoveScreen.Crossing.NOTHING;
    }

    /** Takes what format 1 knew of it. */
    void restore(double lastPrice, double spans, int quietBars, boolean hasMissedOpen) {
        mark.restoreSent(lastPrice == 0 ? Double.NaN : lastPrice);
        activity.restoreQuietBars(quietBars);
        spansSinceLive = spans;
        missedOpen = hasMissedOpen;
    }

    void keepState(StateKeeper state) {
        mark.keepState(state);
        activity.keepState(state);
        screen.keepState(state);
        spansSinceLive = state.keep(spansSinceLive);
        missedOpen = state.keep(missedOpen);
        isUnusable = state.keep(isUnusable);
        isDoubtfulToday = state.keep(isDoubtfulToday);
        hasLastingDoubt = state.keep(hasLastingDoubt);
    }

    /** NaN for a price that counts as missing. */
    private double usable(double price, Session session, boolean isLog) {
        hasJustTurnedUnusable = false;
        if (Double.isNaN(price) || session == Session.CLOSED) {
            return Double.NaN;
        }
        boolean isAbsurd = price > ABSURD_RISE * mark.highest() && !Double.isNaN(screen.sizesOf(0, 1));
        boolean isBad = Double.isInfinite(price) || (isLog && (price <= 0 || isAbsurd));
        hasJustTurnedUnusable = isBad && !isUnusable;
        isUnusable = isBad;
        // After a split or a roll, the same number again is a feed that has not caught up.
        return isBad || (price == mark.sentPrice() && price != mark.price()) ? Double.NaN : price;
    }

    private double moveOf(boolean isLog) {
        double from = mark.priceBefore();
        double to = mark.priceWithCash();
        if (!isLog) {
            return mark.reference() == 0 ? 0 : (to - from) / mark.reference();
        }
        ratio = to / from;
        double logRatio = PortableMath.log(ratio);
        // A roll that was declared ahead can leave a price that is not positive, from which there is no return.
        return Double.isFinite(logRatio) ? logRatio : from > 0 ? PortableMath.log(to) - PortableMath.log(from) : 0;
    }

    private void noteDoubt() {
        boolean undoesToday = isDoubtfulToday
                || (verdict == MoveScreen.Verdict.REVERSAL_OF_NIGHT && crossing == MoveScreen.Crossing.NOTHING);
        boolean isSplit = verdict == MoveScreen.Verdict.LIKELY_SPLIT || verdict == MoveScreen.Verdict.POSSIBLE_SPLIT;
        // A day that takes back yesterday's bad price has a false move of its own.
        hasLastingDoubt = isReversal() ? !undoesToday : hasLastingDoubt || isSplit;
        isDoubtfulToday = hasLastingDoubt || screen.isWaiting();
    }
}
