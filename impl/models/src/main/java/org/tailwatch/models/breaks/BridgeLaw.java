package org.tailwatch.models.breaks;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.tailwatch.models.numerics.PortableMath;

/** The law of the supremum of a sum of squared Brownian bridges, by Kiefer's (1959) series. */
public final class BridgeLaw {
    // Beyond this statistic, more than the number of bridges, the tail is lost in rounding.
    private static final double CERTAIN = 20;
    private static final double LARGEST_ZERO = 140;
    // Siegmund's constant: how far a walk of unit steps falls short of the continuous path's maximum.
    private static final double SHORTFALL = 0.5826;

    private final int bridges;
    private final double[] zeros;
    private final double[] logWeights;

    public BridgeLaw(int bridges) {
        this.bridges = bridges;
        double order = bridges / 2.0 - 1;
        UnivariateFunction bessel = bridges == 1 ? FastMath::cos : x -> BesselJ.value(order, x);
        zeros = DoubleStream.iterate(1, x -> x < LARGEST_ZERO, x -> x + 1)
                .filter(x -> bessel.value(x) * bessel.value(x + 1) < 0)
                .map(x -> new BrentSolver(1e-15, 1e-14).solve(100, bessel, x, x + 1))
                .toArray();
        logWeights = DoubleStream.of(zeros)
                .map(zero -> 2 * order * PortableMath.log(zero)
                        - 2 * PortableMath.log(Math.abs(BesselJ.value(order + 1, zero))))
                .toArray();
    }

    /** For a statistic that is the maximum over this many observations. */
    public double pValue(double statistic, int observations) {
        double root = Math.sqrt(statistic) + SHORTFALL / Math.sqrt(observations);
        double x = root * root;
        if (x > CERTAIN + bridges) {
            return 0;
        }
        double logFactor =
                PortableMath.log(4) - Gamma.logGamma(bridges / 2.0) - bridges / 2.0 * PortableMath.log(2 * x);
        return Math.max(
                0,
                1
                        - IntStream.range(0, zeros.length)
                                .mapToDouble(n ->
                                        PortableMath.exp(logFactor + logWeights[n] - zeros[n] * zeros[n] / (2 * x)))
                                .sum());
    }

    public double critical(double level, int observations) {
        if (!(level >= 1e-9 && level <= 0.5)) {
            throw new IllegalArgumentException("the level must be from 1e-9 to 0.5, not " + level);
        }
        return new BrentSolver(1e-9)
                .solve(200, statistic -> pValue(statistic, observations) - level, 0, CERTAIN + bridges);
    }
}
