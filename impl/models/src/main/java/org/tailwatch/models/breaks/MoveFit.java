package org.tailwatch.models.breaks;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.BoundedNewton;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.Vectors;

/**
 * Fits a {@link MoveModel} by likelihood. One series cannot tell its seven parameters apart, so a slight penalty picks,
 * among equal fits, the one nearest to the paper's for the NASDAQ: two sides alike, and three equal variances.
 */
public final class MoveFit {
    public static final int MIN_RETURNS = 30;

    // G, then the log of each variance over a third of the returns'.
    private static final double[] ANCHOR = {0.3883, 0.5512, 0.5163, 0.4232, 0, 0, 0};
    private static final double[][] OTHER_STARTS = {
        {0.3, 0.4, 0.1, 0.2, -1, 0, 0.7},
        {0.5, -0.7, 0.6, -0.8, 0, 0, 0},
        {-0.4, 0.5, -0.5, -0.2, 0, 0, 0},
        {0.9, 0, 0, -0.3, -3, 0, 0}
    };
    // For each unit of squared distance from the anchor, in log-likelihood.
    private static final double FAINT_PULL = 0.01;
    private static final double FIRM_PULL = 1;
    private static final double NEARLY_ALL = 0.95;
    // Another start must gain this much in log-likelihood to count as a different fit.
    private static final double REAL_GAIN = 0.05;
    private static final double LARGEST_RADIUS = 0.995;
    private static final double BOUND = 12;
    private static final double DIFFERENCE_STEP = 1e-5;

    private final double[] standardised;

    private final double variance;

    private MoveFit(double[] returns) {
        requireUsable(returns);
        variance = StatUtils.sumSq(returns) / returns.length;
        standardised = MathArrays.scale(1 / Math.sqrt(variance), returns);
    }

    /** The firm pull holds if it keeps nearly all that fitting gains over the anchor, and otherwise the faint one. */
    public static MoveModel of(double[] returns) {
        MoveFit fit = new MoveFit(returns);
        double[] best = fit.climb(ANCHOR, FAINT_PULL);
        for (double[] start : OTHER_STARTS) {
            double[] other = fit.climb(start, FAINT_PULL);
            best = fit.gain(other) > fit.gain(best) + REAL_GAIN ? other : best;
        }
        double[] near = fit.climb(ANCHOR, FIRM_PULL);
        return modelAt(fit.gain(near) >= NEARLY_ALL * fit.gain(best) ? near : best, fit.variance);
    }

    /** With the firm pull alone, so that the moves keep their meaning from one fit to the next. */
    public static MoveModel steady(double[] returns) {
        MoveFit fit = new MoveFit(returns);
        return modelAt(fit.climb(ANCHOR, FIRM_PULL), fit.variance);
    }

    static void requireUsable(double[] returns) {
        Samples.requireFinite("the series", returns);
        if (returns.length < MIN_RETURNS) {
            throw new IllegalArgumentException(
                    "the series is too short: it needs " + MIN_RETURNS + " values, and has " + returns.length);
        }
        if (Samples.isFlat(returns)) {
            throw new IllegalArgumentException("the series is constant");
        }
    }

    private double gain(double[] point) {
        return (objective(point, 0) - objective(ANCHOR, 0)) * standardised.length;
    }

    private double[] climb(double[] start, double pull) {
        return BoundedNewton.maximise(
                        (point, gradient) -> {
                            double here = objective(point, pull);
                            for (int k = 0; k < point.length && Double.isFinite(here); k++) {
                                double[] shifted = point.clone();
                                shifted[k] += DIFFERENCE_STEP;
                                double above = objective(shifted, pull);
                                shifted[k] -= 2 * DIFFERENCE_STEP;
                                double slope = (above - objective(shifted, pull)) / (2 * DIFFERENCE_STEP);
                                gradient[k] = Double.isFinite(slope) ? slope : 0;
                            }
                            return here;
                        },
                        start,
                        Vectors.filled(start.length, -BOUND),
                        Vectors.filled(start.length, BOUND))
                .point();
    }

    private double objective(double[] point, double pull) {
        MoveModel model = modelAt(point, 1);
        if (model.spectralRadius() > LARGEST_RADIUS) {
            return Double.NEGATIVE_INFINITY;
        }
        double distance = MathArrays.distance(point, ANCHOR);
        return (model.logLikelihood(standardised) - pull * distance * distance) / standardised.length;
    }

    private static MoveModel modelAt(double[] point, double variance) {
        return MoveModel.of(IntStream.range(0, point.length)
                .mapToDouble(k -> k < 4 ? point[k] : variance / 3 * PortableMath.exp(point[k]))
                .toArray());
    }
}
