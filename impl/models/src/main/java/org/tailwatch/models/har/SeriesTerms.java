package org.tailwatch.models.har;

import static org.tailwatch.models.har.PooledTerm.DAY_AT;
import static org.tailwatch.models.har.PooledTerm.FAST_MEAN;
import static org.tailwatch.models.har.PooledTerm.GAP;
import static org.tailwatch.models.har.PooledTerm.GAP_SQUARED;
import static org.tailwatch.models.har.PooledTerm.GAP_UNKNOWN;
import static org.tailwatch.models.har.PooledTerm.LATE_AT;
import static org.tailwatch.models.har.PooledTerm.MIDDLE_MEAN;
import static org.tailwatch.models.har.PooledTerm.MOVE_AT;
import static org.tailwatch.models.har.PooledTerm.MOVE_SIZE_AT;
import static org.tailwatch.models.har.PooledTerm.SLOW_MEAN;
import static org.tailwatch.models.har.PooledTerm.SQUARES_MEAN;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.PortableMath;

/** What the pooled model remembers of one series: a few decaying means, and the terms that it makes of them. */
final class SeriesTerms {
    private static final int READY_DAYS = 4;
    private static final int SETTLED_RETURNS = 15;
    private static final double CENTRE_DECAY = 0.992;
    private static final double FAST_DECAY = 0.6;
    private static final double MIDDLE_DECAY = 0.85;
    private static final double SLOW_DECAY = 0.96;
    private static final double LARGEST_DEVIATIONS = 4;
    private static final double USUAL_MOVE_SIZE = 0.8;
    private static final double LARGEST_GAP_SIZE = 5;
    // One wild day must not set the deviation for months.
    private static final double LARGEST_SURPRISE = 25;
    // A feed that begins late in a day has a first day which is no measure of the others.
    private static final int FIRST_DAYS = 10;
    private static final double LONGER_DAY = 1.25;

    /** The terms of the last close, with this morning's gap. Those of the universe are 0 here. */
    final double[] closed = new double[PooledTerm.COUNT];

    /** The terms as they would be if the day closed now. */
    final double[] coming = new double[PooledTerm.COUNT];

    private int days;
    private int returnCount;
    private boolean isMeasured;
    private double closedCentre;
    private double centre;
    private double dayCentre;
    private double lateCentre;
    private double fastMean;
    private double middleMean;
    private double slowMean;
    private double squaresMean;
    private double smallestVariance;
    private double largestVariance;
    private int gaps;
    private double usualGapSize;
    private double gap = Double.NaN;

    // Worked out from the above, so that a bar needs no division.
    private double perSquaredSize;
    private double addedVariance;
    private double perSquaredLateSize;
    private double addedLateVariance;
    private double perDeviation;

    /** A variance with one return of the usual size added, so that a day with few returns, or none but 0, has a logarithm. */
    static double steadied(double variance, int returnCount, double usualVariance) {
        return (returnCount * variance + usualVariance) / (returnCount + 1);
    }

    boolean hasDays() {
        return days > 0;
    }

    boolean isReady() {
        return days >= READY_DAYS;
    }

    /** With daily bars, the days that make a series ready are too few returns to trust. */
    boolean isSettled() {
        return days >= (double) SETTLED_RETURNS / returnCount;
    }

    /** Whether the last day that closed had a variance. */
    boolean isMeasured() {
        return isMeasured;
    }

    /** The log variance from which the terms of the last close measure the days ahead. */
    double closedCentre() {
        return closedCentre;
    }

    double comingCentre() {
        return centre;
    }

    double usualVariance() {
        return squaresMean;
    }

    double smallestVariance() {
        return smallestVariance;
    }

    /** This morning's gap counts too, since a forecast may follow it out of the range of the days. */
    double largestVariance() {
        return gap * gap > largestVariance ? gap * gap : largestVariance;
    }

    /** Takes the overnight move; NaN if it is not known. */
    void setGap(double move) {
        gap = days > 0 ? move : Double.NaN;
    }

    boolean hasGap() {
        return !Double.isNaN(gap);
    }

    double gapSize() {
        return Math.min(LARGEST_GAP_SIZE, PortableMath.log(1 + gap * gap / squaresMean));
    }

    double usualGapSize() {
        return usualGapSize;
    }

    double gapDeviations() {
        return clipped(gap * perDeviation);
    }

    /** A series that has not opened takes the size of the others' gaps. */
    void fillGapTerms(double othersGapSize) {
        double size = hasGap() ? gapSize() : othersGapSize;
        closed[GAP.at] = size - usualGapSize;
        closed[GAP_SQUARED.at] = size * size / 4;
        closed[GAP_UNKNOWN.at] = hasGap() ? 0 : 1;
    }

    /**
     * Takes the day so far.
     *
     * @param meanSize of the last day's worth of returns
     * @param shareLeft of the day; so much of the last day's move still counts
     */
    void observe(double meanSize, double move, double shareLeft) {
        coming[DAY_AT] = PortableMath.log(perSquaredSize * meanSize * meanSize + addedVariance) - dayCentre;
        setMove(clipped(shareLeft * closed[MOVE_AT] + move * perDeviation));
    }

