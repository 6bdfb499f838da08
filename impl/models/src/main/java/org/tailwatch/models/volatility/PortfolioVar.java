package org.tailwatch.models.volatility;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.RollingMoments;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.numerics.Vectors;

/**
 * Value at risk and expected shortfall for the next bar and the next day. The daily covariances give the risk of any
 * positions, and what those positions would have made on the latest bars says how far the market now is from that.
 *
 * <p>Profits are tracked in a unit that follows the positions' risk, so a trade changes the forecast at once and does
 * not look like a change in the market.
 */
public final class PortfolioVar {
    private static final double FAST_DECAY = 0.9;
    private static final double SLOW_DECAY = 0.98;
    private static final int MIN_RECENT_BARS = 10;
    private static final double DAY_DEGREES_OF_FREEDOM = 5;

    // One quiet day, or a stuck feed, must not make the book look safe.
    private static final double SMALLEST_MULTIPLE = 0.3;

    // Below this share of the gross position, a bar's deviation is the rounding left by a perfect hedge.
    private static final double NEGLIGIBLE_DEVIATION = 1e-9;

    private final PositionRisk held;

    // What the market is measured with while the book has no risk of its own.
    private final PositionRisk equallyLong;
    private final RollingMoments recentReturns;
    private final RollingMoments recentProfits;
    private final ReturnRow profit = new ReturnRow(1);
    private final double[] single = new double[1];
    private final IntradayPattern pattern = new IntradayPattern(1);
    private final DecayingMeans fast = new DecayingMeans(1, FAST_DECAY);
    private final DecayingMeans slow = new DecayingMeans(1, SLOW_DECAY);
    private final RollingTail surprises;
    private final double dayQuantile;
    private final double dayShortfall;
    private PositionRisk gauge;
    private double unit;
    private int dayBars = 1;
    private boolean covariancesAreReady;

    public PortfolioVar(double[] positions, double[] covariances, int window, double alpha, int dayCapacityBars) {
        held = new PositionRisk(positions.length, covariances);
        held.setPositions(positions);
        equallyLong = new PositionRisk(positions.length, covariances);
        equallyLong.setPositions(
                DoubleStream.generate(() -> 1).limit(positions.length).toArray());
        gauge = equallyLong;
        recentReturns = new RollingMoments(positions.length, Math.max(MIN_RECENT_BARS, dayCapacityBars));
        recentProfits = new RollingMoments(1, Math.max(MIN_RECENT_BARS, dayCapacityBars));
        // Gains count as well as losses: that doubles the sample, and it stays valid when the book turns short.
        surprises = new RollingTail(window, 2 * alpha);
        double freedom = DAY_DEGREES_OF_FREEDOM;
        TDistribution student = new TDistribution(freedom);
        double quantile = student.inverseCumulativeProbability(1 - alpha);
        double toUnitVariance = Math.sqrt((freedom - 2) / freedom);
        dayQuantile = toUnitVariance * quantile;
        dayShortfall =
                toUnitVariance * student.density(quantile) / alpha * (freedom + quantile * quantile) / (freedom - 1);
    }

    /** The book's own positions. */
    public PositionRisk held() {
        return held;
    }

    public void setPositions(double[] positions) {
        double before = currentDeviation(gauge);
        held.setPositions(positions);
        recentProfits.clear();
        for (int age = recentReturns.count(); age >= 1; age--) {
            single[0] = recentReturns.weightedRow(age, positions);
            recentProfits.add(single);
        }
        chooseGauge(before);
    }

    /** Takes a result of {@link DailyCovariances#next}. The unit stays, so the day is not counted a second time. */
    public void setCovariances(double[] covariances) {
        held.setCovariances(covariances);
        equallyLong.setCovariances(covariances);
        chooseGauge(currentDeviation(gauge));
        covariancesAreReady = DailyCovariances.isReady(covariances);
    }

    public void setDayBars(int usualReturnCount) {
        dayBars = usualReturnCount;
        recentReturns.setLength(Math.max(MIN_RECENT_BARS, usualReturnCount));
        recentProfits.setLength(Math.max(MIN_RECENT_BARS, usualReturnCount));
    }

    public int dayBars() {
        return dayBars;
    }

    public void add(int minuteOfDay, ReturnRow row) {
        if (!row.isRegular() && !isAnyLive(gauge.positions(), row.liveGates())) {
            return;
        }
        recentReturns.add(row.perBarReturns());
        single[0] = recentReturns.weightedRow(1, held.positions());
        recentProfits.add(single);
        if (unit == 0) {
            return;
        }
        double units = (gauge == held ? single[0] : recentReturns.weightedRow(1, gauge.positions())) / unit;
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

    /** The standard deviation of the next day's profit. */
    public double dayVolatility(PositionRisk risk) {
        return Math.sqrt(risk.dayVariance(dayBars) * varianceMultiple(risk));
    }

    /** The day's value at risk, in {@link #dayVolatility}s. */
    public double dayQuantile() {
        return dayQuantile;
    }

    /** The day's expected shortfall, in {@link #dayVolatility}s. */
    public double dayShortfall() {
        return dayShortfall;
    }

    /** Takes the covariances in force, which the caller keeps. */
    public void keepState(StateKeeper state, double[] covariances) {
        held.keepState(state, covariances);
        equallyLong.keepState(state, covariances);
        recentReturns.keepState(state);
        recentProfits.keepState(state);
        pattern.keepState(state);
        fast.keepState(state);
        slow.keepState(state);
        surprises.keepState(state);
        gauge = state.keep(gauge == held) ? held : equallyLong;
        unit = state.keep(unit);
        dayBars = state.keep(dayBars);
        covariancesAreReady = state.keep(covariancesAreReady);
    }

    /** What takes the covariances' variance halfway, in logs, to that of the latest bars. */
    private double varianceMultiple(PositionRisk risk) {
        int bars = recentReturns.count();
        if (bars == 0 || risk.barDeviation() == 0) {
            return 1;
        }
        double squares = risk == held ? Math.max(0, recentProfits.sumOfSquares(0)) : 0;
        for (int age = 1; age <= bars && risk != held; age++) {
            double money = recentReturns.weightedRow(age, risk.positions());
            squares += money * money;
        }
        return Math.max(SMALLEST_MULTIPLE, Math.sqrt(squares / bars) / risk.barDeviation());
    }

    private double currentDeviation(PositionRisk risk) {
        return risk.barDeviation() * Math.sqrt(varianceMultiple(risk));
    }

    private double level() {
        return (fast.means()[0] + slow.means()[0]) / 2;
    }

    /** Moves the unit by as much as the gauge's risk has moved. */
    private void chooseGauge(double deviationBefore) {
        double gross = Vectors.gross(held.positions());
        gauge = held.barDeviation() > NEGLIGIBLE_DEVIATION * gross ? held : equallyLong;
        double deviation = currentDeviation(gauge);
        unit = unit > 0 && deviationBefore > 0 ? unit * (deviation / deviationBefore) : deviation;
    }

    private static boolean isAnyLive(double[] positions, double[] gates) {
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] * gates[i] != 0) {
                return true;
            }
        }
        return false;
    }
}
