package org.tailwatch.engine.limits;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import org.tailwatch.api.Columns;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.Verdict;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.money.Ledger;
import org.tailwatch.engine.output.ColumnSet;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.output.SignalRecord;

/** One limit: its state, its two columns, a signal for each change, and its verdict on an order. */
final class Limit {
    private static final String TIGHTENED = ", tightened after a multi-jump";
    private static final String RAISED = ", which is raised for now";
    private static final String IS_AT = " is at ";
    private static final String OF_BREACH = "% of the breach level";
    private static final String UNKNOWN_AS = "the limit is unknown, as ";
    private static final String IS = " is ";
    private static final String REMOVED = "the limit was removed";
    private static final LimitState[] STATES = LimitState.values();
    private static final long NO_DAY = -1;
    // The figures before and after an order are worked out in different ways, and differ by this much for no order.
    private static final double ROUNDING = 1e-11;

    private final LimitSpec spec;
    private final Levels levels;
    private final boolean isOfMoney;
    private final SignalLabel label;
    private final Column useColumn;
    private final Column stateColumn;
    private final Map<LimitState, SignalSource> signals = new EnumMap<>(LimitState.class);
    private final StringBuilder detail = new StringBuilder(SignalRecord.MAX_DETAIL_CHARS);
    private int metricIndex = ColumnSet.UNKNOWN;
    private int exitIndex = ColumnSet.UNKNOWN;

    // The last state that was known, which hysteresis holds on to while the metric is away.
    private LimitState level = LimitState.OK;
    // What the host was last told. It is not told of warming up, since a new book is always doing that.
    private LimitState announced = LimitState.OK;
    private boolean known;
    private boolean holding;
    private boolean hasBeenJudged;
    private double metric;
    private double use;
    // Days go by the number of their first bar.
    private long latchedDay = NO_DAY;
    private long acknowledgedDay = NO_DAY;

    Limit(LimitSpec spec, AnalyticContext context) {
        this.spec = spec;
        levels = new Levels(spec);
        isOfMoney = Ledger.hasColumn(spec.metric());
        label = new SignalLabel(context.bookName(), Signal.LIMIT_BREACH, spec.name());
        useColumn = context.column(Columns.limitUse(spec.name()));
        stateColumn = context.column(Columns.limitState(spec.name()));
        signals.put(LimitState.OK, context.signal(Signal.LIMIT_CLEAR, spec.name()));
        signals.put(LimitState.WARN, context.signal(Signal.LIMIT_WARN, spec.name()));
        signals.put(LimitState.BREACH, context.signal(Signal.LIMIT_BREACH, spec.name()));
        signals.put(LimitState.UNKNOWN, context.signal(Signal.DATA_QUALITY, spec.name()));
        // So that a metric's name beyond Latin-1 widens the builder now, and not on the bar lane.
        detail.append(spec.metric());
    }

    LimitSpec spec() {
        return spec;
    }

    SignalLabel label() {
        return label;
    }

    Levels levels() {
        return levels;
    }

    void setColumns(int ofMetric, int ofExit) {
        metricIndex = ofMetric;
        exitIndex = ofExit;
    }

    /** Continues from the limit of the same name that this one replaces. */
    void takeOver(Limit old) {
        announced = old.announced;
        if (spec.metric().equals(old.spec.metric()) && spec.side() == old.spec.side()) {
            known = old.known;
            holding = old.holding;
            metric = old.metric;
            levels.takeOver(old.levels);
            latchedDay = spec.latches() ? old.latchedDay : NO_DAY;
            acknowledgedDay = old.acknowledgedDay;
            // A loosened level is judged afresh: hysteresis is for a value that moves, not for a level that does.
            boolean loosened = spec.breach() > old.spec.breach()
                    || (old.level == LimitState.WARN && spec.warn() > old.spec.warn());
            level = loosened ? LimitState.OK : old.level;
        }
    }

    void acknowledge() {
        acknowledgedDay = Math.max(acknowledgedDay, latchedDay);
        latchedDay = NO_DAY;
    }

    void raise(double breach, long untilMs) {
        levels.raise(breach, untilMs);
        level = LimitState.OK;
    }

    /** Tells a host that was waiting for this limit to clear. */
    void announceRemoval(long timeMs) {
        if (announced != LimitState.OK) {
            requireNonNull(signals.get(LimitState.OK)).raise(timeMs, 0, REMOVED);
        }
    }

    void judge(Frame reading, Occasion at) {
        ValueStatus status = reading.statusAt(metricIndex);
        hasBeenJudged = true;
        holding = skipsBar(reading, at);
        if (isUsable(reading, at) || (holding && known)) {
            metric = reading.valueAt(metricIndex, metric);
            level = levels.stateOf(spec.worseIfLarger(metric), at, level);
            use = levels.useOf(spec.worseIfLarger(metric), at);
            known = true;
            latch(at);
            LimitState state = isLatched(at) ? LimitState.BREACH : level;
            if (state != announced) {
                announce(state, at);
            }
        } else if (!holding) {
            if (announced != LimitState.UNKNOWN && !isLatched(at) && (known || status != ValueStatus.WARMING_UP)) {
                announceUnknown(at.timeMs, status);
            }
            known = false;
        }
        ValueStatus shown = known ? ValueStatus.OK : ValueStatus.UNKNOWN;
        useColumn.set(use, shown);
        if (isLatched(at)) {
            stateColumn.set(2);
        } else {
            stateColumn.set(level == LimitState.BREACH ? 2 : level == LimitState.WARN ? 1 : 0, shown);
        }
    }

    /** Whether its metric has changed since it was judged. */
    boolean isBehind(Frame reading, Occasion at) {
        return hasBeenJudged
                && !holding
                && (isUsable(reading, at) != known || (known && reading.valueAt(metricIndex, metric) != metric));
    }

