package org.tailwatch.models.numerics;

import java.util.Arrays;

/**
 * exp and log that give the same bits on every JVM and processor; the scalar ones are within 3 ulps. They use only
 * IEEE arithmetic and tables from {@link StrictMath}; {@link Math#exp} promises no such thing, and StrictMath is slow.
 */
public final class PortableMath {
    private static final int STEP_BITS = 8;
    private static final int STEPS = 1 << STEP_BITS;
    private static final int MANTISSA_BITS = 52;
    private static final long ONE_BITS = Double.doubleToRawLongBits(1.0);

    // ln 2 in two parts, the first with trailing zeros so that its product with a small integer is exact.
    private static final double LN2_HIGH = 0x1.62e42feep-1;
    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    // Adding this rounds to an integer and leaves that integer in the low bits.
    private static final double ROUNDER = 0x1.8p52;
    private static final double FAST_EXP_LIMIT = 700;
    private static final double EXP_UNDERFLOW = -746;

    // The log's table is centred on 1, so that the log of a price ratio keeps its relative accuracy.
    private static final double LOWEST_NODE = 0.75;
    private static final long LOWEST_NODE_BITS = Double.doubleToRawLongBits(LOWEST_NODE);

    private static final double[] POWERS_OF_TWO = new double[STEPS];
    private static final double[] NODE_LOGS = new double[2 * STEPS];
    private static final double[] NODE_INVERSES = new double[2 * STEPS];

    static {
        Arrays.setAll(POWERS_OF_TWO, step -> StrictMath.pow(2, (double) step / STEPS));
        Arrays.setAll(NODE_LOGS, step -> StrictMath.log((double) step / STEPS));
        Arrays.setAll(NODE_INVERSES, step -> (double) STEPS / step);
    }

    private PortableMath() {}

    public static double exp(double x) {
        if (!(Math.abs(x) < FAST_EXP_LIMIT)) {
            return x < EXP_UNDERFLOW ? 0 : expInTwoHalves(x);
        }
        double rounded = x * (STEPS / (LN2_HIGH + LN2_LOW)) + ROUNDER;
        int step = (int) Double.doubleToRawLongBits(rounded);
        double steps = rounded - ROUNDER;
        double r = x - steps * (LN2_HIGH / STEPS) - steps * (LN2_LOW / STEPS);
        double r2 = r * r;
        double expm1 = r + r2 * (0.5 + r * (1.0 / 6) + r2 * (1.0 / 24));
        double power = POWERS_OF_TWO[step & (STEPS - 1)];
        double scale = Double.longBitsToDouble(ONE_BITS + ((long) (step >> STEP_BITS) << MANTISSA_BITS));
        return (power + power * expm1) * scale;
    }

    /**
     * Replaces each value by its exponential, to a relative error of 1e-12 for values between −60 and 60. It takes the
     * 1,024th root by a series and squares it ten times: with no table and no branch, both loops vectorise.
     */
    public static void expAll(double[] values) {
        for (int i = 0; i < values.length; i++) {
            double r = values[i] * (1.0 / 1024);
            values[i] = 1
                    + r
                            * (1
                                    + r
                                            * (0.5
                                                    + r
                                                            * (1.0 / 6
                                                                    + r
                                                                            * (1.0 / 24
                                                                                    + r
                                                                                            * (1.0 / 120
                                                                                                    + r
                                                                                                            * (1.0 / 720
                                                                                                                    + r
                                                                                                                            * (1.0
                                                                                                                                            / 5040
                                                                                                                                    + r
                                                                                                                                            * (1.0
                                                                                                                                                    / 40320))))))));
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = toThe32nd(toThe32nd(values[i]));
        }
    }

    private static double toThe32nd(double x) {
        double x2 = x * x;
        double x4 = x2 * x2;
        double x8 = x4 * x4;
        double x16 = x8 * x8;
        return x16 * x16;
    }

    private static double expInTwoHalves(double x) {
        if (!(x < 2 * FAST_EXP_LIMIT)) {
            return x * Double.POSITIVE_INFINITY;
        }
        double half = exp(x / 2);
        return half * half;
    }

    public static double log(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return StrictMath.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        long exponent = (bits - LOWEST_NODE_BITS) >> MANTISSA_BITS;
        double mantissa = Double.longBitsToDouble(bits - (exponent << MANTISSA_BITS));
        double rounded = mantissa + ROUNDER / STEPS;
        int node = (int) Double.doubleToRawLongBits(rounded) & (2 * STEPS - 1);
        double z = (mantissa - (rounded - ROUNDER / STEPS)) * NODE_INVERSES[node];
        double z2 = z * z;
        double log1p = z + z2 * (-0.5 + z * (1.0 / 3) + z2 * (-0.25 + z * 0.2 - z2 * (1.0 / 6)));
        double twos = (int) exponent;
        return (twos * LN2_HIGH + NODE_LOGS[node]) + (log1p + twos * LN2_LOW);
    }
}