    void observeLate(double lateMeanSize) {
        coming[LATE_AT] =
                PortableMath.log(perSquaredLateSize * lateMeanSize * lateMeanSize + addedLateVariance) - lateCentre;
    }

    /** A day that was not measured leaves the means alone, and reads as one like those before it. */
    void close(DayMeasures day, int series) {
        if (days < FIRST_DAYS && day.returnCount > LONGER_DAY * returnCount) {
            days = 0;
        }
        returnCount = day.returnCount;
        double variance = day.variances[series];
        isMeasured = variance > 0 || (variance == 0 && days > 0);
        closedCentre = centre;
        if (isMeasured) {
            if (days == 0) {
                begin(variance);
            }
            prepareLevels();
            observe(day.meanSizes[series], day.moves[series], 0);
            observeLate(day.lateMeanSizes[series]);
        } else {
            coming[DAY_AT] = coming[FAST_MEAN.at];
            coming[LATE_AT] = coming[FAST_MEAN.at];
            setMove(0);
        }
        System.arraycopy(coming, 0, closed, 0, coming.length);
        if (isMeasured) {
            learn(variance);
        }
        prepareLevels();
        gap = Double.NaN;
    }

    void keepState(StateKeeper state) {
        state.keep(closed);
        state.keep(coming);
        days = state.keep(days);
        returnCount = state.keep(returnCount);
        isMeasured = state.keep(isMeasured);
        closedCentre = state.keep(closedCentre);
        centre = state.keep(centre);
        dayCentre = state.keep(dayCentre);
        lateCentre = state.keep(lateCentre);
        fastMean = state.keep(fastMean);
        middleMean = state.keep(middleMean);
        slowMean = state.keep(slowMean);
        squaresMean = state.keep(squaresMean);
        smallestVariance = state.keep(smallestVariance);
        largestVariance = state.keep(largestVariance);
        gaps = state.keep(gaps);
        usualGapSize = state.keep(usualGapSize);
        gap = state.keep(gap);
        prepareLevels();
    }

    private void begin(double variance) {
        Arrays.fill(coming, 0);
        squaresMean = variance;
        smallestVariance = variance;
        largestVariance = variance;
        gaps = 0;
        gap = Double.NaN;
    }

    private void learn(double variance) {
        if (hasGap()) {
            usualGapSize += weight(SLOW_DECAY, ++gaps) * (gapSize() - usualGapSize);
        }
        double level = closed[DAY_AT] + dayCentre;
        double counted = isSettled() ? Math.min(variance, LARGEST_SURPRISE * squaresMean) : variance;
        double slowly = weight(CENTRE_DECAY, ++days);
        centre += slowly * (PortableMath.log(steadied(variance, returnCount, squaresMean)) - centre);
        dayCentre += slowly * closed[DAY_AT];
        lateCentre += slowly * closed[LATE_AT];
        fastMean += weight(FAST_DECAY, days) * (level - fastMean);
        middleMean += weight(MIDDLE_DECAY, days) * (level - middleMean);
        slowMean += weight(SLOW_DECAY, days) * (level - slowMean);
        squaresMean += weight(SLOW_DECAY, days) * (counted - squaresMean);
        smallestVariance = Math.min(smallestVariance, variance);
        largestVariance = Math.max(largestVariance, variance);
        coming[FAST_MEAN.at] = fastMean - dayCentre;
        coming[MIDDLE_MEAN.at] = middleMean - dayCentre;
        coming[SLOW_MEAN.at] = slowMean - dayCentre;
        coming[SQUARES_MEAN.at] = PortableMath.log(squaresMean) - centre;
    }

    /** Normal returns of mean size s make a day's variance of π/2 · n · s². Steadied, that is linear in s². */
    private void prepareLevels() {
        int lateCount = DayMeasures.lateCount(returnCount);
        perSquaredSize = steadied(Math.PI / 2 * returnCount, returnCount, 0);
        addedVariance = steadied(0, returnCount, squaresMean);
        perSquaredLateSize = steadied(Math.PI / 2 * returnCount, lateCount, 0);
        addedLateVariance = steadied(0, lateCount, squaresMean);
        perDeviation = days == 0 ? 0 : 1 / Math.sqrt(squaresMean);
    }

    private void setMove(double deviations) {
        coming[MOVE_AT] = deviations;
        coming[MOVE_SIZE_AT] = Math.abs(deviations) - USUAL_MOVE_SIZE;
    }

    /** A decaying mean starts as a plain one. */
    private static double weight(double decay, int count) {
        return Math.max(1 - decay, 1.0 / count);
    }

    private static double clipped(double deviations) {
        return deviations > LARGEST_DEVIATIONS
                ? LARGEST_DEVIATIONS
                : deviations < -LARGEST_DEVIATIONS ? -LARGEST_DEVIATIONS : deviations;
    }
}
