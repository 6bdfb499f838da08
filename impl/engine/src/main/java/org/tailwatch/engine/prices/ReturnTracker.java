package org.tailwatch.engine.prices;

import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.calendar.Session;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.config.Terms;
import org.tailwatch.models.contract.ProfitRow;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.contract.UniverseBar;

/** Turns each accepted bar into the clean returns that the models learn from, and keeps the {@link Valuation} up to date. */
public final class ReturnTracker implements UniverseBar {
    public static final int STATE_VERSION = 2;

    private static final int FROZEN_FROM_WIDTH = 5;
    private static final long NO_BAR = Long.MIN_VALUE;

    private final TradingCalendar calendar;
    private final PriceSeries[] series;
    private final Valuation valuation;
    private final ReturnRows rows;
    private Conventions conventions;
    private ActionTable actions = ActionTable.EMPTY;
    private long number;
    private int minuteOfDay;
    private long firstEndTimeMs = NO_BAR;
    private double frozenSpan;
    private boolean hasSplit;
    private boolean plainBar;

    public ReturnTracker(int width, Conventions conventions) {
        this.conventions = conventions;
        calendar = new TradingCalendar(conventions.days());
        series = Stream.generate(() -> new PriceSeries(conventions.staleBars()))
                .limit(width)
                .toArray(PriceSeries[]::new);
        valuation = new Valuation(series, this);
        rows = new ReturnRows(series);
    }

    /** From any thread: one with no bars yet, which gives the history the same meaning. */
    public ReturnTracker newRerun(Conventions itsConventions) {
        ReturnTracker rerun = new ReturnTracker(series.length, itsConventions);
        rerun.actions = actions;
        for (int i = 0; i < series.length; i++) {
            rerun.series[i].mark.setReference(series[i].mark.reference());
        }
        return rerun;
    }

    /** Goes on from a rerun of the whole history, for those of the chosen instruments that had a price in it. */
    public void takeOver(ReturnTracker rerun, IntPredicate isChosen) {
        for (int i = 0; i < series.length; i++) {
            if (isChosen.test(i) && !Double.isNaN(rerun.series[i].mark.sentPrice())) {
                series[i] = rerun.series[i];
                series[i].split = 1;
                valuation.takeOver(rerun.valuation, i);
            }
        }
        valuation.review();
    }

    public void follow(Conventions next) {
        conventions = next;
        calendar.follow(next.days());
    }

    public Conventions conventions() {
        return conventions;
    }

    public TradingCalendar calendar() {
        return calendar;
    }

    public Valuation valuation() {
        return valuation;
    }

    public ActionTable actions() {
        return actions;
    }

    public void setActions(ActionTable table) {
        actions = table;
    }

    public BarStatus checkPrices(Bar bar) {
        if (bar.priceCount() != series.length) {
            return BarStatus.WRONG_PRICE_COUNT;
        }
        for (int i = 0; i < series.length && conventions.refusesBadPrices(); i++) {
            double price = bar.price(i);
            if (price <= 0 && !terms().isDifference(i)) {
                return BarStatus.NON_POSITIVE_PRICE;
            }
            if (Double.isInfinite(price)) {
                return BarStatus.INFINITE_PRICE;
            }
        }
        return BarStatus.ACCEPTED;
    }

    /** Takes a bar that the calendar has checked, once the day before it has closed. */
    public void advance(Bar bar, long barNumber) {
        long previousMs = calendar.endTimeMs();
        boolean beginsDay = !calendar.isDayOpen();
        calendar.advance();
        number = barNumber;
        minuteOfDay = calendar.minuteOfDay();
        firstEndTimeMs = previousMs == NO_BAR ? calendar.endTimeMs() : Math.min(firstEndTimeMs, calendar.endTimeMs());
        applyActions(previousMs);
        read(bar);
        judge(beginsDay);
        valuation.onBar(beginsDay, calendar.isDaily());
        rows.fill(terms(), calendar.isOvernight());
    }

    /** Takes a bar of the history, and first closes the day if the bar came after a close. */
    public void advance(BarHistory.Row past, long barNumber, Runnable onDayClosed) {
        // It was accepted once, whatever the hours now say.
        calendar.check(past.bar.endTimeMs(), past.bar.offsetSeconds());
        if (calendar.isDayOpen() && (past.followsDayClose || calendar.checkedBarLeavesDay())) {
            calendar.closeDay();
            onDayClosed.run();
        }
        advance(past.bar, barNumber);
    }

