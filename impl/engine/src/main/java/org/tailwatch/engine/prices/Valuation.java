package org.tailwatch.engine.prices;

import java.util.Arrays;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.config.Terms;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.PortableMath;

/** What each instrument is worth in the universe's currency, and what it has made. It believes every usable price. */
public final class Valuation {
    // A smaller false move leaves little behind, and real prices make such round trips.
    private static final double NETTED_WITHIN_DAY = 0.2;
    private static final double NETTED_OVER_DAYS = StrictMath.log(1.9);

    private final PriceSeries[] series;
    private final ReturnTracker tracker;
    private final double[] growths;
    private final double[] dayGrowths;
    private final double[] dayUnitProfits;
    private boolean isAnyDoubtful;
    private boolean isAnyOld = true;

    Valuation(PriceSeries[] series, ReturnTracker tracker) {
        this.series = series;
        this.tracker = tracker;
        growths = new double[series.length];
        dayGrowths = new double[series.length];
        dayUnitProfits = new double[series.length];
    }

    /** What an amount of 1 in each instrument made on the bar. It is the array itself. */
    public double[] growths() {
        return growths;
    }

    /** What one share or contract made on the bar, counted after any split. */
    public double unitProfit(int index) {
        return series[index].mark.unitProfit();
    }

    /** What an amount and a quantity would have made since the last close. */
    public double dayProfit(int index, double amount, double quantity) {
        return amount * dayGrowths[index] + quantity * dayUnitProfits[index];
    }

    /** The new shares for one old, by the splits that came with the bar. */
    public double split(int index) {
        return series[index].split;
    }

    public boolean isValued(int index) {
        return !Double.isNaN(series[index].mark.price() * rateOf(index));
    }

    /** The signed worth of a position. A quantity that cannot be valued yet counts as nothing. */
    public double value(int index, double amount, double quantity) {
        return amount + moneyAt(series[index].mark.price(), index, quantity);
    }

    /**
     * What the models take a position to be: that which, times the return, gives its profit. It is the {@link #value}, unless
     * risk is measured on price changes.
     */
    public double risk(int index, double amount, double quantity) {
        return isDifference(index)
                ? amount * riskPerAmount(index) + moneyAt(series[index].mark.reference(), index, quantity)
                : value(index, amount, quantity);
    }

    public double riskPerAmount(int index) {
        Mark mark = series[index].mark;
        return isDifference(index) && mark.basis() > 0 ? mark.reference() / mark.basis() : 1;
    }

    public boolean isDifference(int index) {
        return tracker.terms().isDifference(index);
    }

    /** Whether any price is halted, or any move today is in doubt. If not, the questions below can be skipped. */
    public boolean isAnyUnsure() {
        return isAnyDoubtful || isAnyOld;
    }

    /** Whether the price or its exchange rate is halted. */
    public boolean isOld(int index) {
        return series[index].isHalted() || rateSeries(index).isHalted();
    }

    /** Whether the bar's move of either may not be real. */
    public boolean isDoubtful(int index) {
        return series[index].isDoubtful() || rateSeries(index).isDoubtful();
    }

    /** The same for the moves since the last close. */
    public boolean isDoubtfulToday(int index) {
        return series[index].isDoubtfulToday() || rateSeries(index).isDoubtfulToday();
    }

    /** Whether the bar has shown an earlier price of either to be false. */
    public boolean isReversal(int index) {
        return series[index].isReversal() || rateSeries(index).isReversal();
    }

    /** The new shares for one old, by the splits that come after the last bar and not after this time. */
    public double splitUntil(int index, long timeMs) {
        return tracker.hasBars() ? tracker.actions().splitBetween(index, tracker.endTimeMs(), after(timeMs)) : 1;
    }

