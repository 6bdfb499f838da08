package org.tailwatch.models.har;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.LeastSquares;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;

/** The regressors of one instrument, built once and fitted for any horizon. */
public final class HarRegression {
    public static final int NEWEY_WEST_LAGS = 60;

    private static final int FIRST_DAY = HarTerm.MONTH_DAYS - 1;
    private static final double PLAUSIBLE_FACTOR = 4;

    /**
     * A fitted model.
     *
     * @param smearing the mean of exp(residual) in logs, and 1 in levels
     * @param forecast from the last day's regressors, in the units of the series
     */
    public record Fitted(LeastSquares regression, double smearing, double forecast) {
        public double[] standardErrors() {
            RealMatrix covariance = regression.neweyWestCovariance(NEWEY_WEST_LAGS);
            return IntStream.range(0, covariance.getRowDimension())
                    .mapToDouble(k -> Math.sqrt(Math.max(0, covariance.getEntry(k, k))))
                    .toArray();
        }
    }

    private final double[] variances;
    private final boolean inLogs;
    private final double[][] columns;

    /** Takes daily variances of full days, oldest first. A series that no term uses may be empty. */
    public HarRegression(List<HarTerm> terms, double[] instrument, double[] sector, double[] market, boolean inLogs) {
        this.inLogs = inLogs;
        variances = instrument;
        double[] own = prepare("the instrument", instrument);
        double[] peers = sector.length == 0 ? sector : prepare("the sector", sector);
        double[] index = market.length == 0 ? market : prepare("the market", market);
        columns = new double[terms.size() + 1][];
        columns[0] = new double[Math.max(0, own.length - FIRST_DAY)];
        Arrays.fill(columns[0], 1);
        for (int k = 0; k < terms.size(); k++) {
            columns[k + 1] = switch (terms.get(k)) {
                case C1 -> trailingMeans("instrument", own, 1);
                case C5 -> trailingMeans("instrument", own, HarTerm.WEEK_DAYS);
                case C22 -> trailingMeans("instrument", own, HarTerm.MONTH_DAYS);
                case S1 -> trailingMeans("sector", peers, 1);
                case S5 -> trailingMeans("sector", peers, HarTerm.WEEK_DAYS);
                case S22 -> trailingMeans("sector", peers, HarTerm.MONTH_DAYS);
                case M1 -> trailingMeans("market", index, 1);
                case M5 -> trailingMeans("market", index, HarTerm.WEEK_DAYS);
                case M22 -> trailingMeans("market", index, HarTerm.MONTH_DAYS);
                case M1_LESS_M22 ->
                    MathArrays.ebeSubtract(
                            trailingMeans("market", index, 1), trailingMeans("market", index, HarTerm.MONTH_DAYS));
            };
        }
    }

    /** How many days of a series have a month behind them and a complete target ahead. */
    public static int observations(int days, int horizonDays) {
        return days - FIRST_DAY - horizonDays;
    }

    /** Whether a forecast is positive and not far outside the variances that it was made from. */
    public static boolean isPlausible(double forecast, double smallestVariance, double largestVariance) {
        return forecast > smallestVariance / PLAUSIBLE_FACTOR && forecast < largestVariance * PLAUSIBLE_FACTOR;
    }

    /** Fits the mean variance of the next days, or gives nothing when the regressors are collinear. */
    public Optional<Fitted> fit(int horizonDays) {
        if (horizonDays < 1) {
            throw new IllegalArgumentException("the horizon must be at least 1 day, not " + horizonDays);
        }
        int observations = observations(variances.length, horizonDays);
        if (observations <= columns.length) {
            throw new IllegalArgumentException("this model and horizon need at least "
                    + (FIRST_DAY + (long) horizonDays + columns.length + 1) + " full days, and there are "
                    + variances.length);
        }
        double[] target = new double[observations];
        for (int t = 0; t < observations; t++) {
            double mean = meanEndingAt(variances, FIRST_DAY + t + horizonDays, horizonDays);
            target[t] = inLogs ? PortableMath.log(mean) : mean;
        }
        return LeastSquares.fit(columns, target).map(this::withForecast);
    }

    private Fitted withForecast(LeastSquares regression) {
        double[] coefficients = regression.coefficients();
        double fitted = 0;
        for (int k = 0; k < columns.length; k++) {
            fitted += coefficients[k] * columns[k][columns[k].length - 1];
        }
        if (!inLogs) {
            return new Fitted(regression, 1, fitted);
        }
        double smearing = 0;
        for (double residual : regression.residuals()) {
            smearing += PortableMath.exp(residual) / regression.observations();
        }
        return new Fitted(regression, smearing, PortableMath.exp(fitted) * smearing);
    }

    private double[] prepare(String name, double[] series) {
        if (series.length != variances.length) {
            throw new IllegalArgumentException(
                    name + " has " + series.length + " days but the instrument has " + variances.length);
        }
        Samples.requireFinite(name, series);
        double[] prepared = new double[series.length];
        for (int day = 0; day < series.length; day++) {
            if (series[day] < 0 || (inLogs && series[day] == 0)) {
                throw new IllegalArgumentException(name + " has a variance of " + series[day] + " on full day "
                        + (day + 1) + (inLogs ? ", which has no logarithm" : ""));
            }
            prepared[day] = inLogs ? PortableMath.log(series[day]) : series[day];
        }
        return prepared;
    }

    private double[] trailingMeans(String name, double[] series, int days) {
        if (series.length != variances.length) {
            throw new IllegalArgumentException("this model needs a " + name + " series");
        }
        return trailingMeans(series, days, columns[0].length);
    }

    /** The mean of the last few days, for each of the first days that have a month behind them. */
    public static double[] trailingMeans(double[] series, int days, int count) {
        double[] means = new double[count];
        for (int t = 0; t < means.length; t++) {
            means[t] = meanEndingAt(series, FIRST_DAY + t, days);
        }
        return means;
    }

    private static double meanEndingAt(double[] series, int lastDay, int days) {
        double sum = 0;
        for (int day = lastDay - days + 1; day <= lastDay; day++) {
            sum += series[day];
        }
        return sum / days;
    }
}
