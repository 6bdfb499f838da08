package org.tailwatch.engine.money;

import static org.tailwatch.models.contract.LackingShare.worst;

import java.util.Set;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.engine.prices.Valuation;
import org.tailwatch.models.contract.BookMoney;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.LackingShare;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.numerics.Holdings;

/** A book's profit. It is a fact and not an estimate, so it needs no analytic, and no change of keys starts it afresh. */
public final class Ledger implements Model, BookMoney {
    private static final Set<String> PROFITS =
            Set.of(Columns.PNL, Columns.PNL_DAY, Columns.PNL_RESTATED, Columns.DRAWDOWN_DAY);

    private final BookPositions positions;
    private final Valuation prices;

    @Cold
    private final Exposures exposures;

    private final Column barColumn;
    private final Column dayColumn;
    private final Column drawdownColumn;
    private final Column restatedColumn;

    @Cold
    private final Column closedDayColumn;

    @Cold
    private final Column closedDayRestatedColumn;

    private long firstBar = -1;
    private long openedAtBar;
    private double barProfit;
    private double dayProfit;
    private double dayHigh;
    private double dayRestated;
    private ValueStatus dayStatus = ValueStatus.OK;

    // These wait for the next bar.
    private double fillGains;
    private double restated;
    private double restatedOfClosedDays;
    private ValueStatus ofFills = ValueStatus.OK;
    private ValueStatus ofRestated = ValueStatus.OK;

    // What today's figures keep, even when the prices and the positions are sound again.
    private ValueStatus lasting = ValueStatus.OK;
    private ValueStatus ofHigh = ValueStatus.OK;
    private ValueStatus ofDayRestated = ValueStatus.OK;

    public Ledger(AnalyticContext context, BookPositions positions, Valuation prices) {
        this.positions = positions;
        this.prices = prices;
        exposures = new Exposures(context, prices);
        barColumn = context.column(Columns.PNL);
        dayColumn = context.column(Columns.PNL_DAY);
        drawdownColumn = context.column(Columns.DRAWDOWN_DAY);
        restatedColumn = context.column(Columns.PNL_RESTATED);
        closedDayColumn = context.dayColumn(Columns.PNL);
        closedDayRestatedColumn = context.dayColumn(Columns.PNL_RESTATED);
    }

    /** Whether a column is one of a ledger's or of its exposures. */
    public static boolean hasColumn(String name) {
        return PROFITS.contains(name) || Exposures.hasColumn(name);
    }

    public Exposures exposures() {
        return exposures;
    }

    /** Whether it has begun to count, or has been restored. */
    public boolean isOpen() {
        return firstBar >= 0;
    }

    /** Begins as if the positions had been held since the last close. The day's high is known only from here on. */
    public void open(long bars, long firstBarOfDay) {
        firstBar = firstBarOfDay;
        openedAtBar = bars;
        dayProfit = 0;
        Stakes held = positions.total();
        for (int i = 0; i < held.width() && firstBarOfDay < bars; i++) {
            dayProfit += prices.dayProfit(i, held.amount(i), held.quantity(i));
        }
        dayHigh = Math.max(0, dayProfit);
    }

    /** For a day of which some bars' profit is not known. */
    public void markDayPartial() {
        lasting = worst(lasting, ValueStatus.PARTIAL);
    }

    /** Takes what a trade of this book or of a descendant has gained at once; NaN if that is not known. */
    public void onTrade(int instrument, double gain) {
        fillGains += Double.isNaN(gain) ? 0 : gain;
        ofFills = Double.isNaN(gain) ? ValueStatus.PARTIAL : ofFills;
        // The position may be closed now, and its doubtful profit stays in the day's.
        if (prices.isDoubtfulToday(instrument)) {
            lasting = worst(lasting, dayStatus);
        }
    }

    /** Between two bars: sets the day's columns with the fills so far. A day that has had no bar has made nothing else. */
    public void publishDay(boolean isNewDay) {
        double profit = (isNewDay ? 0 : dayProfit) + fillGains;
        ValueStatus status = isNewDay ? ofFills : worst(dayStatus, ofFills);
        dayColumn.set(profit, status);
        drawdownColumn.set(Math.max(0, (isNewDay ? 0 : dayHigh) - profit), isNewDay ? status : worst(status, ofHigh));
    }

    @Override
    public int stateVersion() {
        return 2;
    }

    @Override
    public double barProfit() {
        return barProfit;
    }

    @Override
    public double dayProfit() {
        return dayProfit;
    }

    @Override
    public boolean hasUnvalued() {
        return positions.hasUnvalued();
    }

