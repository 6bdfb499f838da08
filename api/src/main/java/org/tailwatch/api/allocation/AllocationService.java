package org.tailwatch.api.allocation;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Estimates what follows a multi-jump. It is thread-safe, allocates, and can take seconds. */
@ProviderType
public interface AllocationService {
    /**
     * Measures each day, and fits the variance and correlation systems if the sample has a multi-jump.
     *
     * @param endTimesMs for each full trading day, oldest first, the end of each return's bar
     * @param returns for each of those days, one series of intraday log returns for each symbol; NaN where stale
     * @param bandwidth that of the multi-jump test
     * @param level that of the multi-jump test
     * @throws IllegalArgumentException if the sizes disagree, a number is out of range, or nothing moves
     */
    MultiJumpRisk estimate(
            List<String> symbols,
            List<long[]> endTimesMs,
            List<double[][]> returns,
            double bandwidth,
            double level,
            long seed);
}
