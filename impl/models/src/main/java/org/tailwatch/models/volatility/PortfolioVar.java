package org.tailwatch.models.volatility;

import org.jspecify.annotations.Nullable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.HeldAmounts;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.RollingMoments;
import org.tailwatch.models.numerics.RollingTail;

/**
 * Value at risk and expected shortfall for the next bar. The daily covariances give the risk of any
 * positions, and what those positions would have made on the latest bars says how far the market now is from that.
 *
 * <p>Profits are tracked in a unit that follows the positions' risk, so a trade changes the forecast at once and does
 * not look like a change in the market. While the positions stay, the unit cancels out, so a book can be warmed on past
 * bars without the covariances of their time.
 */
public final class PortfolioVar {
    /** With fewer bars to the day, this many count as recent. */
    public static final int MIN_RECENT_BARS = 10;

    private static final double FAST_DECAY = 0.9;
    private static final double SLOW_DECAY = 0.98;

    // One quiet day, or a stuck feed, must not make the book look safe.
    private static final double SMALLEST_MULTIPLE = 0.3;
    // Below this share of the gross position, a bar's deviation is the rounding left by a perfect hedge.
    private static final double NEGLIGIBLE_DEVIATION = 1e-9;

    private final PositionRisk held;

    @Cold
    private final PositionRisk equallyLong;

    @Cold
    private final RecentReturns marketReturns;

    private final RollingMoments recentProfits;
    private final ReturnRow profit = new ReturnRow(1);
    private final double[] single = new double[1];
    private final IntradayPattern pattern = new IntradayPattern(1);
    private final DecayingMeans fast = new DecayingMeans(1, FAST_DECAY);
    private final DecayingMeans slow = new DecayingMeans(1, SLOW_DECAY);
    private final RollingTail surprises;

    @Cold
    private PositionRisk gauge;

    @Cold
    private @Nullable PositionRisk proposed;

    private double proposedMultiple;
    private double unit;
    private int dayBars = 1;
    private boolean covariancesAreReady;

    /**
     * Reads two things that belong to the universe.
     *
     * @param equallyLong what the market is measured with while the book has no risk of its own
     * @param marketReturns at least a day of the latest returns
     */
    public PortfolioVar(
            double[] positions,
            PositionRisk equallyLong,
            RecentReturns marketReturns,
            int window,
            double alpha,
            int dayCapacityBars) {
        this.equallyLong = equallyLong;
        this.marketReturns = marketReturns;
        held = new PositionRisk(positions);

        gauge = equallyLong;
        recentProfits = new RollingMoments(1, Math.max(MIN_RECENT_BARS, dayCapacityBars));
        // Gains count as well as losses: that doubles the sample, and it stays valid when the book turns short.
        surprises = new RollingTail(window, 2 * alpha);
    }

    /** The book's own positions. */
    public PositionRisk held() {
        return held;
    }

    public void setPositions(HeldAmounts positions) {
        double before = currentDeviation(gauge);

        long first = firstRecentBar();
        recentProfits.clear();
        for (long bar = first; bar < marketReturns.count(); bar++) {
            if (marketReturns.isAnyLive(bar, gauge.positions())) {
                single[0] = marketReturns.weigh(bar, positions);
                recentProfits.add(single);
            }
        }
        held.setPositions(positions);
        chooseGauge(before);
    }

    /** Goes through the recent bars once for positions that are only proposed. It has to follow each change of those. */
    public void propose(PositionRisk risk) {
        proposed = risk;
        proposedMultiple = weighRecentBars(risk);
    }

    /** Takes a result of {@link DailyCovariances#next}. The unit stays, so the day is not counted a second time. */
    public void setCovariances(double[] covariances) {
        held.setCovariances(covariances);
        chooseGauge(currentDeviation(gauge));
        covariancesAreReady = DailyCovariances.isReady(covariances);
    }

    /** In a warm-up, stands in for each day's covariances: the first day begins the tracking of profits. */
    public void assumeUnit() {
        if (unit == 0) {
            double deviation = rootMeanSquare(recentProfits.sumOfSquares(0));
            gauge = deviation > NEGLIGIBLE_DEVIATION * held.positions().gross() ? held : equallyLong;
            unit = 1;
        }
    }

    public void setDayBars(int usualReturnCount) {
        dayBars = usualReturnCount;
        recentProfits.setLength(Math.max(MIN_RECENT_BARS, usualReturnCount));
    }

    public int dayBars() {
        return dayBars;
    }