    /** Whether a declared split came with the bar. */
    public boolean hasSplit() {
        return hasSplit;
    }

    /**
     * Whether the estimates would notice the difference between this bar here and in another run. Leaving a return out does
     * them no harm, and nor does a change that is small beside the instrument's usual moves.
     */
    public boolean misleadsBeside(ReturnTracker corrected) {
        for (int i = 0; i < series.length; i++) {
            PriceSeries own = series[i];
            PriceSeries other = corrected.series[i];
            double difference = own.counted + own.night - other.counted - other.night;
            double tolerance = own.isCountedOfNight ? MoveScreen.SPIKE_SIZES : MoveScreen.SPIKE_SIZES / 5;
            if (own.counted + own.night != 0 && other.screen.sizesOf(difference, 1) > tolerance) {
                return true;
            }
        }
        return false;
    }

    public void keepState(StateKeeper state) {
        if (state.version() == 1) {
            readFormatOne(state);
            return;
        }
        Reshape reshape = Reshape.of(state, series.length);
        for (int saved = 0; saved < (reshape.isChange() ? reshape.savedWidth() : series.length); saved++) {
            int index = reshape.indexOfSaved(saved);
            (index == Reshape.NOWHERE ? new PriceSeries(0) : series[index]).keepState(state);
        }
        valuation.keepState(state, reshape);
        rows.keepState(state, reshape);
        actions = actions.keep(state, reshape);
        firstEndTimeMs = state.keep(firstEndTimeMs);
        frozenSpan = state.keep(frozenSpan);
        if (state.isRestoring()) {
            valuation.review();
        }
    }

    @Override
    public long number() {
        return number;
    }

    @Override
    public ReturnRow row() {
        return rows.logs();
    }

    @Override
    public ProfitRow profits() {
        return rows.profits();
    }

    @Override
    public double pointsPerReturn(int index) {
        return terms().isDifference(index) ? series[index].mark.reference() : 1;
    }

    @Override
    public long endTimeMs() {
        return calendar.endTimeMs();
    }

    @Override
    public int offsetSeconds() {
        return calendar.offsetSeconds();
    }

    @Override
    public int epochDay() {
        return calendar.epochDay();
    }

    @Override
    public int minuteOfDay() {
        return minuteOfDay;
    }

    @Override
    public double logReturn(int index) {
        return rows.logs().logReturns()[index];
    }

    @Override
    public double spanBars(int index) {
        return rows.logs().spanBars()[index];
    }

    @Override
    public boolean isHalted(int index) {
        return rows.logs().halted()[index];
    }

    @Override
    public boolean isNearSplit(int index) {
        return series[index].verdict == MoveScreen.Verdict.LIKELY_SPLIT;
    }

    @Override
    public double lateOvernightReturn(int index) {
        return rows.night(index);
    }

    @Override
    public double doubtedReturn(int index) {
        return series[index].isDoubted() ? series[index].move : 0;
    }

    @Override
    public double confirmedReturn(int index) {
        return series[index].confirmed;
    }

    @Override
    public void copyTo(double[] logReturns, double[] spanBars, boolean[] isHalted) {
        System.arraycopy(row().logReturns(), 0, logReturns, 0, logReturns.length);
        System.arraycopy(row().spanBars(), 0, spanBars, 0, spanBars.length);
        System.arraycopy(row().halted(), 0, isHalted, 0, isHalted.length);
    }

    @Override
    public boolean isPlainBar() {
        return plainBar;
    }

    Terms terms() {
        return conventions.terms();
    }

    PriceSeries series(int index) {
        return series[index];
    }

    boolean hasBars() {
        return calendar.endTimeMs() != NO_BAR;
    }

    /** The least of all longs if that is not known. */
    long firstEndTimeMs() {
        return firstEndTimeMs;
    }

    double lastPrice(int index) {
        return series[index].mark.price();
    }

