package org.tailwatch.engine.prices;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.config.Terms;
import org.tailwatch.models.contract.ProfitRow;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.PortableMath;

/** Lays the instruments' judged moves out as the rows that the models read, in the universe's currency. */
final class ReturnRows {
    private final PriceSeries[] series;
    private final ReturnRow logs;
    private final ProfitRow profits;
    private final double[] nights;
    // What each instrument's exchange rate has done since its own last return.
    private final double[] rateMoves;

    ReturnRows(PriceSeries[] series) {
        this.series = series;
        logs = new ReturnRow(series.length);
        profits = new ProfitRow(series.length);
        nights = new double[series.length];
        rateMoves = new double[series.length];
    }

    ReturnRow logs() {
        return logs;
    }

    ProfitRow profits() {
        return profits;
    }

    double night(int index) {
        return nights[index];
    }

    void fill(Terms terms, boolean isOvernight) {
        for (int i = 0; i < series.length; i++) {
            PriceSeries each = series[i];
            boolean isDifference = terms.isDifference(i);
            // As released, an overnight bar shows a move that looks like a split, and marks it.
            logs.logReturns()[i] = isOvernight && each.isWithheld() ? each.move : each.counted;
            logs.spanBars()[i] = each.span;
            logs.halted()[i] = each.isHalted();
            logs.extraSquares()[i] = each.extraSquares;
            logs.extraSizes()[i] = each.extraSize;
            nights[i] = each.night;
            profits.lacking()[i] = isLacking(each);
            profits.closed()[i] = each.activity.isClosed();
            if (terms.rateIndex(i) != Terms.NO_RATE) {
                convert(i, terms);
            }
            boolean isPlainRatio = each.isOrdinary && !isDifference && terms.rateIndex(i) == Terms.NO_RATE;
            double ofNight = each.isCountedOfNight && each.night == 0 ? logs.logReturns()[i] - each.confirmed : 0;
            boolean isOfDay = each.span > 0 && (!each.isCountedOfNight || each.confirmed != 0);
            profits.withinDay().logReturns()[i] =
                    isPlainRatio ? each.ratio - 1 : isOfDay ? simple(logs.logReturns()[i] - ofNight, isDifference) : 0;
            profits.withinDay().spanBars()[i] = isOfDay ? 1 : 0;
            profits.withinDay().halted()[i] = logs.halted()[i];
            profits.overNight()[i] = simple(nights[i] + ofNight, isDifference);
            double tick = each.activity.coarseTick();
            profits.ticks()[i] = tick == 0 ? 0 : tick / (isDifference ? each.mark.reference() : each.mark.basis());
        }
        logs.prepare();
        profits.prepare(terms.hasDifferences());
    }

    void keepState(StateKeeper state, Reshape reshape) {
        reshape.keep(state, rateMoves);
    }

    /** A price and its rate are screened apart, so that one bad rate does not pass for a jump of all its instruments. */
    private void convert(int index, Terms terms) {
        PriceSeries each = series[index];
        PriceSeries rate = series[terms.rateIndex(index)];
        profits.lacking()[index] |= isLacking(rate);
        if (terms.isMargined(index) || each.isFirstPrice) {
            rateMoves[index] = 0;
            return;
        }
        rateMoves[index] += terms.rateSign(index) * (rate.counted + rate.night);
        if (each.span > 0 || each.night != 0) {
            double worth = terms.isDifference(index) && each.mark.reference() > 0
                    ? each.mark.price() / each.mark.reference()
                    : 1;
            (each.night != 0 ? nights : logs.logReturns())[index] += worth * rateMoves[index];
            rateMoves[index] = 0;
        }
    }

    private static boolean isLacking(PriceSeries each) {
        return each.isHalted() || each.isWithheld() || each.screen.isWaiting();
    }

    private static double simple(double move, boolean isDifference) {
        return isDifference || move == 0 ? move : PortableMath.exp(move) - 1;
    }
}
