package org.tailwatch.api.mvar;

import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** Whether a forecast was exceeded as often, and as evenly, as it should be. A small p-value rejects it. */
@ProviderType
public interface CoverageTests {
    /** The Basel Committee's zones, by the binomial probability of so many exceedances or fewer. */
    enum Zone {
        /** Under 95%: for 250 observations at 1%, up to 4. */
        GREEN,
        /** Under 99.99%: up to 9. */
        AMBER,
        /** Beyond that. */
        RED
    }

    /** How many were judged. */
    int observations();

    /** How many of them exceeded. */
    int exceedances();

    /** Kupiec's likelihood ratio, for the rate. */
    double kupiec();

    /** Its p-value. */
    double kupiecP();

    /** Christoffersen's likelihood ratio, for independence from the observation before. */
    double independence();

    /** Its p-value. */
    double independenceP();

    /** The p-value of both together. */
    double jointP();

    /** The p-value of the χ² test that the tail's scores are uniform; empty with fewer than 25 exceedances. */
    OptionalDouble uniformityP();

    /** The rate just after an exceedance, over the rate. 1 is ideal, and it is empty if nothing has followed one. */
    OptionalDouble repeatRatio();

    /** The zone of all the observations. */
    Zone zone();

    /** The zone of the latest 250, as the Committee counts. */
    Zone latestZone();
}
