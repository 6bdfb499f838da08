package org.tailwatch.models.har;

import java.util.Arrays;
import java.util.stream.Stream;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ProfitRow;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.CountedMoves;

/**
 * Turns bars into the pooled model's days, and keeps its terms as they would be if the day closed now. Its series are a
 * bar's prices, or one portfolio of them.
 */
public final class IntradayTerms {
    final PooledTerms terms;
    final DayTally[] tallies;

    @Cold
    private final DayListener listener;

    @Cold
    private final DayMeasures measures;

    @Cold
    private final double[] gaps;

    // The overnight moves of a portfolio's first instruments, while most have not opened.
    private double earlyNights;
    private int usualBars;
    private int dayBars;
    private int barsSeen;

    /** The listener is the terms themselves, or the model that they belong to. */
    public IntradayTerms(PooledTerms terms, DayListener listener, int dayCapacityBars) {
        this.terms = terms;
        this.listener = listener;
        int width = terms.series.length;
        tallies = Stream.generate(() -> new DayTally(dayCapacityBars))
                .limit(width)
                .toArray(DayTally[]::new);
        measures = new DayMeasures(width);
        gaps = Vectors.filled(width, Double.NaN);
        usualBars = dayCapacityBars;
    }

    /** For a bar that ends a night for some price. That need not be the day's first. */
    public void addNight(ReturnRow row, ProfitRow profits) {
        for (int i = 0; i < gaps.length; i++) {
            if (hasPrice(row, profits, i)) {
                addToGap(i, profits.overNight()[i]);
            }
        }
        listener.open(gaps);
    }

    /** The same for a portfolio with a gross exposure of 1. It has opened once half of that has. */
    public void addNight(ReturnRow row, ProfitRow profits, Holdings weights) {
        double opened = 0;
        for (int k = 0; k < weights.count(); k++) {
            opened += hasPrice(row, profits, weights.instrument(k)) ? Math.abs(weights.amount(k)) : 0;
        }
        if (opened >= 0.5 || !Double.isNaN(gaps[0])) {
            addToGap(0, earlyNights + weights.weigh(profits.overNight()));
            earlyNights = 0;
        } else {
            earlyNights += weights.weigh(profits.overNight());
        }
        listener.open(gaps);
    }

    /** For a bar whose returns count. */
    public void add(ReturnRow row, ProfitRow profits) {
        double[] returns = row.logReturns();
        double[] perBar = row.perBarReturns();
        boolean isPlain = row.isRegular() && !profits.hasNightMove();
        int windowBars = windowBars();
        for (int i = 0; i < tallies.length; i++) {
            double counted = CountedMoves.size(row, i, windowBars);
            tallies[i].addSquare(counted * counted);
            if (isPlain || isOfDay(row, profits, i)) {
                tallies[i].addReturn(returns[i], Math.abs(perBar[i]));
            } else if (row.halted()[i]) {
                tallies[i].addHalted();
            } else {
                tallies[i].addMissing();
            }
        }
        observe();
    }

    public void add(ReturnRow row, ProfitRow profits, Holdings weights) {
        double counted = CountedMoves.ofPortfolio(row, weights, windowBars());
        tallies[0].addSquare(counted * counted);
        if (CountedMoves.isHalted(row, weights)) {
            tallies[0].addHalted();
        } else if (row.isRegular() && !profits.hasNightMove()) {
            tallies[0].addReturn(counted, Math.abs(counted));
        } else {
            addUneven(row, profits, weights);
        }
        observe();
    }

    /** The sum of squared returns of the day so far. */
    public double dayVariance(int series) {
        return tallies[series].squares();
    }

    /**
     * Closes a day that had a return. A stub, as on a Sunday night, is no day to the model: its returns stay in the window,
     * and its gap goes on into the next.
     *
     * @return whether the listener was given a day
     */
    public boolean closeDay(int usualReturnCount) {
        boolean counts = 2 * dayBars >= usualReturnCount;
        if (counts) {
            usualBars = usualReturnCount;
            measures.returnCount = usualReturnCount;
            for (int i = 0; i < tallies.length; i++) {
                tallies[i].measure(measures, i);
            }
            listener.close(measures);
            Arrays.fill(gaps, Double.NaN);
            earlyNights = 0;
        }
        for (DayTally tally : tallies) {
            tally.startDay();
        }
        dayBars = 0;
        return counts;
    }

    /** It leaves out the terms. */
    public void keepState(StateKeeper state, Reshape reshape) {
        for (int saved = 0; saved < (reshape.isChange() ? reshape.savedWidth() : tallies.length); saved++) {
            int index = reshape.isChange() ? reshape.indexOfSaved(saved) : saved;
            (index == Reshape.NOWHERE ? new DayTally(0) : tallies[index]).keepState(state);
        }
        reshape.keep(state, gaps);
        earlyNights = state.keep(earlyNights);
        usualBars = state.keep(usualBars);
        dayBars = state.keep(dayBars);
        barsSeen = state.keep(barsSeen);
    }

    int usualBars() {
        return usualBars;
    }

    /** How much of a usual day is still to come. */
    double shareLeft() {
        return Math.max(0, 1 - (double) dayBars / usualBars);
    }

    private void addUneven(ReturnRow row, ProfitRow profits, Holdings weights) {
        double move = 0;
        double perBar = 0;
        boolean hasReturn = false;
        for (int k = 0; k < weights.count(); k++) {
            int i = weights.instrument(k);
            if (isOfDay(row, profits, i)) {
                move += weights.amount(k) * row.logReturns()[i];
                perBar += weights.amount(k) * row.perBarReturns()[i];
                hasReturn = true;
            }
        }
        if (hasReturn) {
            tallies[0].addReturn(move, Math.abs(perBar));
        } else {
            tallies[0].addMissing();
        }
    }

    private void observe() {
        dayBars++;
        barsSeen += barsSeen < Integer.MAX_VALUE ? 1 : 0;
        double shareLeft = shareLeft();
        int lateCount = DayMeasures.lateCount(usualBars);
        boolean isLate = dayBars > usualBars - lateCount;
        for (int i = 0; i < tallies.length; i++) {
            SeriesTerms series = terms.series[i];
            if (series.hasDays()) {
                series.observe(tallies[i].meanSize(), tallies[i].move(), shareLeft);
                if (isLate) {
                    series.observeLate(tallies[i].countAsLate(lateCount));
                }
            }
        }
        terms.takeMeansOfDay();
    }

    private int windowBars() {
        return Math.min(barsSeen, usualBars);
    }

    private void addToGap(int series, double move) {
        gaps[series] = Double.isNaN(gaps[series]) ? move : gaps[series] + move;
    }

    private static boolean hasPrice(ReturnRow row, ProfitRow profits, int i) {
        return row.spanBars()[i] > 0 || profits.overNight()[i] != 0;
    }

    /** A first price that comes late is the gap, and no return of the day. */
    private static boolean isOfDay(ReturnRow row, ProfitRow profits, int i) {
        return row.spanBars()[i] > 0 && profits.overNight()[i] == 0;
    }
}