    /** Takes the returns within the day. A bar with no price counts toward the day's figure, and not the bar's. */
    public void add(int minuteOfDay, ReturnRow row) {
        if (!row.isRegular() && areAllHalted(gauge.positions(), row.halted())) {
            return;
        }
        single[0] = held.positions().weigh(row.perBarReturns());
        recentProfits.add(single);
        if (unit == 0 || (!row.isRegular() && !isAnyLive(gauge.positions(), row.liveGates()))) {
            return;
        }
        double units = (gauge == held ? single[0] : gauge.positions().weigh(row.perBarReturns())) / unit;
        profit.logReturns()[0] = units;
        profit.spanBars()[0] = 1;
        profit.prepare();
        single[0] = Math.abs(units) / pattern.factor(minuteOfDay);
        if (slow.scales()[0] > 0) {
            surprises.add(single[0] / level());
        }
        fast.add(single, profit.liveGates());
        slow.add(single, profit.liveGates());
        pattern.add(minuteOfDay, profit);
    }

    /** The standardised profits behind the bar's quantile. */
    public RollingTail surprises() {
        return surprises;
    }

    public boolean isDayReady() {
        return covariancesAreReady && recentProfits.isFull();
    }

    /** The mean size of the profit on the bar after this minute, which the {@link #surprises} are multiples of. */
    public double barScale(PositionRisk risk, int minuteOfDay) {
        double share =
                risk == gauge ? 1 : risk == held || unit == 0 ? 0 : currentDeviation(risk) / currentDeviation(gauge);
        return share * unit * level() * pattern.factorAfter(minuteOfDay);
    }

    /** The book's own positions, or an equally long book while those have no risk. */
    public PositionRisk gauge() {
        return gauge.catchUp();
    }

    /** The root mean square of the book's profits on the latest day's worth of bars; NaN until there are that many. */
    public double recentDeviation() {
        return recentProfits.isFull() ? rootMeanSquare(recentProfits.sumOfSquares(0)) : Double.NaN;
    }

    /** Takes the covariances in force, which the caller keeps. */
    public void keepState(StateKeeper state, double[] covariances) {
        held.keepState(state, covariances);
        recentProfits.keepState(state, Reshape.NONE);
        pattern.keepState(state, Reshape.NONE);
        fast.keepState(state, Reshape.NONE);
        slow.keepState(state, Reshape.NONE);
        surprises.keepState(state);
        gauge = state.keep(gauge == held) ? held : equallyLong;
        unit = state.keep(unit);
        dayBars = state.keep(dayBars);
        covariancesAreReady = state.keep(covariancesAreReady);
    }

    /** Where the bars behind the recent profits begin. Those on which all of the gauge was halted are not among them. */
    private long firstRecentBar() {
        long bar = marketReturns.count();
        for (int left = recentProfits.count(); left > 0 && bar > marketReturns.oldest(); ) {
            left -= marketReturns.isAnyLive(--bar, gauge.positions()) ? 1 : 0;
        }
        return bar;
    }

    /** The positions' deviation on the latest day's worth of bars, over that which the covariances give. */
    public double recentRatio(PositionRisk risk) {
        if (recentProfits.count() == 0 || risk.barDeviation() == 0) {
            return 1;
        }
        if (risk == held) {
            return recentRatio(risk, rootMeanSquare(recentProfits.sumOfSquares(0)));
        }
        return risk == proposed ? proposedMultiple : weighRecentBars(risk);
    }

    private double weighRecentBars(PositionRisk risk) {
        return recentRatio(
                risk,
                rootMeanSquare(marketReturns.sumOfSquares(risk.positions(), recentProfits.count(), gauge.positions())));
    }

    /** The same at an earlier time, from that time's covariances and {@link #recentDeviation}. */
    public static double recentRatio(PositionRisk risk, double recentDeviation) {
        return risk.barDeviation() == 0 ? 1 : Math.max(SMALLEST_MULTIPLE, recentDeviation / risk.barDeviation());
    }

    private double rootMeanSquare(double squares) {
        return Math.sqrt(Math.max(0, squares) / recentProfits.count());
    }

    private double currentDeviation(PositionRisk risk) {
        // This takes the covariances' variance halfway, in logs, to that of the latest bars.
        return risk.catchUp().barDeviation() * Math.sqrt(recentRatio(risk));
    }

    private double level() {
        return (fast.means()[0] + slow.means()[0]) / 2;
    }

    /** Moves the unit by as much as the gauge's risk has moved. */
    private void chooseGauge(double deviationBefore) {
        gauge = held.barDeviation() > NEGLIGIBLE_DEVIATION * held.positions().gross() ? held : equallyLong;
        double deviation = currentDeviation(gauge);
        unit = unit > 0 && deviationBefore > 0 ? unit * (deviation / deviationBefore) : deviation;
    }

    private static boolean areAllHalted(Holdings positions, boolean[] halted) {
        for (int k = 0; k < positions.count(); k++) {
            if (!halted[positions.instrument(k)]) {
                return false;
            }
        }
        return true;
    }

    private static boolean isAnyLive(Holdings positions, double[] gates) {
        for (int k = 0; k < positions.count(); k++) {
            if (gates[positions.instrument(k)] != 0) {
                return true;
            }
        }
        return false;
    }
}
