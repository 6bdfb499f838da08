package org.tailwatch.host.study;

import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.ranking.TiesStrategy;

/**
 * Outcomes with the forecasts of their high quantile, in time order.
 *
 * @param forecasts NaN where there was none; another forecast can still learn from that outcome
 * @param minutesOfDay the local minute in which each outcome ended
 */
record QuantileSeries(double[] outcomes, double[] forecasts, int[] minutesOfDay, double alpha) {
    private static final int LAGS = 5;
    private static final int LEVELS = 5;

    /** How often a part of the outcomes exceeded. */
    record Rate(String part, int observations, int exceedances, double rate) {}

    /** Engle and Manganelli's dynamic quantile test. */
    record DynamicTest(double statistic, double pValue) {}

    /** The same outcomes with another forecast. */
    QuantileSeries with(double[] others) {
        return new QuantileSeries(outcomes, others, minutesOfDay, alpha);
    }

    QuantileSeries only(IntPredicate isKept) {
        int[] kept = IntStream.range(0, outcomes.length).filter(isKept).toArray();
        return new QuantileSeries(
                IntStream.of(kept).mapToDouble(t -> outcomes[t]).toArray(),
                IntStream.of(kept).mapToDouble(t -> forecasts[t]).toArray(),
                IntStream.of(kept).map(t -> minutesOfDay[t]).toArray(),
                alpha);
    }

    /** The part that has forecasts. The methods below are for such a part. */
    QuantileSeries judged() {
        return only(t -> Double.isFinite(outcomes[t] + forecasts[t]));
    }

    int size() {
        return outcomes.length;
    }

    boolean exceeds(int t) {
        return outcomes[t] >= forecasts[t];
    }

    Rate rate(String part) {
        int exceedances = (int) IntStream.range(0, size()).filter(this::exceeds).count();
        return new Rate(part, size(), exceedances, (double) exceedances / size());
    }

    /** The mean loss that the true quantile minimises; NaN with no outcome. */
    double quantileLoss() {
        return IntStream.range(0, size())
                .mapToDouble(t -> (outcomes[t] - forecasts[t]) * (exceeds(t) ? 1 - alpha : -alpha))
                .average()
                .orElse(Double.NaN);
    }

    /** Regresses (exceeded − α) on a constant, its last five values and the forecast's rank. Both are NaN with too few outcomes. */
    DynamicTest dynamicTest() {
        int count = size() - LAGS;
        if (count < 10 * LAGS) {
            return new DynamicTest(Double.NaN, Double.NaN);
        }
        double[] ranks = new NaturalRanking().rank(forecasts);
        double[][] rows = new double[count][LAGS + 2];
        double[] hits = new double[count];
        for (int t = 0; t < count; t++) {
            hits[t] = hit(t + LAGS);
            for (int lag = 1; lag <= LAGS; lag++) {
                rows[t][lag] = hit(t + LAGS - lag);
            }
            rows[t][0] = 1;
            rows[t][LAGS + 1] = ranks[t + LAGS] / size();
        }
        RealMatrix design = new Array2DRowRealMatrix(rows, false);
        // With no exceedance, or a constant forecast, some regressors repeat the constant and do not count.
        SingularValueDecomposition products =
                new SingularValueDecomposition(design.transpose().multiply(design));
        RealVector moments = new ArrayRealVector(design.preMultiply(hits), false);
        double explained = 0;
        int freedom = 0;
        for (double value : products.getSingularValues()) {
            if (value > 1e-10 * count) {
                double along = products.getV().getColumnVector(freedom++).dotProduct(moments);
                explained += along * along / value;
            }
        }
        double statistic = explained / (alpha * (1 - alpha));
        return new DynamicTest(statistic, 1 - new ChiSquaredDistribution(freedom).cumulativeProbability(statistic));
    }

    /** For each local hour in which a bar began; none if that is always the same. */
    List<Rate> byTimeOfDay() {
        List<Rate> rates = IntStream.range(0, size())
                .map(this::hourOf)
                .distinct()
                .sorted()
                .mapToObj(hour -> only(t -> hourOf(t) == hour).rate(String.format(Locale.ROOT, "%02d:00", hour)))
                .toList();
        return rates.size() > 1 ? rates : List.of();
    }

    /** For each fifth of the forecasts, from the lowest. */
    List<Rate> byLevel() {
        double[] ranks = size() == 0 ? forecasts : new NaturalRanking(TiesStrategy.SEQUENTIAL).rank(forecasts);
        return IntStream.range(0, Math.min(LEVELS, size()))
                .mapToObj(level -> only(t -> (int) ((ranks[t] - 1) * LEVELS / size()) == level)
                        .rate((level + 1) + " of " + LEVELS))
                .toList();
    }

    private double hit(int t) {
        return (exceeds(t) ? 1 : 0) - alpha;
    }

    private int hourOf(int t) {
        return Math.floorMod(minutesOfDay[t] - 1, 1440) / 60;
    }
}
