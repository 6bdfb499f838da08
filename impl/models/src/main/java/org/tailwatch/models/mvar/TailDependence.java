package org.tailwatch.models.mvar;

import org.tailwatch.models.numerics.PortableMath;

/** How two tails of the same probability relate, from the counts and cut-offs of a sample. */
public final class TailDependence {
    /** A cut-off with fewer observations than this expected beyond it is mostly noise. */
    public static final double ADEQUATE_TAIL_COUNT = 5;

    private TailDependence() {}

    /** γ = (ln α − ln p) / (ln α + ln p), where p is the probability of the tail given the other; −1 when p is 0. */
    public static double coefficient(double alpha, double p) {
        if (p == 0) {
            return -1;
        }
        double logAlpha = PortableMath.log(alpha);
        double logP = PortableMath.log(p);
        return (logAlpha - logP) / (logAlpha + logP);
    }

    /** The relative change of the cut-off. The plain cut-off must not be zero. */
    public static double cmvar(double plainCutoff, double conditionalCutoff) {
        return (conditionalCutoff - plainCutoff) / Math.abs(plainCutoff);
    }
}
