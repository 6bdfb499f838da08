package org.tailwatch.analytics.breaks;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.BookMoney;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.HeldPositions;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.Vectors;

/** Follows a fixed basket, the book's opening positions, so that a trade does not look like a change in the market. */
final class BreaksAnalytic implements Model {
    private static final double FEWEST_LIVE_SHARE = 0.8;

    private final Holdings weights;
    private final BasketDays days;

    @Cold
    private final MoveColumns moves;

    @Cold
    private final BreakWatch watch;

    // Quantities have no value before their first prices, so the basket waits for those.
    private boolean awaitsValues;
    private final BookMoney money;

    private double dayReturn;
    private double rises;
    private double falls;
    private double liveBars;

    BreaksAnalytic(ModelContext context, BasketDays days, MoveColumns moves, BreakWatch watch) {
        money = context.money();
        awaitsValues = money.hasUnvalued();
        this.days = days;
        this.moves = moves;
        this.watch = watch;
        double[] positions = Vectors.gross(context.positions()) > 0
                ? context.positions()
                : Arrays.copyOf(Vectors.filled(context.listedCount(), 1), context.instrumentCount());
        weights = new Holdings(MathArrays.scale(1 / Vectors.gross(positions), positions));
    }

    @Override
    public int stateVersion() {
        return 2;
    }

    @Override
    public void onPositions(Positions positions) {
        if (awaitsValues) {
            weights.copyFrom(HeldPositions.of(positions));
            weights.scaleToGrossOfOne();
            awaitsValues = money.hasUnvalued();
        }
    }

    @Override
    public void onBar(BarReturns bar) {
        UniverseBar market = UniverseBar.of(bar);
        boolean isUsual = market.isPlainBar() && market.row().isRegular();
        double move = isUsual ? weights.weigh(market.row().logReturns()) : 0;
        double liveWeight = isUsual ? weights.gross() : 0;
        for (int k = 0; k < weights.count() && !isUsual; k++) {
            int i = weights.instrument(k);
            if (market.profits().closed()[i] && !bar.isHalted(i)) {
                liveWeight += Math.abs(weights.amount(k));
            } else if (bar.spanBars(i) > 0 && !bar.isNearSplit(i)) {
                move += weights.amount(k) * bar.logReturn(i) / (bar.spanBars(i) > 1 ? Math.sqrt(bar.spanBars(i)) : 1);
                liveWeight += Math.abs(weights.amount(k));
            }
        }
        move = liveWeight > 0 ? move / liveWeight : 0;
        liveBars += liveWeight;
        dayReturn += move;
        rises += move > 0 ? move * move : 0;
        falls += move < 0 ? move * move : 0;
        days.countBar();
        for (int k = 0; k < weights.count() && !isUsual; k++) {
            dayReturn += weights.amount(k) * bar.lateOvernightReturn(weights.instrument(k));
        }
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        for (int k = 0; k < weights.count(); k++) {
            int i = weights.instrument(k);
            dayReturn += bar.isNearSplit(i) ? 0 : weights.amount(k) * bar.logReturn(i);
        }
    }

    @Override
    public void onDayClose(TradingDay day) {
        // A stuck feed, another basket or the stub of a day says nothing of the regime.
        boolean counts = rises + falls > 0
                && liveBars >= FEWEST_LIVE_SHARE * day.returnCount()
                && 4 * day.returnCount() >= day.usualReturnCount();
        days.countClose();
        if (counts) {
            double toUsual = Math.max(1, (double) day.usualReturnCount() / day.returnCount());
            days.add(dayReturn, toUsual * rises, toUsual * falls, day);
        }
        moves.onDayClose(counts);
        watch.onDayClose(counts);
        dayReturn = 0;
        rises = 0;
        falls = 0;
        liveBars = 0;
    }

    @Override
    public void keepState(StateKeeper state) {
        days.keepState(state);
        awaitsValues = state.keep(awaitsValues);
        weights.keepState(state);
        moves.keepState(state);
        watch.keepState(state);
        dayReturn = state.keep(dayReturn);
        rises = state.keep(rises);
        falls = state.keep(falls);
        liveBars = state.keep(liveBars);
    }
}
