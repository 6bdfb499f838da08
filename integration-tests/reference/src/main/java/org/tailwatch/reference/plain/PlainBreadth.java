package org.tailwatch.reference.plain;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The statistic of breadth, for instruments none of which moves against the others. */
final class PlainBreadth {
    private double variance = 1;
    private int bars;

    /** Takes a bar's returns in local deviations. */
    double onBar(double[] scaled) {
        int count = scaled.length;
        double mean = StatUtils.mean(scaled);
        double[] rising = Arrays.stream(scaled)
                .map(move -> move * Math.signum(mean))
                .sorted()
                .toArray();
        double reachedByMost = Math.max(0, rising[count - (2 * count / 3 + 1)]);
        double deviation = Math.max(0.3, Math.sqrt(variance));
        variance += Math.max(0.01, 1.0 / (10 + ++bars)) * (Math.min(mean * mean, 9 * deviation * deviation) - variance);
        rising[count - 1] = rising[count - 2];
        return Math.max(0, Math.min(StatUtils.mean(rising), (2 - 2.0 / count) * reachedByMost)) / deviation;
    }
}
