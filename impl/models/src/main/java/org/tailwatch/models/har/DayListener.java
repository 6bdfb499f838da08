package org.tailwatch.models.har;

/** Takes the two events of a trading day that the pooled model knows. */
public interface DayListener {
    /**
     * Takes the overnight moves into the day, with NaN for a series that has not opened. Call it again when one has, and not
     * at all for a day with no night before it.
     */
    void open(double[] gaps);

    void close(DayMeasures day);
}
