package org.tailwatch.api.jumps;

import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** One pair on one day. The two tests of Jacod and Todorov are worked out only when asked for, and can take 1 ms. */
@ProviderType
public interface CoJump {
    /** The index of one instrument. */
    int first();

    /** The index of the other, which is larger. */
    int second();

    /** The p-value of the multi-jump test of the two, at a bandwidth of 6.5. */
    double pValue();

    /** Jacod and Todorov's Φʲ, which is near 1 if the two jumped together; empty if they never move on one bar. */
    OptionalDouble commonRatio();

    /** The p-value of the null that they jumped together, from 0.0005 up; empty unless each has a jump. */
    OptionalDouble commonP();

    /** Their Φᵈ, which is near 0 if the two jumped apart. */
    double disjointRatio();

    /** The p-value of the null that they jumped apart, from 0.0005 up; empty unless each has a jump. */
    OptionalDouble disjointP();
}
