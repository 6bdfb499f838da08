package org.tailwatch.api.jumps;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The tests that the multi-jump test is compared with. It is thread-safe and allocates. */
@ProviderType
public interface CoJumpService {
    /**
     * The co-exceedance rule: whether every instrument's own test rejects.
     *
     * @param returns one series of a day's intraday log returns for each instrument; NaN where the price is stale
     * @throws IllegalArgumentException if the sizes disagree or a number is out of range
     */
    boolean allJump(double[][] returns, JumpTest test, double level);

    /**
     * Tests each pair on one day, with the arguments of {@link MultiJumpService#testDay}.
     *
     * @return the pairs that can be tested: those of which both move, on a day of at least 8 returns
     * @throws IllegalArgumentException if the sizes disagree or a number is out of range
     */
    List<CoJump> testPairs(List<String> symbols, long[] endTimesMs, double[][] returns, long seed);
}
