package org.tailwatch.models.volatility;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.ThinSeries;
import org.tailwatch.models.numerics.Vectors;

/** One closed day of a universe, as its prices came: one series for each instrument. It keeps the arrays, and may change them. */
public final class ObservedDay {
    private final double[][] marked;
    private final double[][] steps;
    private final int firstStep;
    private final double[] nights;
    private final double[] ticks;
    private final double[] unhaltedShares;
    private final boolean[] isWhole;

    /**
     * Takes simple returns.
     *
     * @param withinDay for each bar; 0 where the price was missing, and NaN where it was halted
     * @param steps every return, the nights' too, with NaN where no price came. The day's are the last {@code daySteps}
     * @param ticks 0 where they are fine
     * @param absentDays for how many days before this one each had no price, which its first return then spans too
     */
    public ObservedDay(
            double[][] withinDay, double[][] steps, int daySteps, double[] nights, double[] ticks, int[] absentDays) {
        this.steps = steps;
        this.nights = nights;
        this.ticks = ticks;
        firstStep = steps[0].length - daySteps;
        marked = Stream.of(withinDay)
                .map(series -> Samples.staleAsZero("a return", series))
                .toArray(double[][]::new);
        unhaltedShares = Stream.of(withinDay)
                .mapToDouble(series -> Math.max(1.0, ThinSeries.observed(series).length) / series.length)
                .toArray();
        isWhole = new boolean[steps.length];
        for (int i = 0; i < steps.length; i++) {
            isWhole[i] = Arrays.stream(steps[i], Math.max(0, firstStep - 1), steps[i].length)
                    .noneMatch(Double::isNaN);
            if (absentDays[i] > 0) {
                scaleFirstReturn(i, 1 / Math.sqrt(1 + absentDays[i]));
            }
        }
    }

    int instruments() {
        return marked.length;
    }

    int bars() {
        return marked[0].length;
    }

    boolean hasPrice(int instrument) {
        return firstObserved(instrument).isPresent();
    }

    double unhaltedShare(int instrument) {
        return unhaltedShares[instrument];
    }

    /** The sum of the products of each bar's returns, as the books are marked. */
    double markedSum(int first, int second) {
        return Vectors.weightedSum(marked[first], marked[second]);
    }

    double nightProduct(int first, int second) {
        return nights[first] * nights[second];
    }

    /** What those two lack of the true covariance, because prices came at different times or were rounded. */
    double correction(int first, int second) {
        double ofTimes = isWhole[first] && isWhole[second]
                ? 0
                : ThinSeries.overlapSum(steps[first], steps[second], firstStep)
                        - markedSum(first, second)
                        - nightProduct(first, second);
        if (first != second || ticks[first] == 0) {
            return ofTimes;
        }
        double[] priced = marked[first].clone();
        int offset = steps[first].length - priced.length;
        Arrays.setAll(priced, j -> Double.isNaN(steps[first][offset + j]) ? Double.NaN : priced[j]);
        return ofTimes + ThinSeries.squaresBeforeRounding(priced, ticks[first]) - markedSum(first, first);
    }

    private OptionalInt firstObserved(int instrument) {
        return IntStream.range(firstStep, steps[instrument].length)
                .filter(j -> !Double.isNaN(steps[instrument][j]))
                .findFirst();
    }

    private void scaleFirstReturn(int instrument, double factor) {
        firstObserved(instrument).ifPresent(step -> {
            steps[instrument][step] *= factor;
            nights[instrument] *= factor;
            int bar = step - (steps[instrument].length - bars());
            if (bar >= 0) {
                marked[instrument][bar] *= factor;
            }
        });
    }
}
