package org.tailwatch.models.har;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Vectors;

/** The latest days of each series: the terms as they stood on the morning, and the variance that followed. */
final class PooledDays {
    /** NaN for a series that was not ready, or is not pooled. */
    static final int CENTRE = PooledTerm.COUNT;

    static final int USUAL_VARIANCE = CENTRE + 1;
    static final int VARIANCE = CENTRE + 2;

    private static final int FIELDS = VARIANCE + 1;
    // The longest horizon, and two weeks for a fit that is late.
    private static final int CAPACITY_DAYS = HarTerm.MONTH_DAYS + 10;

    private final int width;
    private double[] values;
    private int count;
    private int returnCount = 1;
    private int firstOfRegime;

    PooledDays(int width) {
        this.width = width;
        values = Vectors.filled(CAPACITY_DAYS * FIELDS * width, Double.NaN);
    }

    int width() {
        return width;
    }

    /** How many days have closed. */
    int count() {
        return count;
    }

    int oldest() {
        return Math.max(0, count + 1 - CAPACITY_DAYS);
    }

    int returnCount() {
        return returnCount;
    }

    int firstOfRegime() {
        return firstOfRegime;
    }

    double get(int day, int field, int series) {
        return values[offset(day, field) + series];
    }

    /** Notes the terms of the day that has not closed yet. */
    void setTerms(PooledTerms terms) {
        int offset = offset(count, 0);
        for (int i = 0; i < width; i++) {
            SeriesTerms own = terms.series[i];
            for (int term = 0; term < PooledTerm.COUNT; term++) {
                values[offset + term * width + i] = own.closed[term] + terms.closed[term];
            }
            boolean teaches = i < terms.pooledCount() && own.isReady() && own.isMeasured();
            values[offset + CENTRE * width + i] = teaches ? own.closedCentre() : Double.NaN;
            values[offset + USUAL_VARIANCE * width + i] = own.usualVariance();
        }
    }

    void close(DayMeasures day) {
        System.arraycopy(day.variances, 0, values, offset(count++, VARIANCE), width);
        returnCount = day.returnCount;
    }

    void shortenTo(int days) {
        firstOfRegime = Math.max(firstOfRegime, count - days);
    }

    /** Brings a copy's closed days up to date by writing only those that it lacks. */
    void copyTo(PooledDays copy) {
        for (int day = Math.max(copy.count, oldest()); day < count; day++) {
            System.arraycopy(values, offset(day, 0), copy.values, offset(day, 0), FIELDS * width);
        }
        copy.count = count;
        copy.returnCount = returnCount;
        copy.firstOfRegime = firstOfRegime;
    }

    /** For a copy, which then lacks every day. */
    void clear() {
        count = 0;
    }

    void keepState(StateKeeper state, Reshape reshape) {
        long ownRows = (count + 1L) * FIELDS;
        count = state.keep(count);
        values = reshape.keepRing(state, values, ownRows, (count + 1L) * FIELDS, Double.NaN);
        returnCount = state.keep(returnCount);
        firstOfRegime = state.keep(firstOfRegime);
    }

    private int offset(int day, int field) {
        return (day % CAPACITY_DAYS * FIELDS + field) * width;
    }
}