    /** Splits come first, since a dividend is for a new share. A clock that goes back undoes what its leap brought on. */
    private void applyActions(long previousMs) {
        for (int i = 0; i < series.length && hasSplit; i++) {
            series[i].split = 1;
        }
        hasSplit = false;
        if (previousMs == NO_BAR || actions.size() == 0) {
            return;
        }
        int sign = calendar.setBackMs() > 0 ? -1 : 1;
        int from = actions.firstFrom(Math.min(previousMs, endTimeMs()));
        int until = actions.firstFrom(Math.max(previousMs, endTimeMs()));
        for (int at = from; at < until; at++) {
            ActionTable.Item item = actions.get(at);
            if (item.kind() == PriceAction.Kind.SPLIT) {
                double ratio = sign > 0 ? item.value() : 1 / item.value();
                series[item.instrument()].split *= ratio;
                series[item.instrument()].mark.split(ratio);
                hasSplit = true;
            }
        }
        for (int at = from; at < until; at++) {
            ActionTable.Item item = actions.get(at);
            if (item.kind() == PriceAction.Kind.DIVIDEND) {
                series[item.instrument()].mark.addDividend(sign * item.value());
            } else if (item.kind() == PriceAction.Kind.ROLL) {
                series[item.instrument()].mark.roll(sign * item.value());
            }
        }
    }

    private void read(Bar bar) {
        double marketSpan = calendar.spanBars() + frozenSpan;
        boolean isHoliday = calendar.isDaily() && repeatsSeveralAndMovesNone(bar);
        int repeats = 0;
        int closed = 0;
        int halted = 0;
        for (int i = 0; i < series.length; i++) {
            PriceSeries each = series[i];
            Session session = conventions.venues().sessionOf(i, calendar);
            each.read(
                    bar.price(i),
                    isHoliday && session == Session.OPEN ? Session.LIKELY_CLOSED : session,
                    !terms().isDifference(i),
                    marketSpan,
                    calendar);
            repeats += each.isRepeat && each.span > 0 ? 1 : 0;
            halted += each.isHalted() ? 1 : 0;
            closed += each.activity.isClosed() && !each.isHalted() ? 1 : 0;
        }
        if (closed > 0 && closed + halted == series.length) {
            calendar.markIdle();
        }
        // When every price of a wide universe repeats, the market is halted, and its next move spans the halt.
        frozenSpan = repeats == series.length
                        && repeats >= FROZEN_FROM_WIDTH
                        && !calendar.isOvernight()
                        && !calendar.isDaily()
                ? marketSpan
                : 0;
    }

    /** Some daily files fill holidays with the last prices. */
    private boolean repeatsSeveralAndMovesNone(Bar bar) {
        int repeats = 0;
        for (int i = 0; i < series.length; i++) {
            boolean isRepeat = bar.price(i) == series[i].mark.sentPrice();
            if (!isRepeat && !Double.isNaN(bar.price(i))) {
                return false;
            }
            repeats += isRepeat && series[i].activity.coarseTick() == 0 ? 1 : 0;
        }
        return repeats > 1;
    }

    private void judge(boolean beginsDay) {
        double sizes = 0;
        int measured = 0;
        for (PriceSeries each : series) {
            if (!Double.isNaN(each.sizes)) {
                sizes += clipped(each.sizes);
                measured++;
            }
        }
        plainBar = true;
        for (int i = 0; i < series.length; i++) {
            PriceSeries each = series[i];
            if (beginsDay) {
                each.beginDay();
            }
            // Only a large move is set against the others'. A day's move of the market proxy needs none of them to be
            // believed.
            boolean hasWitnesses = measured > 1 && !(i == conventions.marketIndex() && calendar.isDaily());
            double ofOthers = each.sizes > MoveScreen.SPIKE_SIZES && hasWitnesses
                    ? (sizes - MoveScreen.SPIKE_SIZES) / (measured - 1)
                    : Double.NaN;
            each.judge(ofOthers, !terms().isDifference(i), calendar);
            plainBar &= each.isPlain();
        }
    }

    private static double clipped(double sizes) {
        return sizes < MoveScreen.SPIKE_SIZES ? sizes : MoveScreen.SPIKE_SIZES;
    }

    private void readFormatOne(StateKeeper state) {
        int width = series.length;
        double[] lastPrices = state.keepReplaced(new double[0]);
        double[] spansSinceLive = state.keepReplaced(new double[0]);
        int[] quietBars = new int[width];
        boolean[] missedOpen = new boolean[width];
        // The split ratios, the missing and the halted prices, and the last two flags follow from each bar anew.
        state.keep(new double[width]);
        state.keep(quietBars);
        state.keep(new boolean[width]);
        state.keep(missedOpen);
        state.keep(new boolean[width]);
        frozenSpan = state.keep(frozenSpan);
        state.keep(new boolean[2]);
        for (int i = 0; i < width; i++) {
            series[i].restore(lastPrices[i], spansSinceLive[i], quietBars[i], missedOpen[i]);
        }
        valuation.review();
    }

    @Override
    public boolean isDaily() {
        return calendar.isDaily();
    }
}
