package org.tailwatch.api.monitor;

import java.util.List;

/**
 * How long a universe's live bars have taken since it was opened, with all its books. The wait in the bar ring is not in it.
 *
 * @param buckets from the fastest to the slowest; each bar is in one
 * @param totalNs the time of all those bars together
 */
public record BarLatency(List<Bucket> buckets, long totalNs) {
    /**
     * The bars that were too slow for the bucket before, and took no longer than a bound.
     *
     * @param upToNs the bound, which is {@link Long#MAX_VALUE} in the last bucket
     * @param bars how many there were
     */
    public record Bucket(long upToNs, long bars) {}

    /** Copies the buckets. */
    public BarLatency {
        buckets = List.copyOf(buckets);
    }
}
