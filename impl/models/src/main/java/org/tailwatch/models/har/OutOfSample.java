package org.tailwatch.models.har;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Vectors;

/**
 * A model's forecasts, each from a fit that used only the targets complete by its day.
 *
 * @param replaced how many forecasts were not positive, and were replaced by the smallest target so far
 * @param monthlyMeans the mean variance of the month before each forecast
 */
public record OutOfSample(double[] forecasts, double[] outcomes, double[] monthlyMeans, int replaced) {
    // Next to nothing, but it lets a regressor that is still all zero, such as jumps, sit the fit out.
    private static final double RIDGE = 1e-12;
    private static final int MIN_FORECASTS = 10;

    /** The first forecast is made when this many days are known, and each fit takes up to a window of observations. */
    public static OutOfSample of(HarRegression regression, int horizonDays, int firstFitDays, int window) {
        double[][] columns = Arrays.stream(regression.columns())
                .map(column -> MathArrays.scale(1 / Math.max(Double.MIN_NORMAL, MathArrays.safeNorm(column)), column))
                .toArray(double[][]::new);
        double[] targets = regression.targets(horizonDays);
        double[] outcomes = regression.outcomes(horizonDays);
        int first = firstFitDays - 1 - HarRegression.FIRST_DAY;
        if (Math.min(first - horizonDays + 1, window) <= 2 * columns.length || first > targets.length - MIN_FORECASTS) {
            throw new IllegalArgumentException("a first fit after " + firstFitDays + " of "
                    + (targets.length + HarRegression.FIRST_DAY + horizonDays)
                    + " full days leaves too few to fit, or to forecast");
        }
        double[][] rows = MatrixUtils.createRealMatrix(columns).transpose().getData();
        double[][] products = MatrixUtils.createRealIdentityMatrix(columns.length)
                .scalarMultiply(RIDGE)
                .getData();
        double[] moments = new double[columns.length];
        double[] forecasts = new double[targets.length - first];
        int replaced = 0;
        for (int origin = horizonDays; origin < targets.length; origin++) {
            int known = origin - horizonDays + 1;
            int oldest = Math.max(0, known - window);
            add(products, moments, rows[known - 1], targets[known - 1], 1);
            if (oldest > 0) {
                add(products, moments, rows[oldest - 1], targets[oldest - 1], -1);
            }
            if (origin >= first) {
                double[] slopes = new LUDecomposition(MatrixUtils.createRealMatrix(products), 0)
                        .getSolver()
                        .solve(new ArrayRealVector(moments))
                        .toArray();
                double forecast = Vectors.weightedSum(slopes, rows[origin]);
                if (regression.isInLogs()) {
                    double smearing = 0;
                    for (int t = oldest; t < known; t++) {
                        smearing += PortableMath.exp(targets[t] - Vectors.weightedSum(slopes, rows[t]));
                    }
                    forecast = PortableMath.exp(forecast) * smearing / (known - oldest);
                }
                replaced += forecast > 0 ? 0 : 1;
                forecasts[origin - first] = forecast > 0 ? forecast : StatUtils.min(outcomes, oldest, known - oldest);
            }
        }
        return new OutOfSample(
                forecasts,
                Arrays.copyOfRange(outcomes, first, outcomes.length),
                Arrays.copyOfRange(regression.monthlyMeans(), first, outcomes.length),
                replaced);
    }

    /** The same days with other forecasts, which are given for every day of the series. */
    public OutOfSample withForecasts(double[] ofEachDay, int firstFitDays) {
        double[] others = Arrays.copyOfRange(ofEachDay, firstFitDays, firstFitDays + outcomes.length);
        if (Arrays.stream(others).filter(forecast -> forecast > 0).count() < MIN_FORECASTS) {
            throw new IllegalArgumentException("it has fewer than " + MIN_FORECASTS + " forecasts after the first fit");
        }
        return new OutOfSample(others, outcomes, monthlyMeans, 0);
    }

    private static void add(double[][] products, double[] moments, double[] row, double target, int sign) {
        for (int i = 0; i < row.length; i++) {
            moments[i] += sign * row[i] * target;
            for (int k = 0; k < row.length; k++) {
                products[i][k] += sign * row[i] * row[k];
            }
        }
    }
}
