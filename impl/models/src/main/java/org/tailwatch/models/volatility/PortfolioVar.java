package org.tailwatch.models.volatility;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.RollingMoments;
import org.tailwatch.models.numerics.RollingTail;

/**
 * Value at risk and expected shortfall for the next bar and the next day. The daily covariances give the risk of any
 * positions, and the book's own latest profits say how far the market now is from those covariances.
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
    private static final double SMALLEST_DAY_MULTIPLE = 0.3;

    // Below this share of the gross position, a bar's deviation is the rounding left by a perfect hedge.
    private static final double NEGLIGIBLE_DEVIATION = 1e-9;

    private final PositionRisk held;

    // What the market is measured with while the book has no risk of its own.
    private final PositionRisk equallyLong;
    private final ReturnRow profit = new ReturnRow(1);
    private final double[] size = new double[1];
    private final IntradayPattern pattern = new IntradayPattern(1);
    private final DecayingMeans fast = new DecayingMeans(1, FAST_DECAY);
    private final DecayingMeans slow = new DecayingMeans(1, SLOW_DECAY);
    private final RollingMoments recent;
    private final RollingTail surprises;
    private final double dayQuantile;
    private final double dayShortfall;
    private PositionRisk gauge;
    private double unitsPerDeviation = 1;
    private int dayBars = 1;
    private boolean covariancesAreReady;

    public PortfolioVar(double[] positions, double[] covariances, int window, double alpha, int dayCapacityBars) {
        held = new PositionRisk(positions.length, covariances);
        equallyLong = new PositionRisk(positions.length, covariances);
        equallyLong.setPositions(
                DoubleStream.generate(() -> 1).limit(positions.length).toArray());
        gauge = equallyLong;
        recent = new RollingMoments(1, Math.max(MIN_RECENT_BARS, dayCapacityBars));
        // Gains count as well as losses: that doubles the sample, and it stays valid when the book turns short.
        surprises = new RollingTail(window, 2 * alpha);
        double freedom = DAY_DEGREES_OF_FREEDOM;
        TDistribution student = new TDistribution(freedom);
        double quantile = student.inverseCumulativeProbability(1 - alpha);
        double toUnitVariance = Math.sqrt((freedom - 2) / freedom);
        dayQuantile = toUnitVariance * quantile;
        dayShortfall =
                toUnitVariance * student.density(quantile) / alpha * (freedom + quantile * quantile) / (freedom - 1);
        setPositions(positions);
    }

    /** The book's own positions. */
    public PositionRisk held() {
        return held;
    }

    public void setPositions(double[] positions) {
        held.setPositions(positions);
        chooseGauge();
    }

    /** Takes a result of {@link DailyCovariances#next}. The unit stays, so the day is not counted a second time. */
    public void setCovariances(double[] covariances) {
        double before = gauge.barDeviation();
        held.setCovariances(covariances);
        equallyLong.setCovariances(covariances);
        if (before > 0 && gauge.barDeviation() > 0) {
            unitsPerDeviation *= before / gauge.barDeviation();
        }
        chooseGauge();
        covariancesAreReady = DailyCovariances.isReady(covariances);
    }

    public void setDayBars(int usualReturnCount) {
        dayBars = usualReturnCount;
        recent.setLength(Math.max(MIN_RECENT_BARS, usualReturnCount));
    }

    public int dayBars() {
        return dayBars;
    }

    public void add(int minuteOfDay, ReturnRow row) {
        double unit = unitsPerDeviation * gauge.barDeviation();
        double[] positions = gauge.positions();
        double[] returns = row.perBarReturns();
        double[] gates = row.liveGates();
        double money = 0;
        double liveGross = 0;
        for (int i = 0; i < positions.length; i++) {
            money += positions[i] * returns[i];
            liveGross += gates[i] * Math.abs(positions[i]);
        }
        if (unit == 0 || liveGross == 0) {
            return;
        }
        profit.logReturns()[0] = money / unit;
        profit.spanBars()[0] = 1;
        profit.prepare();
        size[0] = Math.abs(money / unit) / pattern.factor(minuteOfDay);
        if (slow.scales()[0] > 0) {
            surprises.add(size[0] / level());
        }
        fast.add(size, profit.liveGates());
        slow.add(size, profit.liveGates());
        pattern.add(minuteOfDay, profit);
        recent.add(profit.logReturns());
    }

    /** The standardised profits behind the bar's quantile. */
    public RollingTail surprises() {
        return surprises;
    }

    public boolean isDayReady() {
        return covariancesAreReady && recent.isFull();
    }

    /** The size of the profit on the bar after this minute, which the {@link #surprises} are multiples of. */
    public double barScale(PositionRisk risk, int minuteOfDay) {
        return risk.barDeviation() * unitsPerDeviation * level() * pattern.factorAfter(minuteOfDay);
    }

    /** The standard deviation of the next day's profit. Its variance lies halfway, in logs, to the last day's own. */
    public double dayVolatility(PositionRisk risk) {
        double recentDeviation = unitsPerDeviation * Math.sqrt(Math.max(0, recent.sumOfSquares(0)) / recent.count());
        return Math.sqrt(risk.dayVariance(dayBars) * Math.max(SMALLEST_DAY_MULTIPLE, recentDeviation));
    }

    /** The day's value at risk, in {@link #dayVolatility}s. */
    public double dayQuantile() {
        return dayQuantile;
    }

    /** The day's expected shortfall, in {@link #dayVolatility}s. */
    public double dayShortfall() {
        return dayShortfall;
    }

    private double level() {
        return (fast.means()[0] + slow.means()[0]) / 2;
    }

    private void chooseGauge() {
        double gross = 0;
        for (double position : held.positions()) {
            gross += Math.abs(position);
        }
        gauge = held.barDeviation() > NEGLIGIBLE_DEVIATION * gross ? held : equallyLong;
    }
}
