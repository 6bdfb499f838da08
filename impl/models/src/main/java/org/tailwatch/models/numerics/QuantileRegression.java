package org.tailwatch.models.numerics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.KthSelector;
import org.apache.commons.math3.util.MathArrays;

/**
 * A linear forecast of a high quantile that minimises the quantile loss. Few observations lie near such a quantile, so the
 * loss is smoothed over the tail's own spread, and a ridge pulls the slopes toward prior ones.
 *
 * @param spread the mean excess of the highest residuals, which is the scale of an exponential tail
 */
public record QuantileRegression(double constant, double[] slopes, double spread) {
    private static final int STEPS = 6;
    private static final double STEP_SHARE = 0.7;
    // The prior slopes weigh as this many exceedances, and more for a regressor that hardly varies.
    private static final double PRIOR_EXCEEDANCES = 20;
    private static final double RIDGE = 1.5;
    // The spread is measured on a tail this many times as likely as the level.
    private static final double SPREAD_TAILS = 5;
    // Averaging an exponential tail's probability over one spread each way multiplies it by sinh(1).
    private static final double SMOOTHING_GAIN = 1.1752011936438014;
    // A fitted line follows its sample, so about this many more new observations pass it than old ones.
    private static final double OVERFITTED_COUNT = 2;

    /**
     * Fits the value that is exceeded with probability alpha; nothing if the highest targets are all the same.
     *
     * @param columns one array for each regressor, as long as the targets. They are centred in place
     */
    public static Optional<QuantileRegression> fit(double[][] columns, double[] targets, double alpha, double[] prior) {
        int count = targets.length;
        double[] means = new double[columns.length];
        double[] ones = Vectors.filled(count, 1);
        for (int k = 0; k < columns.length; k++) {
            means[k] = Vectors.quickSum(columns[k]) / count;
            Rows.add(columns[k], -means[k], ones);
        }
        double[] slopes = prior.clone();
        double[] residuals = targets.clone();
        subtract(residuals, columns, slopes);
        double[] highest =
                highest(residuals, (int) (count * Math.max(alpha, Math.min(0.25, SPREAD_TAILS * alpha))) + 2);
        double spread = StatUtils.mean(highest, 1, highest.length - 1) - highest[0];
        if (!(spread > 1e-9)) {
            return Optional.empty();
        }
        double constant = highest[Math.max(0, highest.length - 1 - (int) (alpha * count))];
        double wanted = (alpha - Math.min(alpha / 4, OVERFITTED_COUNT / count)) * SMOOTHING_GAIN;
        // The density at the quantile is taken as alpha / spread throughout, so one decomposition serves every step.
        double[] ridges = Stream.of(columns)
                .mapToDouble(column ->
                        RIDGE * spread + PRIOR_EXCEEDANCES * Vectors.weightedSum(column, column) / count / spread)
                .toArray();
        DecompositionSolver curvature = curvature(columns, alpha / spread, ridges);
        for (int step = 0; step < STEPS; step++) {
            double[] pull = MathArrays.ebeMultiply(ridges, MathArrays.ebeSubtract(prior, slopes));
            double hits = addHits(pull, columns, residuals, constant, spread);
            double[] move = curvature
                    .solve(new ArrayRealVector(pull, false))
                    .mapMultiply(STEP_SHARE)
                    .toArray();
            constant += STEP_SHARE * spread * (hits / count - wanted) / alpha;
            slopes = MathArrays.ebeAdd(slopes, move);
            subtract(residuals, columns, move);
        }
        return Optional.of(new QuantileRegression(constant - Vectors.weightedSum(slopes, means), slopes, spread));
    }

    /** Adds the regressors of each row near or above the quantile, times how far it counts as a hit. It returns the hits. */
    private static double addHits(
            double[] sums, double[][] columns, double[] residuals, double constant, double spread) {
        double hits = 0;
        for (int t = 0; t < residuals.length; t++) {
            if (residuals[t] > constant - spread) {
                double hit = Math.min(1, (residuals[t] - constant + spread) / (2 * spread));
                hits += hit;
                for (int k = 0; k < columns.length; k++) {
                    sums[k] += hit * columns[k][t];
                }
            }
        }
        return hits;
    }

    /** In rising order. */
    private static double[] highest(double[] values, int count) {
        double[] work = values.clone();
        // Selecting leaves the larger values after the one selected.
        new KthSelector().select(work, null, Math.max(0, work.length - count));
        double[] highest = Arrays.copyOfRange(work, Math.max(0, work.length - count), work.length);
        Arrays.sort(highest);

        return highest;
    }

    private static void subtract(double[] residuals, double[][] columns, double[] slopes) {
        Rows.addAll(residuals, 0, residuals.length, MathArrays.scale(-1, slopes), columns, columns.length);
    }

    private static DecompositionSolver curvature(double[][] columns, double density, double[] ridges) {
        double[][] products = new double[columns.length][columns.length];
        for (int j = 0; j < columns.length; j++) {
            for (int k = 0; k <= j; k++) {
                products[j][k] = density * Vectors.weightedSum(columns[j], columns[k]) + (j == k ? ridges[j] : 0);
                products[k][j] = products[j][k];
            }
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(products, false), 0, 0).getSolver();
    }
}