    /** Writes its two gauges, from this place on. */
    void read(Frame trial, Occasion at, Gauges gauges, int place) {
        boolean keepsLast = known && skipsBar(trial, at);
        gauges.values[place] = spec.worseIfLarger(keepsLast ? metric : trial.valueAt(metricIndex, Double.NaN));
        gauges.areSound[place] = keepsLast || isSound(trial.statusAt(metricIndex));
        gauges.values[place + 1] = Math.abs(trial.valueAt(exitIndex, Double.NaN));
        gauges.areSound[place + 1] = isSound(trial.statusAt(exitIndex));
    }

    /** Without hysteresis. A doubtful profit or exposure can show a breach, and nothing else. */
    LimitState stateOf(Gauges gauges, int place, Occasion at) {
        double value = gauges.values[place];
        if (Double.isNaN(value) || !(gauges.areSound[place] || isOfMoney)) {
            return LimitState.UNKNOWN;
        }
        LimitState state = isLatched(at) ? LimitState.BREACH : levels.stateOf(value, at, LimitState.OK);
        return gauges.areSound[place] || state == LimitState.BREACH ? state : LimitState.UNKNOWN;
    }

    /** NaN if it is unknown. */
    double useOf(Gauges gauges, int place, Occasion at) {
        return stateOf(gauges, place, at) == LimitState.UNKNOWN ? Double.NaN : levels.useOf(gauges.values[place], at);
    }

    Verdict verdictOf(Gauges before, Gauges after, int place, Occasion at) {
        LimitState state = stateOf(after, place, at);
        if (state != LimitState.BREACH) {
            return state == LimitState.UNKNOWN ? Verdict.UNKNOWN : Verdict.ACCEPT;
        }
        int gauge = spec.exit().isPresent() ? place + 1 : place;
        double was = before.values[gauge];
        // An order that itself causes the breach cannot leave by the exit.
        boolean lowers = after.values[gauge] < was - ROUNDING * Math.abs(was)
                && stateOf(before, place, at).compareTo(LimitState.WARN) > 0;
        if (!lowers || (after.canRise[gauge] && isInBreachThroughOpenOrders(before, place, at))) {
            return Verdict.REJECT;
        }
        return before.areSound[gauge] && after.areSound[gauge] ? Verdict.REDUCING : Verdict.UNKNOWN;
    }

    /** Their worst side is counted generously, so the book may in truth be safe, and an order must not make it unsafe. */
    boolean isInBreachThroughOpenOrders(Gauges gauges, int place, Occasion at) {
        return !isLatched(at)
                && stateOf(gauges, place, at) == LimitState.BREACH
                && levels.stateOf(gauges.valuesAlone[place], at, LimitState.OK) != LimitState.BREACH;
    }

    @SuppressWarnings("EnumOrdinal") // The API's constants keep their order.
    void keepState(StateKeeper state) {
        level = STATES[state.keep(level.ordinal())];
        announced = STATES[state.keep(announced.ordinal())];
        known = state.keep(known);
        holding = state.keep(holding);
        metric = state.keep(metric);
        use = state.keep(use);
        if (state.version() > 1) {
            hasBeenJudged = state.keep(hasBeenJudged);
            latchedDay = state.keep(latchedDay);
            acknowledgedDay = state.keep(acknowledgedDay);
            levels.keepState(state);
        }
    }

    /** A breach that has been acknowledged latches again only after the limit has left it, or on another day. */
    private void latch(Occasion at) {
        if (level != LimitState.BREACH) {
            acknowledgedDay = NO_DAY;
        } else if (spec.latches() && acknowledgedDay < at.day) {
            latchedDay = Math.max(latchedDay, at.day);
        }
    }

    private boolean isLatched(Occasion at) {
        return latchedDay >= at.day;
    }

    /** A metric that skips each overnight bar has not gone missing. */
    private boolean skipsBar(Frame reading, Occasion at) {
        return at.isOvernight && !reading.isSilent() && reading.statusAt(metricIndex) == ValueStatus.NOT_APPLICABLE;
    }

    /** When in doubt, show the loss: a doubtful profit or exposure can raise an alarm, though it cannot give the all-clear. */
    private boolean isUsable(Frame reading, Occasion at) {
        ValueStatus status = reading.statusAt(metricIndex);
        if (isSound(status) || !status.hasValue() || !isOfMoney) {
            return isSound(status);
        }
        LimitState state = levels.stateOf(spec.worseIfLarger(reading.valueAt(metricIndex, metric)), at, level);
        return state == LimitState.BREACH || (state == LimitState.WARN && !reading.isSilent());
    }

    private static boolean isSound(ValueStatus status) {
        return status == ValueStatus.OK || status == ValueStatus.PARTIAL || status == ValueStatus.SMALL_SAMPLE;
    }

    private void announce(LimitState state, Occasion at) {
        announced = state;
        detail.setLength(0);
        detail.append(spec.metric()).append(IS_AT).append(Math.round(100 * use)).append(OF_BREACH);
        if (levels.isRaised(at)) {
            detail.append(RAISED);
        }
        if (levels.isTightened(at)) {
            detail.append(TIGHTENED);
        }
        requireNonNull(signals.get(state)).raise(at.timeMs, metric, detail);
    }

    private void announceUnknown(long timeMs, ValueStatus status) {
        announced = LimitState.UNKNOWN;
        detail.setLength(0);
        detail.append(UNKNOWN_AS).append(spec.metric()).append(IS).append(status.name());
        requireNonNull(signals.get(announced)).raise(timeMs, spec.sign() * spec.breach(), detail);
    }
}
