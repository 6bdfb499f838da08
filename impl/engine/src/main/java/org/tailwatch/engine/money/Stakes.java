package org.tailwatch.engine.money;

import java.util.stream.IntStream;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.prices.Valuation;
import org.tailwatch.models.contract.Reshape;

/** A constant amount and a quantity for each instrument. Any thread may read it, and then sees each entry whole. */
public final class Stakes {
    // What rounding can leave of shares that should have cancelled, or that should be whole.
    private static final double ROUNDING = 1e-13;

    private final double[] amounts;
    private final double[] quantities;

    /** It keeps the arrays. */
    public Stakes(double[] amounts, double[] quantities) {
        this.amounts = amounts;
        this.quantities = quantities;
    }

    public static Stakes none(int width) {
        return new Stakes(new double[width], new double[width]);
    }

    public Stakes copy() {
        return new Stakes(amounts.clone(), quantities.clone());
    }

    public int width() {
        return amounts.length;
    }

    public double amount(int index) {
        return amounts[index];
    }

    public double quantity(int index) {
        return quantities[index];
    }

    public boolean holds(int index) {
        return amounts[index] != 0 || quantities[index] != 0;
    }

    public boolean holdsAny() {
        return IntStream.range(0, width()).anyMatch(this::holds);
    }

    public void set(int index, double amount, double quantity) {
        amounts[index] = amount;
        quantities[index] = quantity;
    }

    public void copyFrom(Stakes other) {
        System.arraycopy(other.amounts, 0, amounts, 0, amounts.length);
        System.arraycopy(other.quantities, 0, quantities, 0, quantities.length);
    }

    public void change(int index, double amount, double quantity) {
        set(index, sumOf(amounts[index], amount), sumOf(quantities[index], quantity));
    }

    public void add(Stakes other) {
        for (int i = 0; i < amounts.length; i++) {
            set(i, amounts[i] + other.amounts[i], quantities[i] + other.quantities[i]);
        }
    }

    /** Whether the trade would leave everything as it is. */
    public boolean isAt(Trade trade) {
        int i = trade.instrument();
        return trade.kind() == Trade.Kind.AMOUNT && amounts[i] == trade.value() && quantities[i] == 0;
    }

    /**
     * Makes a trade, in the shares of the last bar. A split that is due before the trade reaches them with the next bar.
     *
     * @return what the trade gains at once against the last price
     */
    public double trade(Trade trade, Valuation prices) {
        int i = trade.instrument();
        if (trade.kind() == Trade.Kind.AMOUNT) {
            set(i, trade.value(), 0);
            return 0;
        }
        if (trade.kind() == Trade.Kind.CHANGE) {
            change(i, trade.value(), 0);
            return 0;
        }
        double shares = trade.value() / prices.splitUntil(i, trade.timeMs());
        if (trade.kind() == Trade.Kind.QUANTITY) {
            set(i, 0, shares);
            return 0;
        }
        change(i, 0, shares);
        return shares * prices.gainOnFill(i, trade.timeMs(), trade.price());
    }

    public void split(int index, double ratio) {
        double scaled = quantities[index] * ratio;
        quantities[index] =
                Math.abs(scaled - Math.rint(scaled)) < ROUNDING * Math.abs(scaled) ? Math.rint(scaled) : scaled;
    }

    /** What one position made on the latest bar. */
    public double profit(int index, Valuation prices) {
        return amounts[index] * prices.growths()[index] + quantities[index] * prices.unitProfit(index);
    }

    /** How much of one position's profit since the last close rests on moves that may not be real. */
    double doubtfulToday(int index, Valuation prices) {
        return prices.isDoubtfulToday(index) ? Math.abs(prices.dayProfit(index, amounts[index], quantities[index])) : 0;
    }

    public double value(int index, Valuation prices) {
        return prices.value(index, amounts[index], quantities[index]);
    }

    public double risk(int index, Valuation prices) {
        return prices.risk(index, amounts[index], quantities[index]);
    }

    /** The positions as the models take them. */
    public double[] risks(Valuation prices) {
        return IntStream.range(0, width()).mapToDouble(i -> risk(i, prices)).toArray();
    }

    public void keepAmounts(StateKeeper state) {
        Reshape.of(state, amounts.length).keep(state, amounts);
    }

    public void keepQuantities(StateKeeper state) {
        Reshape.of(state, quantities.length).keep(state, quantities);
    }

    private static double sumOf(double held, double change) {
        return Math.abs(held + change) < ROUNDING * Math.abs(change) ? 0 : held + change;
    }
}
