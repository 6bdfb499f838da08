package org.tailwatch.models.volatility;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.models.numerics.Rows;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.ThinSeries;

/** One closed day of a universe, as its prices came: one series for each instrument. It keeps the arrays, and may change them. */
public final class ObservedDay {
    private final double[][] marked;
    private final double[][] steps;
    private final int firstStep;
    private final double[] nights;
    private final double[] ticks;
    private final double[] unhaltedShares;
    private final boolean[] hasPrices;
    private final double[][] markedByBar;
    // The instruments that lack some prices but not all, with their corrections for that. Any other two need none.
    private final int[] uneven;
    private final double[][] ofTimes;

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
        hasPrices = new boolean[steps.length];
        for (int i = 0; i < steps.length; i++) {
            hasPrices[i] = firstObserved(i) < steps[i].length;
            if (absentDays[i] > 0 && hasPrices[i]) {
                scaleFirstReturn(i, 1 / Math.sqrt(1 + absentDays[i]));
            }
        }
        markedByBar = Rows.transpose(marked);
        uneven = IntStream.range(0, steps.length).filter(this::isUneven).toArray();
        ThinSeries.Steps all = new ThinSeries.Steps(steps);
        ofTimes = IntStream.of(uneven).mapToObj(i -> correctForTimes(i, all)).toArray(double[][]::new);
    }

    int instruments() {
        return marked.length;
    }

    int bars() {
        return marked[0].length;
    }

    boolean hasPrice(int instrument) {
        return hasPrices[instrument];
    }

    double unhaltedShare(int instrument) {
        return unhaltedShares[instrument];
    }

    /** Sets an instrument's sums of products with each other's returns, as the books are marked. */
    void fillMarkedSums(int instrument, double[] sums) {
        Arrays.fill(sums, 0);
        Rows.addAll(sums, 0, sums.length, marked[instrument], markedByBar, bars());
    }

    void fillNightProducts(int instrument, double[] products) {
        Arrays.fill(products, 0);
        Rows.add(products, nights[instrument], nights);
    }

    /** What those two lack of the true covariance, because prices came at different times or were rounded. */
    void fillCorrections(int instrument, double[] corrections) {
        int place = Arrays.binarySearch(uneven, instrument);
        if (place >= 0) {
            System.arraycopy(ofTimes[place], 0, corrections, 0, corrections.length);
        } else {
            Arrays.fill(corrections, 0);
            for (int k = 0; k < uneven.length; k++) {
                corrections[uneven[k]] = ofTimes[k][instrument];
            }
        }
        if (ticks[instrument] != 0) {
            double[] priced = marked[instrument].clone();
            int offset = steps[instrument].length - priced.length;
            Arrays.setAll(priced, j -> Double.isNaN(steps[instrument][offset + j]) ? Double.NaN : priced[j]);
            corrections[instrument] +=
                    ThinSeries.squaresBeforeRounding(priced, ticks[instrument]) - StatUtils.sumSq(marked[instrument]);
        }
    }

    private boolean isUneven(int instrument) {
        double[] own = steps[instrument];
        boolean lacksSome = false;
        for (int j = Math.max(0, firstStep - 1); j < own.length; j++) {
            lacksSome |= Double.isNaN(own[j]);
        }
        return lacksSome && ThinSeries.observed(own).length > 0;
    }

    private double[] correctForTimes(int instrument, ThinSeries.Steps all) {
        double[] corrections = ThinSeries.overlapSums(steps[instrument], all, firstStep);
        double[] counted = new double[corrections.length];
        fillMarkedSums(instrument, counted);
        Rows.add(counted, nights[instrument], nights);
        Rows.add(corrections, -1, counted);
        return corrections;
    }

    /** The number of steps if there is none. */
    private int firstObserved(int instrument) {
        int step = firstStep;
        while (step < steps[instrument].length && Double.isNaN(steps[instrument][step])) {
            step++;
        }
        return step;
    }

    private void scaleFirstReturn(int instrument, double factor) {
        int step = firstObserved(instrument);
        steps[instrument][step] *= factor;
        nights[instrument] *= factor;
        int bar = step - (steps[instrument].length - bars());
        if (bar >= 0) {
            marked[instrument][bar] *= factor;
        }
    }
}