    @Override
    public void onBar(BarReturns bar) {
        barProfit = positions.barProfit() + fillGains;
        dayProfit += barProfit;
        dayHigh = dayProfit > dayHigh ? dayProfit : dayHigh;
        dayRestated += restatedOfClosedDays;
        lasting = worst(lasting, ofFills);
        ofDayRestated = worst(ofDayRestated, ofRestated);
        dayStatus = lasting;
        barColumn.set(barProfit, prices.isAnyUnsure() ? worst(ofFills, judgePrices()) : ofFills);
        dayColumn.set(dayProfit, dayStatus);
        drawdownColumn.set(dayHigh - dayProfit, worst(dayStatus, ofHigh));
        restatedColumn.set(restated, ofRestated);
        fillGains = 0;
        restatedOfClosedDays = 0;
        restated = 0;
        ofFills = ValueStatus.OK;
        ofRestated = ValueStatus.OK;
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        onBar(bar);
    }

    @Override
    public void onDayClose(TradingDay day) {
        closedDayColumn.set(dayProfit, dayStatus);
        closedDayRestatedColumn.set(dayRestated, ofDayRestated);
    }

    /** Once every model has heard of the close. */
    public void endDay() {
        dayProfit = 0;
        dayHigh = 0;
        dayRestated = 0;
        dayStatus = ValueStatus.OK;
        lasting = ValueStatus.OK;
        ofHigh = ValueStatus.OK;
        ofDayRestated = ValueStatus.OK;
    }

    /** Format 1 kept nothing here. */
    @Override
    public void keepState(StateKeeper state) {
        if (state.version() == 1) {
            return;
        }
        firstBar = state.keep(firstBar);
        openedAtBar = state.keep(openedAtBar);
        dayProfit = state.keep(dayProfit);
        dayHigh = state.keep(dayHigh);
        dayRestated = state.keep(dayRestated);
        dayStatus = state.keep(dayStatus);
        fillGains = state.keep(fillGains);
        restated = state.keep(restated);
        restatedOfClosedDays = state.keep(restatedOfClosedDays);
        ofFills = state.keep(ofFills);
        ofRestated = state.keep(ofRestated);
        lasting = state.keep(lasting);
        ofHigh = state.keep(ofHigh);
        ofDayRestated = state.keep(ofDayRestated);
    }

    /** The first bar whose profit it has counted. */
    long firstBar() {
        return firstBar;
    }

    long openedAtBar() {
        return openedAtBar;
    }

    /** Today's error goes into today's profit. That of closed days stays apart, where it cannot hide a loss of today. */
    void restate(Restatement.Correction correction, boolean isExact) {
        dayProfit += correction.today();
        fillGains += correction.sinceLastBar();
        restated += correction.closedDays() + correction.today();
        restatedOfClosedDays += correction.closedDays();
        dayHigh = Math.max(0, dayProfit + correction.highAboveNow());
        ofRestated = isExact ? ofRestated : ValueStatus.IMPLAUSIBLE;
        if (correction.today() != 0) {
            lasting = isExact ? ValueStatus.OK : ValueStatus.IMPLAUSIBLE;
        }
        ofHigh = correction.hasReversalToday() ? ValueStatus.IMPLAUSIBLE : ValueStatus.OK;
    }

    /** Sets the day's status, and returns the bar's. */
    private ValueStatus judgePrices() {
        Holdings held = positions.risks();
        Stakes stakes = positions.total();
        double oldGross = 0;
        double doubtful = 0;
        double doubtfulToday = 0;
        double reversed = 0;
        for (int k = 0; k < held.count(); k++) {
            int i = held.instrument(k);
            oldGross += prices.isOld(i) ? Math.abs(held.amount(k)) : 0;
            doubtful += prices.isDoubtful(i) ? Math.abs(stakes.profit(i, prices)) : 0;
            doubtfulToday += stakes.doubtfulToday(i, prices);
            reversed += prices.isReversal(i) ? Math.abs(stakes.profit(i, prices)) : 0;
        }
        double gross = held.gross();
        ValueStatus coverage = positions.isStillUnvalued()
                ? ValueStatus.STALE
                : LackingShare.statusOf(oldGross, gross, LackingShare.STALE_IF_HALTED);
        dayStatus = worst(worst(dayStatus, coverage), LackingShare.statusOfDoubt(doubtfulToday, gross));
        ofHigh = worst(ofHigh, LackingShare.statusOfDoubt(reversed, gross));
        return worst(coverage, LackingShare.statusOfDoubt(doubtful, gross));
    }
}
