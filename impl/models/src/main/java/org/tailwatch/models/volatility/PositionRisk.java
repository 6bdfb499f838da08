package org.tailwatch.models.volatility;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.HeldAmounts;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.Rows;

/** A set of positions under {@link DailyCovariances}. A change to one position costs one row of each matrix. */
public final class PositionRisk {
    /** Stands for covariances that are not known yet. Every position then has a variance of 0. */
    public static final double[] NO_COVARIANCES = {};

    // The correction for thin prices is noisy, and must not make a hedge look free of risk.
    private static final double SMALLEST_SHARE_OF_MARKED = 0.05;

    // A hedge of several instruments can do somewhat better than the best single one.
    private static final double LEAST_SHARE_OF_UNHEDGEABLE = 0.7;

    private final int instruments;
    private final Holdings positions;

    @Cold
    private final double[] intradayProducts;

    // With the correction for thin prices.
    @Cold
    private final double[] overnightProducts;

    @Cold
    private double[] covariances = NO_COVARIANCES;

    @Cold
    private final double[] row;

    private boolean isBehind;
    private int revision;
    private double barVariance;
    private double overnightVariance;
    private double leastShare;
    private double leastVariance;

    public PositionRisk(double[] firstPositions) {
        instruments = firstPositions.length;
        positions = new Holdings(firstPositions);
        intradayProducts = new double[instruments];
        row = new double[instruments];
        overnightProducts = new double[instruments];
    }

    /** Refers to the new covariances, which must not change afterwards. */
    public void setCovariances(double[] newCovariances) {
        covariances = newCovariances;
        isBehind = false;
        Arrays.fill(intradayProducts, 0);
        Arrays.fill(overnightProducts, 0);
        for (int k = 0; k < positions.count(); k++) {
            addRow(positions.instrument(k), positions.amount(k));
        }
        sumVariances();
    }

    /** The same, but the work waits for {@link #catchUp}, which has to come before any figure is read. */
    public void setCovariancesLater(double[] newCovariances) {
        covariances = newCovariances;
        isBehind = true;
    }

    public PositionRisk catchUp() {
        if (isBehind) {
            setCovariances(covariances);
        }
        return this;
    }

    public void setPositions(HeldAmounts next) {
        for (int k = 0; k < positions.count(); k++) {
            if (next.amounts()[positions.instrument(k)] == 0) {
                addRow(positions.instrument(k), -positions.amount(k));
            }
        }
        for (int k = 0; k < next.count(); k++) {
            double change = next.amount(k) - positions.amounts()[next.instrument(k)];
            if (change != 0) {
                addRow(next.instrument(k), change);
            }
        }
        positions.copyFrom(next);
        sumVariances();
    }

    public void copyFrom(PositionRisk other) {
        covariances = other.covariances;
        positions.copyFrom(other.positions);
        System.arraycopy(other.intradayProducts, 0, intradayProducts, 0, instruments);
        System.arraycopy(other.overnightProducts, 0, overnightProducts, 0, instruments);
        sumVariances();
    }

    public Holdings positions() {
        return positions;
    }

    /** The standard deviation of one bar's profit, in currency. */
    public double barDeviation() {
        return Math.sqrt(barVariance);
    }

    /** The variance of the profit over a night and a day of this many bars. */
    public double dayVariance(int bars) {
        return Math.max(leastVariance, measuredVariance(bars));
    }

    /**
     * What the day's variance is at least. With as many positions as returns, some mix of them has never moved and is not free of
     * risk. So a share of what no single hedge removes counts, which grows with the positions for each return.
     */
    public double leastDayVariance() {
        return leastVariance;
    }

    /** The covariance of the day's profit with that of other positions. */
    public double dayCovariance(Holdings others, int bars) {
        return bars * others.weigh(intradayProducts) + others.weigh(overnightProducts);
    }

    /** It changes whenever the positions or the covariances do. */
    public int revision() {
        return revision;
    }

    public boolean isUnder(double[] others) {
        return covariances == others;
    }

    private double measuredVariance(int bars) {
        return isFloored(bars) ? SMALLEST_SHARE_OF_MARKED * bars * barVariance : bars * barVariance + overnightVariance;
    }

    /** Sets each instrument's covariance with the positions' profit. Weighted by them, these sum to the {@link #dayVariance}. */
    public void fillMarginals(int bars, double[] marginals) {
        for (int i = 0; i < instruments; i++) {
            marginals[i] = isFloored(bars)
                    ? SMALLEST_SHARE_OF_MARKED * bars * intradayProducts[i]
                    : bars * intradayProducts[i] + overnightProducts[i];
        }
        double missing = 1 - measuredVariance(bars) / leastVariance;
        for (int k = 0; k < positions.count() && missing > 0; k++) {
            marginals[positions.instrument(k)] +=
                    missing * leastShare * positions.amount(k) * unhedgeable(positions.instrument(k));
        }
    }

    /** Takes the covariances in force, which the caller keeps. */
    public void keepState(StateKeeper state, double[] covariancesInForce) {
        Reshape reshape = Reshape.of(state, instruments);
        covariances = covariancesInForce;
        positions.keepState(state);
        reshape.keep(state, intradayProducts);
        reshape.keep(state, overnightProducts);
        if (reshape.isChange()) {
            setCovariances(covariances);
        }
        sumVariances();
    }

    private void addRow(int row, double amount) {
        if (covariances.length > 0) {
            add(intradayProducts, amount, DailyCovariances.intradayRow(instruments, row));
            add(overnightProducts, amount, DailyCovariances.overnightRow(instruments, row));
            add(
                    overnightProducts,
                    amount * DailyCovariances.dayBars(covariances),
                    DailyCovariances.correctionRow(instruments, row));
        }
    }

    /** The copy costs less than it saves, since only a loop with no offset vectorises. */
    private void add(double[] products, double multiple, int offset) {
        System.arraycopy(covariances, offset, row, 0, instruments);
        Rows.add(products, multiple, row);
    }

    /** Rounding can leave a perfect hedge just below zero. */
    private void sumVariances() {
        revision++;
        barVariance = Math.max(0, positions.weigh(intradayProducts));
        overnightVariance = positions.weigh(overnightProducts);
        leastVariance = 0;
        if (covariances.length > 0 && DailyCovariances.hasDays(covariances)) {
            leastShare = LEAST_SHARE_OF_UNHEDGEABLE
                    * Math.min(1, (positions.count() - 1) / DailyCovariances.effectiveReturns(covariances));
            for (int k = 0; k < positions.count(); k++) {
                leastVariance +=
                        leastShare * positions.amount(k) * positions.amount(k) * unhedgeable(positions.instrument(k));
            }
        }
    }

    private double unhedgeable(int instrument) {
        return covariances[DailyCovariances.unhedgeableRow(instruments) + instrument];
    }

    private boolean isFloored(int bars) {
        return overnightVariance < (SMALLEST_SHARE_OF_MARKED - 1) * bars * barVariance;
    }
}
