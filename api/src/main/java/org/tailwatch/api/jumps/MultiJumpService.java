package org.tailwatch.api.jumps;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Whether instruments jumped together. It is thread-safe and allocates, so keep it off a latency-critical thread. */
@ProviderType
public interface MultiJumpService {
    /**
     * Tests one day. The random weights come from the seed, the symbol and the bar's time, so the result equals that
     * of a book with the same settings.
     *
     * @param endTimesMs the end of each return's bar
     * @param returns one series of intraday log returns for each symbol; NaN where the price is stale
     * @param bandwidth roughly, how many local standard deviations make a jump
     * @param level the probability of a false rejection, between 0 and 1
     * @return empty if the day has fewer than 8 returns, or too few of the instruments moved
     * @throws IllegalArgumentException if the sizes disagree or a number is out of range
     */
    Optional<MultiJumpDay> testDay(
            List<String> symbols, long[] endTimesMs, double[][] returns, double bandwidth, double level, long seed);

    /**
     * Finds by simulation the bandwidth at which a jump in only some instruments is rejected 5% of the time at the 5%
     * level.
     *
     * @param returns a sample that gives the correlations: one series for each instrument
     * @param jumping how many instruments jump in the simulation; fewer than there are
     * @throws IllegalArgumentException if the sizes disagree or a number is out of range
     */
    double calibrateBandwidth(double[][] returns, int jumping, long seed);

    /** Calibrates as a book does: against a jump in four fifths of the instruments. */
    double calibrateBandwidth(double[][] returns, long seed);

    /**
     * Measures one instrument's day, and tests it for a jump of its own.
     *
     * @param returns its intraday log returns; NaN where the price is stale
     * @throws IllegalArgumentException if a return is infinite
     */
    RealizedDay measureDay(double[] returns);
}
