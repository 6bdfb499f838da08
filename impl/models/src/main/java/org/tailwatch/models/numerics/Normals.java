package org.tailwatch.models.numerics;

import org.apache.commons.math3.special.Erf;

/**
 * The standard normal law, fast, without allocation and with the same bits everywhere. The distribution function
 * interpolates a table of Commons Math's, to 1e-10, and in the lower tail to one part in a million.
 */
public final class Normals {
    public static final double LOG_ROOT_TWO_PI = 0.9189385332046727;

    private static final int NODES_PER_UNIT = 64;
    private static final double TABLE_END = 8;
    private static final double SMALLEST_PROBABILITY = 2e-16;
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

    // The upper tail and its slope for each step, in turn.
    private static final double[] TABLE = new double[2 * (int) (TABLE_END * NODES_PER_UNIT + 1)];

    static {
        for (int node = 0; 2 * node < TABLE.length; node++) {
            double x = (double) node / NODES_PER_UNIT;
            TABLE[2 * node] = Erf.erfc(x / ROOT_TWO) / 2;
            TABLE[2 * node + 1] = -density(x) / NODES_PER_UNIT;
        }
    }

    private Normals() {}

    public static double density(double x) {
        return PEAK * PortableMath.exp(-x * x / 2);
    }

    public static double cdf(double x) {
        double tail = upperTail(Math.abs(x));
        return x < 0 ? tail : 1 - tail;
    }

    /** It stays finite, at about ±8.1, for probabilities of 0 and 1. */
    public static double quantile(double probability) {
        return ROOT_TWO
                * Erf.erfInv(2 * Math.max(SMALLEST_PROBABILITY, Math.min(1 - SMALLEST_PROBABILITY, probability)) - 1);
    }

    /** The upper tail of the χ² law, by its finite series for whole degrees of freedom. */
    public static double chiSquaredTail(int freedom, double statistic) {
        boolean odd = freedom % 2 == 1;
        double root = Math.sqrt(statistic);
        double term = odd ? 2 * density(root) * root : PortableMath.exp(-statistic / 2);
        double tail = odd ? 2 * cdf(-root) : 0;
        for (int order = odd ? 3 : 2; order <= freedom; order += 2) {
            tail += term;
            term *= statistic / order;
        }
        return Math.min(1, tail);
    }

    private static double upperTail(double x) {
        if (!(x < TABLE_END)) {
            double inverse = 1 / (x * x);
            return density(x) / x * (1 - inverse * (1 - 3 * inverse * (1 - 5 * inverse * (1 - 7 * inverse))));
        }
        int node = (int) (x * NODES_PER_UNIT);
        double t = x * NODES_PER_UNIT - node;
        double value = TABLE[2 * node];
        double slope = TABLE[2 * node + 1];
        double rise = TABLE[2 * node + 2] - value;
        double nextSlope = TABLE[2 * node + 3];
        return value + t * (slope + t * (3 * rise - 2 * slope - nextSlope + t * (slope + nextSlope - 2 * rise)));
    }
}
