package org.tailwatch.engine.limits;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.config.LimitSpec;
import org.tailwatch.engine.money.Ledger;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.output.ColumnSet;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.output.SignalRecord;

/** One limit: its state, its two columns, and a signal for each change. */
final class Limit {
    private static final String TIGHTENED = ", tightened after a multi-jump";
    private static final String IS_AT = " is at ";
    private static final String OF_BREACH = "% of the breach level";
    private static final String UNKNOWN_AS = "the limit is unknown, as ";
    private static final String IS = " is ";
    private static final String REMOVED = "the limit was removed";

    private static final LimitState[] STATES = LimitState.values();

    private final LimitSpec spec;
    private final boolean isOfMoney;
    private final SignalLabel label;
    private final Column useColumn;
    private final Column stateColumn;
    private final Map<LimitState, SignalSource> signals = new EnumMap<>(LimitState.class);
    private final StringBuilder detail = new StringBuilder(SignalRecord.MAX_DETAIL_CHARS);
    private int metricIndex = ColumnSet.UNKNOWN;

    // The last state that was known, which hysteresis holds on to while the metric is away.
    private LimitState level = LimitState.OK;

    // What the host was last told. It is not told of warming up, since a new book is always doing that.
    private LimitState announced = LimitState.OK;
    private boolean known;
    private boolean holding;
    private double metric;
    private double use;

    Limit(LimitSpec spec, AnalyticContext context) {
        this.spec = spec;
        isOfMoney = Ledger.hasColumn(spec.metric());
        label = new SignalLabel(context.bookName(), Signal.LIMIT_BREACH, spec.name());
        useColumn = context.column("limit_" + spec.name() + "_use");
        stateColumn = context.column(ColumnSet.limitStateColumn(spec.name()));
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

    void setMetricIndex(int index) {
        metricIndex = index;
    }

    /** Continues from the limit of the same name that this one replaces. */
    void takeOver(Limit old) {
        announced = old.announced;
        if (spec.metric().equals(old.spec.metric()) && spec.sign() == old.spec.sign()) {
            known = old.known;
            holding = old.holding;
            metric = old.metric;
            // A loosened level is judged afresh: hysteresis is for a value that moves, not for a level that does.
            boolean loosened = spec.breach() > old.spec.breach()
                    || (old.level == LimitState.WARN && spec.warn() > old.spec.warn());
            level = loosened ? LimitState.OK : old.level;
        }
    }

    /** Tells a host that was waiting for this limit to clear. */
    void announceRemoval(long endTimeMs) {
        if (announced != LimitState.OK) {
            requireNonNull(signals.get(LimitState.OK)).raise(endTimeMs, 0, REMOVED);
        }
    }

    void judge(Frame reading, boolean overnight, long lastMultiJumpMs) {
        ValueStatus status = reading.statusAt(metricIndex);
        // A metric that skips each overnight bar has not gone missing.
        holding = overnight && status == ValueStatus.NOT_APPLICABLE;
        if (isUsable(reading) || (holding && known)) {
            metric = reading.valueAt(metricIndex, metric);
            double tightening = tighteningAt(reading.endTimeMs(), lastMultiJumpMs);
            level = stateOf(spec.sign() * metric, tightening, level);
            use = useOf(spec.sign() * metric, tightening);
            known = true;
            if (level != announced) {
                announce(reading.endTimeMs(), tightening);
            }
        } else if (!holding) {
            if (announced != LimitState.UNKNOWN && (known || status != ValueStatus.WARMING_UP)) {
                announceUnknown(reading.endTimeMs(), status);
            }
            known = false;
        }
        ValueStatus shown = known ? ValueStatus.OK : ValueStatus.UNKNOWN;
        useColumn.set(use, shown);
        stateColumn.set(level == LimitState.BREACH ? 2 : level == LimitState.WARN ? 1 : 0, shown);
    }

    void tryOut(Frame trial, long lastMultiJumpMs, CheckRecord check) {
        if (isUsable(trial) || (holding && known)) {
            double value = spec.sign() * trial.valueAt(metricIndex, metric);
            double tightening = tighteningAt(trial.endTimeMs(), lastMultiJumpMs);
            check.consider(label, stateOf(value, tightening, LimitState.OK), useOf(value, tightening));
        } else {
            check.consider(label, LimitState.UNKNOWN, Double.NaN);
        }
    }

    @SuppressWarnings("EnumOrdinal") // The API's constants keep their order.
    void keepState(StateKeeper state) {
        level = STATES[state.keep(level.ordinal())];
        announced = STATES[state.keep(announced.ordinal())];
        known = state.keep(known);
        holding = state.keep(holding);
        metric = state.keep(metric);
        use = state.keep(use);
    }

    /** When in doubt, show the loss: a doubtful profit or exposure can raise an alarm, though it cannot give the all-clear. */
    private boolean isUsable(Frame reading) {
        ValueStatus status = reading.statusAt(metricIndex);
        if (status == ValueStatus.STALE || status == ValueStatus.IMPLAUSIBLE) {
            return isOfMoney && stateOf(spec.sign() * reading.valueAt(metricIndex, metric), 0, level) != LimitState.OK;
        }
        return status == ValueStatus.OK || status == ValueStatus.PARTIAL || status == ValueStatus.SMALL_SAMPLE;
    }

    private double tighteningAt(long timeMs, long lastMultiJumpMs) {
        return timeMs - spec.tighteningMs() < lastMultiJumpMs ? spec.tightening() : 0;
    }

    private LimitState stateOf(double value, double tightening, LimitState from) {
        double breach = lowered(spec.breach(), tightening);
        if (value >= (from == LimitState.BREACH ? lowered(breach, spec.hysteresis()) : breach)) {
            return LimitState.BREACH;
        }
        double warn = lowered(spec.warn(), tightening);
        return value >= (from == LimitState.OK ? warn : lowered(warn, spec.hysteresis()))
                ? LimitState.WARN
                : LimitState.OK;
    }

    /** The value over the breach level, written so that it also rises through 1 for a level of zero or below. */
    private double useOf(double value, double tightening) {
        double breach = lowered(spec.breach(), tightening);
        return 1 + (value - breach) / (breach == 0 ? 1 : Math.abs(breach));
    }

    private static double lowered(double level, double share) {
        return level * (level > 0 ? 1 - share : 1 + share);
    }

    private void announce(long endTimeMs, double tightening) {
        announced = level;
        detail.setLength(0);
        detail.append(spec.metric()).append(IS_AT).append(Math.round(100 * use)).append(OF_BREACH);
        if (tightening > 0) {
            detail.append(TIGHTENED);
        }
        requireNonNull(signals.get(level)).raise(endTimeMs, metric, detail);
    }

    private void announceUnknown(long endTimeMs, ValueStatus status) {
        announced = LimitState.UNKNOWN;
        detail.setLength(0);
        detail.append(UNKNOWN_AS).append(spec.metric()).append(IS).append(status.name());
        requireNonNull(signals.get(announced)).raise(endTimeMs, spec.sign() * spec.breach(), detail);
    }
}
