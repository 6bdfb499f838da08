package org.tailwatch.engine.prices;

import java.util.Arrays;

/** Recognises a move that looks like a stock split. */
final class SplitRatios {
    private static final double[] RATIOS = {1.5, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100};
    private static final double[] LOG_RATIOS =
            Arrays.stream(RATIOS).map(StrictMath::log).toArray();
    private static final double TOLERANCE = 0.05;

    private SplitRatios() {}

    /** New shares for each old one, below 1 for a reverse split; 0 if the move is near no usual ratio. */
    static double near(double logReturn) {
        double size = Math.abs(logReturn);
        for (int k = 0; k < RATIOS.length && size > LOG_RATIOS[k] - TOLERANCE; k++) {
            if (size < LOG_RATIOS[k] + TOLERANCE) {
                return logReturn < 0 ? RATIOS[k] : 1 / RATIOS[k];
            }
        }
        return 0;
    }
}
