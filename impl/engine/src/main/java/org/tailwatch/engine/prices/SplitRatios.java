package org.tailwatch.engine.prices;

import org.tailwatch.models.numerics.PortableMath;

/** Recognises a move that looks like a stock split or a change of unit. A ratio is the new shares for one old. */
final class SplitRatios {
    private static final double[] USUAL = {1.5, 2, 2.5};
    private static final double USUAL_TOLERANCE = 0.05;
    // From here on, every move is near some split.
    private static final double ANY_FROM = StrictMath.log(3) - USUAL_TOLERANCE;
    // A bad result takes a fifth off a share more often than one of these does.
    private static final double[] SMALL = {5.0 / 4, 4.0 / 3, 5.0 / 3, 7.0 / 4};
    private static final double SMALL_TOLERANCE = 0.03;
    private static final double SMALLEST_MOVE = StrictMath.log(SMALL[0]) - SMALL_TOLERANCE;

    private SplitRatios() {}

    /** The ratio, if the move is more likely a split than not; otherwise 0. */
    static double likely(double logReturn) {
        double size = Math.abs(logReturn);
        double ratio =
                size < SMALLEST_MOVE ? 0 : size >= ANY_FROM ? rounded(size) : nearest(USUAL, size, USUAL_TOLERANCE);
        return logReturn < 0 || ratio == 0 ? ratio : 1 / ratio;
    }

    /** The ratio, if a fall could be a split and is more likely real; otherwise 0. */
    static double possible(double logReturn) {
        return -logReturn < SMALLEST_MOVE ? 0 : nearest(SMALL, -logReturn, SMALL_TOLERANCE);
    }

    private static double nearest(double[] ratios, double size, double tolerance) {
        for (double ratio : ratios) {
            if (Math.abs(size - PortableMath.log(ratio)) < tolerance) {
                return ratio;
            }
        }
        return 0;
    }

    /** The day's own move blurs a large ratio, so that is given as a round number. */
    private static double rounded(double size) {
        double ratio = PortableMath.exp(Math.min(size, 600));
        double step = 0.5;
        for (double from = 4; ratio > from; from *= 10) {
            step = ratio > 5 * from ? from * 1.25 : from / 4;
        }
        return step * Math.rint(ratio / step);
    }
}
