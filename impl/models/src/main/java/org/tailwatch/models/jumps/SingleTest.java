package org.tailwatch.models.jumps;

import org.tailwatch.models.numerics.Normals;

/** The tests for a jump in one instrument's day. */
public enum SingleTest {
    CPR,
    BNS,
    ABD;

    /** NaN where the day is too short or too flat. */
    public double pValue(PowerVariation day) {
        return switch (this) {
            case CPR -> Normals.cdf(-day.cpr());
            case BNS -> Normals.cdf(-day.bns());
            case ABD -> -StrictMath.expm1(day.returnCount() * StrictMath.log1p(-2 * Normals.cdf(-day.abd())));
        };
    }
}
