package org.tailwatch.reference.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;

/** One projection's cut-off at 1%: the window's quantile, or the adaptive model's regression, fitted with whole matrices. */
final class PlainTail {
    private static final double ALPHA = 0.01;
    private static final RealVector USUAL = new ArrayRealVector(new double[] {0.04, 0.3, 0.3, 0.56, 0.45, 1.2, -0.2});

    /** A bar's number among those with returns, and what is expected of the next: the log of its factor, and its hour. */
    record Time(int row, double nextLogFactor, int nextHour) {}

    private record Past(double projection, Time time) {}

    final Window surprises;
    private final int window;
    private final boolean isFitted;
    private final List<Past> past = new ArrayList<>();
    private final Regressors regressors = new Regressors();
    private final double[] hourMeans = new double[24];
    private final int[] hourCounts = new int[24];
    private RealVector weights = USUAL;
    private double constant;
    private double bias;
    private double spread;
    private double anchor;
    private int fullFits;
    private int hour;
    private double cutoff = Double.NaN;

    PlainTail(int window, String model) {
        this.window = window;
        isFitted = !model.equals("historical");
        surprises = new Window(window);
    }

    /** Writes the four columns, and returns whether the window took the bar. */
    boolean add(double projection, Time time, String prefix, Map<String, Double> reading) {
        boolean isReady = !isFitted || past.size() >= 20;
        reading.put(prefix + "cutoff", cutoff);
        reading.put(prefix + "projection", projection);
        reading.put(prefix + "exceeded", projection >= cutoff ? 1.0 : 0.0);
        boolean isJudged = ALPHA * surprises.size() >= 5;
        if (isReady) {
            surprises.add(projection - forecast());
        }
        if (isFitted) {
            bias += isJudged ? spread / 12_000 * ((projection >= cutoff ? 1 / ALPHA : 0) - 1) : 0;
            double excess = regressors.add(projection, time.nextLogFactor);
            hourMeans[hour] += ((isReady ? excess : 0) - hourMeans[hour]) / Math.min(1_000, 200 + ++hourCounts[hour]);
            hour = time.nextHour;
            past.add(new Past(projection, time));
            if ((time.row + 1) % 500 == 0 && ALPHA * surprises.size() >= 4) {
                refit(time.row);
            }
        }
        cutoff = surprises.size() == 0 ? Double.NaN : projectionOf(Window.cutoff(surprises.values(), ALPHA));
        reading.put(prefix + "next_cutoff", cutoff);
        return isReady;
    }

    double cutoff() {
        return cutoff;
    }

    /** How far a surprise of the window is from the cut-off is how far its projection would be. */
    double projectionOf(double surprise) {
        return forecast() + surprise + (spread == 0 ? 0 : anchor - Window.cutoff(surprises.values(), ALPHA));
    }

    private double forecast() {
        return isFitted ? constant + bias - anchor + 0.7 * hourMeans[hour] + weights.dotProduct(regressors.values) : 0;
    }

    private void refit(int row) {
        past.removeIf(bar -> bar.time.row <= row - window - 300);
        Regressors afresh = new Regressors();
        List<double[]> rows = new ArrayList<>();
        for (Past bar : past) {
            rows.add(afresh.values.toArray());
            afresh.add(bar.projection, bar.time.nextLogFactor);
        }
        int first = Math.max(20, past.size() - window);
        int count = past.size() - first;
        RealMatrix design =
                MatrixUtils.createRealMatrix(rows.subList(first, past.size()).toArray(double[][]::new));
        RealVector ones = new ArrayRealVector(count, 1);
        RealVector means = design.preMultiply(ones).mapDivide(count);
        design = design.subtract(ones.outerProduct(means));
        RealVector targets = new ArrayRealVector(
                past.stream().skip(first).mapToDouble(Past::projection).toArray());
        RealVector prior = fullFits == 0 ? USUAL : USUAL.add(weights).mapDivide(2);
        double[] sorted = targets.subtract(design.operate(prior)).toArray();
        Arrays.sort(sorted);
        int beyond = (int) (count * (5 * ALPHA)) + 1;
        double newSpread = StatUtils.mean(sorted, count - beyond, beyond) - sorted[count - beyond - 1];
        double level = sorted[count - 1 - (int) (ALPHA * count)];
        RealMatrix products = design.transpose().multiply(design);
        RealMatrix ridge = MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, prior.getDimension())
                .mapToDouble(k -> 1.5 * newSpread + 20 * products.getEntry(k, k) / count / newSpread)
                .toArray());
        RealMatrix inverse =
                MatrixUtils.inverse(products.scalarMultiply(ALPHA / newSpread).add(ridge));
        RealVector slopes = prior;
        for (int step = 0; step < 6; step++) {
            RealVector hits = targets.subtract(design.operate(slopes))
                    .mapSubtract(level)
                    .map(e -> Math.max(0, Math.min(1, 0.5 + e / newSpread / 2)));
            slopes = slopes.add(inverse.operate(design.preMultiply(hits).add(ridge.operate(prior.subtract(slopes))))
                    .mapMultiply(0.7));
            level += 0.7
                    * newSpread
                    * (hits.getL1Norm() / count - (ALPHA - Math.min(ALPHA / 4, 2.0 / count)) * Math.sinh(1))
                    / ALPHA;
        }
        anchor = spread == 0 ? Window.cutoff(surprises.values(), ALPHA) : anchor;
        spread = newSpread;
        double share = fullFits == 0 ? 1 : Math.max(0.01, 2.0 / (4 + fullFits));
        fullFits += fullFits > 0 || count > 0.9 * window ? 1 : 0;
        constant += share * (level - slopes.dotProduct(means) - constant);
        weights = weights.combine(1 - share, share, slopes);
    }

    private static final class Regressors {
        private final List<Averages> averages = DoubleStream.of(0.9, 0.98, 0.997, 0.98, 0.8, 0.99)
                .mapToObj(decay -> new Averages(1, decay))
                .toList();
        private final RealVector values = new ArrayRealVector(USUAL.getDimension());
        private boolean hasBegun;

        /** Returns the bar's high less the usual one. */
        double add(double projection, double nextLogFactor) {
            double distance = hasBegun ? projection - values.getEntry(1) : 0;
            double high = 4 * Math.max(0, Math.min(distance - 1.5 * values.getEntry(3), 4 * values.getEntry(3)));
            double excess = high - values.getEntry(5);
            double[] inputs = {projection, projection, projection, Math.abs(distance), high, high};
            for (int k = 0; k < inputs.length; k++) {
                averages.get(k).add(inputs[k]);
                values.setEntry(k, averages.get(k).means[0]);
            }
            values.setEntry(6, nextLogFactor * values.getEntry(3));
            hasBegun = true;
            return excess;
        }
    }
}