    /**
     * What a share of the last bar gains at once if it is bought at this time and price. The actions in between are taken out
     * of the price, since the next bar gives them to every share. An instrument with no price yet takes this one.
     *
     * @return NaN if there is no exchange rate yet
     */
    public double gainOnFill(int index, long timeMs, double price) {
        Mark mark = series[index].mark;
        double cost = (price
                        + sumUntil(PriceAction.Kind.DIVIDEND, index, timeMs)
                        - sumUntil(PriceAction.Kind.ROLL, index, timeMs))
                * splitUntil(index, timeMs);
        if (Double.isNaN(mark.price())) {
            mark.seed(cost);
        }
        double points = mark.price() - mark.accrued() - cost;
        return points == 0 ? 0 : tracker.terms().multiplier(index) * points * rateOf(index);
    }

    /** Once every price of the bar has been judged. */
    void onBar(boolean beginsDay, boolean isDaily) {
        Terms terms = tracker.terms();
        if (beginsDay) {
            Arrays.fill(dayGrowths, 0);
            Arrays.fill(dayUnitProfits, 0);
        }
        for (int i = 0; i < series.length; i++) {
            Mark mark = series[i].mark;
            boolean isForeign = terms.rateIndex(i) != Terms.NO_RATE;
            double ratePrice = isForeign ? rateSeries(i).mark.price() : 1;
            mark.revalue(
                    isForeign && terms.rateSign(i) < 0 ? 1 / ratePrice : ratePrice,
                    terms.multiplier(i),
                    terms.isMargined(i));
            growths[i] = mark.growth();
            if (series[i].isReversal() && !terms.isDifference(i)) {
                net(i, series[i].screen.finding(), isDaily);
            }
            if (isForeign && rateSeries(i).isReversal() && !terms.isMargined(i)) {
                net(i, terms.rateSign(i) * rateSeries(i).screen.finding(), isDaily);
            }
            dayGrowths[i] += growths[i];
            dayUnitProfits[i] = (series[i].split == 1 ? dayUnitProfits[i] : dayUnitProfits[i] / series[i].split)
                    + mark.unitProfit();
        }
        review();
    }

    void takeOver(Valuation rerun, int index) {
        dayGrowths[index] = rerun.dayGrowths[index];
        dayUnitProfits[index] = rerun.dayUnitProfits[index];
    }

    void keepState(StateKeeper state, Reshape reshape) {

        reshape.keep(state, dayGrowths);
        reshape.keep(state, dayUnitProfits);
    }

    void review() {
        isAnyDoubtful = false;
        isAnyOld = false;
        for (PriceSeries each : series) {
            isAnyDoubtful |= each.isDoubtfulToday() || each.isDoubtful();
            isAnyOld |= each.isHalted();
        }
    }

    /** A constant amount is not topped up at a false price. If it were, a fall to a tenth and back would make it eight times its size. */
    private void net(int index, double undoneMove, boolean isDaily) {
        if (Math.abs(undoneMove) >= (isDaily ? NETTED_OVER_DAYS : NETTED_WITHIN_DAY)) {
            growths[index] *= PortableMath.exp(undoneMove);
        }
    }

    private double moneyAt(double price, int index, double quantity) {
        double money = quantity == 0 ? 0 : quantity * tracker.terms().multiplier(index) * price * rateOf(index);
        return Double.isNaN(money) ? 0 : money;
    }

    private double rateOf(int index) {
        return tracker.terms().rateIndex(index) == Terms.NO_RATE ? 1 : series[index].mark.rate();
    }

    /** The instrument's own series if it has no rate. */
    private PriceSeries rateSeries(int index) {
        int rate = tracker.terms().rateIndex(index);
        return series[rate == Terms.NO_RATE ? index : rate];
    }

    private double sumUntil(PriceAction.Kind kind, int index, long timeMs) {
        return tracker.hasBars() ? tracker.actions().sumBetween(kind, index, tracker.endTimeMs(), after(timeMs)) : 0;
    }

    private static long after(long timeMs) {
        return Math.max(timeMs, timeMs + 1);
    }
}
