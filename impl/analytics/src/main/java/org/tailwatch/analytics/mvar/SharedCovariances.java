package org.tailwatch.analytics.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.CumulativeFit;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.ProfitRow;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.DailyCovariances;
import org.tailwatch.models.volatility.DayRecord;
import org.tailwatch.models.volatility.PositionRisk;
import org.tailwatch.models.volatility.RecentReturns;

/** The universe's covariances, brought up to date after each day, and its latest returns. Every book's value at risk reads them. */
final class SharedCovariances implements Model, CumulativeFit {
    private static final int STALE_AFTER_DAYS = 5;

    private final DayRecord today;
    private final DayRecord captured;
    private final PositionRisk equallyLong;
    private final FitHandle update;
    private final boolean[] unmeasured;
    private final boolean[] lacking;
    private final double[] deviations;
    private final double[] deviationsAtLastClose;
    private double[] covariances;
    private double[] atLastClose;
    private boolean anyUnmeasured;
    private boolean anyLacking;
    private boolean hasDifferences;
    private int daysSinceFit;
    private int dayBars = 1;

    private double[] capturedCovariances;
    private int capturedDayBars;

    private SharedCovariances(ModelContext context) {
        int instruments = context.instrumentCount();
        today = new DayRecord(instruments, context.dayCapacityBars());
        captured = new DayRecord(instruments, context.dayCapacityBars());
        unmeasured = new boolean[instruments];
        lacking = new boolean[instruments];
        deviations = new double[instruments];
        deviationsAtLastClose = new double[instruments];
        covariances = DailyCovariances.empty(instruments);
        atLastClose = covariances;
        capturedCovariances = covariances;
        equallyLong = new PositionRisk(Arrays.copyOf(Vectors.filled(context.listedCount(), 1), instruments));
        update = context.fit(this);
    }

    static SharedCovariances of(ModelContext context) {
        return context.shared("covariances", SharedCovariances.class, SharedCovariances::new);
    }

    /** Where the latest bar left the estimates behind. */
    boolean[] lacking() {
        return lacking;
    }

    boolean isAnyLacking() {
        return anyLacking;
    }

    boolean hasDifferences() {
        return hasDifferences;
    }

    RecentReturns returns() {
        return today.marked();
    }

    PositionRisk equallyLong() {
        return equallyLong;
    }

    double[] covariances() {
        return covariances;
    }

    /** Those that were in force when the last day closed. */
    double[] atLastClose() {
        return atLastClose;
    }

    /** Each instrument's standard deviation on one bar; 0 if it has none. */
    double[] deviations() {
        return deviations;
    }

    double[] deviationsAtLastClose() {
        return deviationsAtLastClose;
    }

    boolean[] unmeasured() {
        return unmeasured;
    }

    boolean isAnyUnmeasured() {
        return anyUnmeasured;
    }

    boolean isStale() {
        return daysSinceFit > STALE_AFTER_DAYS;
    }

    @Override
    public int stateVersion() {
        return VarProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns bar) {
        today.addMarked(UniverseBar.of(bar).profits());
        onOvernightBar(bar);
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        ProfitRow row = UniverseBar.of(bar).profits();
        today.addStep(row, UniverseBar.of(bar).row().spanBars());
        System.arraycopy(row.lacking(), 0, lacking, 0, lacking.length);
        anyLacking = row.isAnyLacking();
        hasDifferences = row.hasDifferences();
    }

    @Override
    public void onDayClose(TradingDay day) {
        System.arraycopy(deviations, 0, deviationsAtLastClose, 0, deviations.length);
        atLastClose = covariances;
        if (day.returnCount() > 0) {
            today.closeDay();
            dayBars = day.usualReturnCount();
            daysSinceFit++;
            update.request();
        }
    }

    @Override
    public void capture() {
        today.copyClosedDayTo(captured);
        capturedCovariances = covariances;
        capturedDayBars = dayBars;
    }

    @Override
    public double[] compute() {
        return DailyCovariances.next(capturedCovariances, captured.closedDay(), capturedDayBars);
    }

    @Override
    public void install(double[] result) {
        covariances = result;
        daysSinceFit = 0;
        review();
    }

    @Override
    public void keepState(StateKeeper state) {
        today.keepState(state);
        Reshape.of(state, lacking.length).keep(state, lacking);
        anyLacking = state.keep(anyLacking);
        hasDifferences = state.keep(hasDifferences);
        daysSinceFit = state.keep(daysSinceFit);
        dayBars = state.keep(dayBars);
        covariances = DailyCovariances.keep(state, covariances, lacking.length);
        atLastClose = DailyCovariances.keep(state, atLastClose, lacking.length);
        if (state.isRestoring() && DailyCovariances.hasDays(covariances)) {
            DailyCovariances.fillDeviations(atLastClose, deviationsAtLastClose);
            review();
        }
    }

    private void review() {
        DailyCovariances.fillDeviations(covariances, deviations);

        anyUnmeasured = false;
        for (int i = 0; i < unmeasured.length; i++) {
            unmeasured[i] = !DailyCovariances.isMeasured(covariances, i);
            anyUnmeasured |= unmeasured[i];
        }
        // Only a book with no risk of its own reads it, and it costs a pass over every covariance.
        equallyLong.setCovariancesLater(covariances);
    }
}
