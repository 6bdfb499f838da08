package org.tailwatch.models.volatility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.models.numerics.Correlations;
import org.tailwatch.models.numerics.Samples;

/**
 * The simplified GARCH of Harris, Stoja and Tucker (2007): a GARCH(1,1) for each series, and for each pair's sum and
 * difference. Each series is divided by its deviation first, so that no pair depends on units. It is one flat array,
 * which is how it crosses to the bar lane.
 */
public record Sgarch(double[] fields) {
    /** A forecast covariance need not be positive definite, and below this eigenvalue it is repaired. */
    public static final double SMALLEST_EIGENVALUE = 1e-3;

    private static final int SIZE = 0;
    private static final int FREEDOM = 1;
    private static final int UNCONVERGED = 2;
    private static final int DEVIATIONS = 3;

    // Then a model for each row and column: the series' own on the diagonal, sums below it and differences above.
    private static final int MEAN = 0;
    private static final int OMEGA = 1;
    private static final int ALPHA = 2;
    private static final int BETA = 3;
    private static final int LAST_VARIANCE = 4;
    private static final int MODEL_LENGTH = 5;

    /** The next bar's covariance. */
    public record Forecast(double[] deviations, Correlations correlations) {}

    /** Takes one series for each instrument. A flat one, or a flat sum or difference, gets a variance of 0. */
    public static Sgarch fit(double[][] returns, boolean student) {
        int size = returns.length;
        double[] fields = new double[DEVIATIONS + size + MODEL_LENGTH * size * size];
        fields[SIZE] = size;
        for (int i = 0; i < size; i++) {
            fields[DEVIATIONS + i] = Samples.isFlat(returns[i]) ? 0 : Math.sqrt(StatUtils.variance(returns[i]));
        }
        Sgarch model = new Sgarch(fields);
        List<double[]> residuals = new ArrayList<>();
        for (int cell = 0; cell < size * size; cell++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new IllegalStateException("the S-GARCH fit was interrupted");
            }
            double[] series = model.combine(returns, cell / size, cell % size);
            if (StatUtils.variance(series) > SMALLEST_EIGENVALUE * SMALLEST_EIGENVALUE) {
                Garch garch = Garch.fit(series, student);
                double[] variances = garch.variances(series);
                double[] kept = {garch.mean(), garch.omega(), garch.alpha(), garch.beta(), variances[series.length]};
                System.arraycopy(kept, 0, fields, offsetOf(fields, cell / size, cell % size), MODEL_LENGTH);
                fields[UNCONVERGED] += garch.converged() ? 0 : 1;
                if (cell / size == cell % size) {
                    residuals.add(IntStream.range(0, series.length)
                            .mapToDouble(t -> (series[t] - garch.mean()) / Math.sqrt(variances[t]))
                            .toArray());
                }
            }
        }
        fields[FREEDOM] = student && !residuals.isEmpty()
                ? StudentFit.freedomOf(residuals.toArray(double[][]::new))
                : Double.POSITIVE_INFINITY;
        return model;
    }

    /** One series' variance after a return, in the returns' own units. It allocates nothing. */
    public static double nextVariance(double[] fields, int series, double variance, double logReturn) {
        int at = offsetOf(fields, series, series);
        double deviation = fields[DEVIATIONS + series];
        double shock = logReturn - deviation * fields[at + MEAN];
        return deviation * deviation * fields[at + OMEGA]
                + fields[at + ALPHA] * shock * shock
                + fields[at + BETA] * variance;
    }

    /** One series' variance after the sample that it was fitted to. It allocates nothing. */
    public static double lastVariance(double[] fields, int series) {
        return fields[DEVIATIONS + series]
                * fields[DEVIATIONS + series]
                * fields[offsetOf(fields, series, series) + LAST_VARIANCE];
    }

    /** Of the multivariate t; infinite for the normal. */
    public double freedom() {
        return fields[FREEDOM];
    }

    public int unconvergedFits() {
        return unconvergedFits(fields);
    }

    public static int unconvergedFits(double[] fields) {
        return (int) fields[UNCONVERGED];
    }

    /** Runs every model through these returns, of which a few hundred make the start forgotten. */
    public Forecast forecast(double[][] returns) {
        int size = returns.length;
        double[] own = new double[size];
        Arrays.setAll(own, i -> variance(returns, i, i));
        double[] deviations = new double[size];
        Arrays.setAll(deviations, i -> fields[DEVIATIONS + i] * Math.sqrt(own[i]));
        RealMatrix measured = Correlations.of(
                size, (i, k) -> i.equals(k) ? own[i] : (variance(returns, i, k) - variance(returns, k, i)) / 4);
        return new Forecast(deviations, Correlations.atLeast(measured, SMALLEST_EIGENVALUE));
    }

    private double variance(double[][] returns, int row, int column) {
        int at = offsetOf(fields, row, column);
        return new Garch(fields[at + MEAN], fields[at + OMEGA], fields[at + ALPHA], fields[at + BETA], 0, 0, true)
                .forecast(combine(returns, row, column));
    }

    private double[] combine(double[][] returns, int row, int column) {
        double first = weightOf(row);
        double second = Integer.signum(row - column) * weightOf(column);
        double[] series = new double[returns[row].length];
        for (int t = 0; t < series.length; t++) {
            series[t] = first * returns[row][t] + second * returns[column][t];
        }
        return series;
    }

    private double weightOf(int series) {
        return fields[DEVIATIONS + series] > 0 ? 1 / fields[DEVIATIONS + series] : 0;
    }

    private static int offsetOf(double[] fields, int row, int column) {
        int size = (int) fields[SIZE];
        return DEVIATIONS + size + MODEL_LENGTH * (row * size + column);
    }
}
