package org.tailwatch.engine.prices;

import java.time.Duration;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.calendar.Session;
import org.tailwatch.engine.calendar.TradingCalendar;

/** Learns how often and in what steps one instrument's price moves, and so tells a halt from thin trading or closed hours. */
final class Activity {
    private static final int SETTLED_MOVES = 50;
    private static final int READY_MOVES = 20;
    // A price that moves on three bars in four, or more, is halted after just the stated number of bars.
    private static final double USUAL_MOVES_PER_BAR = 0.75;
    private static final double COARSE_REPEAT_SHARE = 0.3;
    private static final double COARSE_TICKS_PER_MOVE = 3;
    // The smallest step seen is forgotten slowly, in case the exchange has widened it.
    private static final double TICK_GROWTH = 1.001;
    private static final long SHORTEST_NIGHT_MS = Duration.ofHours(4).toMillis();
    // Longer than a long weekend.
    private static final long LONGEST_CLOSURE_MS = Duration.ofHours(5 * 24 - 12).toMillis();

    private final ClosedTimes closedTimes = new ClosedTimes();
    private final int staleBars;
    private int haltBars;
    private int moves;
    private double barsPerMove = 1;
    private double repeatShare;
    private double meanChange;
    private double tick = Double.MAX_VALUE;
    private boolean movesAtWeekends;
    private long lastMoveMs = Long.MIN_VALUE;

    // Since the last move.
    private int quietBars;
    private int closedBars;
    private boolean hasRepeated;
    private boolean isClosed;

    Activity(int staleBars) {
        this.staleBars = staleBars;
        haltBars = staleBars;
    }

    /** Takes a bar on which the price is missing or unchanged. */
    void onQuiet(boolean isRepeat, Session session, TradingCalendar calendar) {
        int slot = ClosedTimes.slotOf(calendar);
        boolean mayBeClosed = (session == Session.LIKELY_CLOSED && !movesAtWeekends)
                || (closedTimes.isClosedAt(slot) && !(isRepeat && calendar.isDaily() && isCoarse()));
        isClosed = session == Session.CLOSED
                || (mayBeClosed
                        && (lastMoveMs == Long.MIN_VALUE || calendar.endTimeMs() - lastMoveMs < LONGEST_CLOSURE_MS));
        if (isClosed) {
            closedBars++;
        } else {
            quietBars = Math.min(quietBars, haltBars) + 1;
            hasRepeated |= isRepeat;
        }
        if (calendar.isDaily() ? isRepeat : 4L * (quietBars + closedBars) >= haltBars) {
            closedTimes.onQuiet(slot, calendar.isDaily());
        }
    }

    /** Takes a new price, and the change from the last one, which is NaN for the first. */
    void onMove(double change, Session session, TradingCalendar calendar) {
        movesAtWeekends |= session == Session.LIKELY_CLOSED;
        closedTimes.onMove(ClosedTimes.slotOf(calendar));
        double size = Math.abs(change);
        if (size > 0) {
            double weight = moves < SETTLED_MOVES ? 1.0 / (++moves + 1) : 1.0 / SETTLED_MOVES;
            // A halt is one long pause among short ones, and must not make the next halt harder to notice.
            double bars = smaller(quietBars + 1, 4 * barsPerMove);
            barsPerMove += weight * (bars - barsPerMove);
            repeatShare += weight * ((hasRepeated ? 1 : 0) - repeatShare);
            meanChange = moves == 1 ? size : meanChange + weight * (smaller(size, 10 * meanChange) - meanChange);
            tick = smaller(size, tick * TICK_GROWTH);
            haltBars = Math.max(staleBars, (int) (staleBars * USUAL_MOVES_PER_BAR * barsPerMove));
        }
        lastMoveMs = calendar.endTimeMs();
        quietBars = 0;
        closedBars = 0;
        hasRepeated = false;
        isClosed = false;
    }

    /** Whether a move at this time would be the first after the instrument's own night. */
    boolean wakesAt(long timeMs) {
        return closedBars > quietBars && lastMoveMs != Long.MIN_VALUE && timeMs - lastMoveMs >= SHORTEST_NIGHT_MS;
    }

    /** Whether its market is closed on this bar, as declared or as learned. */
    boolean isClosed() {
        return isClosed;
    }

    boolean isHalted() {
        return quietBars >= haltBars;
    }

    boolean hasJustHalted() {
        return quietBars == haltBars && !isClosed;
    }

    /** The bars with no move on which its market was open, up to one more than make a halt. */
    int quietBars() {
        return quietBars;
    }

    /** The price's smallest step, if that is so large that the price often stands still; otherwise 0. */
    double coarseTick() {
        return isCoarse() ? tick : 0;
    }

    /** Whether the feed repeats the last price where there was no trade. Its steps are then too fine to explain the repeats. */
    boolean repeatsMeanNoTrade() {
        return repeatsOften() && !isCoarse();
    }

    void restoreQuietBars(int bars) {
        quietBars = bars;
    }

    void keepState(StateKeeper state) {
        closedTimes.keepState(state);
        haltBars = state.keep(haltBars);
        moves = state.keep(moves);
        barsPerMove = state.keep(barsPerMove);
        repeatShare = state.keep(repeatShare);
        meanChange = state.keep(meanChange);
        tick = state.keep(tick);
        movesAtWeekends = state.keep(movesAtWeekends);
        lastMoveMs = state.keep(lastMoveMs);
        quietBars = state.keep(quietBars);
        closedBars = state.keep(closedBars);
        hasRepeated = state.keep(hasRepeated);
        isClosed = state.keep(isClosed);
    }

    /** Math.min is several times as slow, for the sake of NaN and of negative zero. */
    private static double smaller(double first, double second) {
        return first < second ? first : second;
    }

    private boolean isCoarse() {
        return repeatsOften() && meanChange < COARSE_TICKS_PER_MOVE * tick;
    }

    private boolean repeatsOften() {
        return repeatShare > COARSE_REPEAT_SHARE && moves >= READY_MOVES;
    }
}
