package org.tailwatch.models.volatility;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;

/** A set of positions under {@link DailyCovariances}. A change to one position costs one row of each matrix. */
public final class PositionRisk {
    private final int instruments;
    private final double[] positions;
    private final double[] intradayProducts;
    private final double[] overnightProducts;
    private double[] covariances;
    private double barVariance;
    private double overnightVariance;

    public PositionRisk(int instruments, double[] covariances) {
        this.instruments = instruments;
        this.covariances = covariances;
        positions = new double[instruments];
        intradayProducts = new double[instruments];
        overnightProducts = new double[instruments];
    }

    /** Refers to the new covariances, which must not change afterwards. */
    public void setCovariances(double[] newCovariances) {
        covariances = newCovariances;
        Arrays.fill(intradayProducts, 0);
        Arrays.fill(overnightProducts, 0);
        for (int i = 0; i < instruments; i++) {
            addRow(i, positions[i]);
        }
        sumVariances();
    }

    public void setPositions(double[] newPositions) {
        for (int i = 0; i < instruments; i++) {
            if (newPositions[i] != positions[i]) {
                addRow(i, newPositions[i] - positions[i]);
                positions[i] = newPositions[i];
            }
        }
        sumVariances();
    }

    public void copyFrom(PositionRisk other) {
        covariances = other.covariances;
        System.arraycopy(other.positions, 0, positions, 0, instruments);
        System.arraycopy(other.intradayProducts, 0, intradayProducts, 0, instruments);
        System.arraycopy(other.overnightProducts, 0, overnightProducts, 0, instruments);
        sumVariances();
    }

    /** The array itself. */
    public double[] positions() {
        return positions;
    }

    /** The standard deviation of one bar's profit, in currency. */
    public double barDeviation() {
        return Math.sqrt(barVariance);
    }

    /** The variance of the profit over a night and a day of this many bars. */
    public double dayVariance(int bars) {
        return bars * barVariance + overnightVariance;
    }

    /** Sets each instrument's share of the {@link #dayVariance}. They sum to 1, or are all 0. */
    public void fillShares(int bars, double[] shares) {
        double total = dayVariance(bars);
        for (int i = 0; i < instruments; i++) {
            shares[i] = total > 0 ? positions[i] * (bars * intradayProducts[i] + overnightProducts[i]) / total : 0;
        }
    }

    void keepState(StateKeeper state, double[] covariancesInForce) {
        covariances = covariancesInForce;
        state.keep(positions);
        state.keep(intradayProducts);
        state.keep(overnightProducts);
        sumVariances();
    }

    private void addRow(int row, double amount) {
        int intraday = DailyCovariances.intradayRow(instruments, row);
        int overnight = DailyCovariances.overnightRow(instruments, row);
        for (int k = 0; k < instruments; k++) {
            intradayProducts[k] += amount * covariances[intraday + k];
            overnightProducts[k] += amount * covariances[overnight + k];
        }
    }

    /** Rounding can leave a perfect hedge just below zero. */
    private void sumVariances() {
        double intraday = 0;
        double overnight = 0;
        for (int i = 0; i < instruments; i++) {
            intraday += positions[i] * intradayProducts[i];
            overnight += positions[i] * overnightProducts[i];
        }
        barVariance = Math.max(0, intraday);
        overnightVariance = Math.max(0, overnight);
    }
}
