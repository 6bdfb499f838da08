package org.tailwatch.analytics.breaks;

import java.time.LocalDate;
import java.util.stream.Stream;
import org.tailwatch.api.Columns;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.RegimeSource;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.breaks.VarianceShift;

/** Tests the days since the last break at each close, and signals a new one. */
final class BreakWatch implements Fit {
    // The fields of a result. All but the first two are there only for a break.
    private static final int STATISTIC = 0;
    private static final int CLOSE = 1;
    private static final int BEFORE = 2;
    private static final int AFTER = 3;
    private static final int SIDE = 4;
    private static final int FIRST_DAY = 5;
    private static final int FIRST_BAR = 6;
    private static final int END_TIME_MS = 7;
    private static final int DATE = 8;
    private static final double BASIS_POINTS = 1e4;

    private final BasketDays days;
    private final double critical;
    private final boolean shortens;
    private final DailyColumn statistic;
    private final Column age;
    private final Column[] ofLastBreak;
    private final SignalSource signal;
    private final RegimeSource regime;
    private final FitHandle handle;
    private final StringBuilder detail = new StringBuilder(200);
    private final BasketDays captured = new BasketDays();
    private long firstDay;
    private long signalledOnDay;
    private boolean lastRose;
    private long capturedFrom;

    BreakWatch(AnalyticContext context, BasketDays days, double critical, boolean shortens) {
        this.days = days;
        this.critical = critical;
        this.shortens = shortens;
        statistic = new DailyColumn(context, Columns.BREAK_STATISTIC);
        age = context.column(Columns.REGIME_DAYS);
        ofLastBreak = Stream.of("break_volatility_before", "break_volatility_after", "break_side")
                .map(context::column)
                .toArray(Column[]::new);
        signal = context.signal(Signal.REGIME_BREAK, context.bookName());
        regime = context.regime();
        handle = context.fit(this);
    }

    void onDayClose(boolean counts) {
        age.set((double) (days.count() - firstDay));
        for (int k = 0; firstDay == 0 && k < ofLastBreak.length; k++) {
            ofLastBreak[k].clear(ValueStatus.NOT_APPLICABLE);
        }
        if (days.count() - firstDay < VarianceShift.FEWEST_DAYS) {
            statistic.set(Double.NaN, true);
        } else if (counts) {
            handle.request();
        } else {
            statistic.skipDay();
        }
    }

    @Override
    public void capture() {
        days.copyTo(captured);
        capturedFrom = firstDay;
    }

    @Override
    public double[] compute() {
        long from = Math.max(capturedFrom, captured.count() - VarianceShift.WINDOW_DAYS);
        return VarianceShift.of(
                        captured.since(from, BasketDays.Field.RISES), captured.since(from, BasketDays.Field.FALLS))
                .map(shift -> {
                    if (shift.statistic() <= critical && !shift.isSurge()) {
                        return new double[] {shift.statistic(), (double) captured.closes()};
                    }
                    long first = from + shift.daysBefore();
                    LocalDate date = LocalDate.ofEpochDay((long) captured.since(first, BasketDays.Field.EPOCH_DAY)[0]);
                    return new double[] {
                        shift.statistic(),
                        (double) captured.closes(),
                        shift.volatilityBefore(),
                        shift.volatilityAfter(),
                        shift.side(),
                        (double) first,
                        captured.since(first, BasketDays.Field.BARS_BEFORE)[0],
                        (double) captured.endTimeMs(),
                        date.getYear(),
                        date.getMonthValue(),
                        date.getDayOfMonth()
                    };
                })
                .orElse(new double[] {Double.NaN, (double) captured.closes()});
    }

    @Override
    public void install(double[] result) {
        statistic.set(result[STATISTIC], (long) result[CLOSE] == days.closes());
        if (result.length == BEFORE) {
            return;
        }
        boolean rose = result[AFTER] > result[BEFORE];
        firstDay = (long) result[FIRST_DAY];
        age.set((double) (days.count() - firstDay));
        // One that goes the same way and was there before the last signal is the same break, dated better.
        if (rose != lastRose || firstDay >= signalledOnDay) {
            signalledOnDay = days.count();
            lastRose = rose;
            for (int k = 0; k < ofLastBreak.length; k++) {
                ofLastBreak[k].set(result[BEFORE + k]);
            }
            signal.raise((long) result[END_TIME_MS], result[AFTER] / result[BEFORE], describe(result));
        }
        if (shortens) {
            regime.announce((int) (days.count() - firstDay), days.bars() - (long) result[FIRST_BAR]);
        }
    }

    void keepState(StateKeeper state) {
        statistic.keepState(state);
        firstDay = state.keep(firstDay);
        signalledOnDay = state.keep(signalledOnDay);
        lastRose = state.keep(lastRose);
    }

    private CharSequence describe(double[] result) {
        detail.setLength(0);
        detail.append("since ")
                .append((int) result[DATE])
                .append(result[DATE + 1] < 10 ? "-0" : "-")
                .append((int) result[DATE + 1])
                .append(result[DATE + 2] < 10 ? "-0" : "-")
                .append((int) result[DATE + 2]);
        detail.append(": daily volatility ")
                .append(Math.round(BASIS_POINTS * result[BEFORE]))
                .append(" bp before and ")
                .append(Math.round(BASIS_POINTS * result[AFTER]))
                .append(" bp after; ");
        return detail.append(result[SIDE] > 0 ? "the up side" : result[SIDE] < 0 ? "the down side" : "both sides")
                .append(" changed");
    }
}
