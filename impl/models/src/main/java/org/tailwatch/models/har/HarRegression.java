package org.tailwatch.models.har;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailwatch.models.numerics.LeastSquares;
import org.tailwatch.models.numerics.PortableMath;

/** The regressors of one instrument, built once and fitted for any horizon. */
public final class HarRegression {
    public static final int NEWEY_WEST_LAGS = 60;

    static final int FIRST_DAY = HarTerm.MONTH_DAYS - 1;
    private static final double PLAUSIBLE_FACTOR = 4;

    /**
     * A fitted model.
     *
     * @param smearing the mean of exp(residual) in logs, and 1 in levels
     * @param forecast from the last day's regressors, in the units of the series
     */
    public record Fitted(LeastSquares regression, double smearing, double forecast) {
        public double[] standardErrors() {
            return regression.neweyWestErrors(NEWEY_WEST_LAGS);
        }
    }

    private final double[] variances;
    private final boolean inLogs;
    private final double[][] columns;

    public HarRegression(List<HarTerm> terms, HarInputs inputs, boolean inLogs) {
        this.inLogs = inLogs;
        variances = inputs.instrument();
        HarColumns builder = new HarColumns(inputs, inLogs);
        columns = Stream.concat(Stream.of(builder.constant()), terms.stream().map(builder::of))
                .toArray(double[][]::new);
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
        return LeastSquares.fit(columns, targets(horizonDays)).map(this::withForecast);
    }

    /** The constant first, for every day that has a month behind it. */
    double[][] columns() {
        return columns;
    }

    boolean isInLogs() {
        return inLogs;
    }

    double[] monthlyMeans() {
        return trailingMeans(variances, HarTerm.MONTH_DAYS, columns[0].length);
    }

    /** The outcomes on the scale of the fit. */
    double[] targets(int horizonDays) {
        double[] targets = outcomes(horizonDays);
        for (int t = 0; inLogs && t < targets.length; t++) {
            targets[t] = PortableMath.log(targets[t]);
        }
        return targets;
    }

    /** The mean variance of the days after each one that has them. */
    double[] outcomes(int horizonDays) {
        if (horizonDays < 1) {
            throw new IllegalArgumentException("the horizon must be at least 1 day, not " + horizonDays);
        }
        int observations = observations(variances.length, horizonDays);
        if (observations <= columns.length) {
            throw new IllegalArgumentException("this model and horizon need at least "
                    + (FIRST_DAY + (long) horizonDays + columns.length + 1) + " full days, and there are "
                    + variances.length);
        }
        double[] outcomes = new double[observations];
        Arrays.setAll(outcomes, t -> meanEndingAt(variances, FIRST_DAY + t + horizonDays, horizonDays));
        return outcomes;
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
