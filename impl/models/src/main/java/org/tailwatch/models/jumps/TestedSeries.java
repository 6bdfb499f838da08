package org.tailwatch.models.jumps;

import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.ThinSeries;
import org.tailwatch.models.numerics.Vectors;

/** One instrument's day in a {@link MultiJumpTest}, with its sums at the bandwidth last asked for. Its pairs share them. */
final class TestedSeries {
    // An instrument whose every move the kernel discards has nothing to normalise its part of the statistic with.
    private static final double NEGLIGIBLE_QUARTICITY_SHARE = 1e-24;

    final double[] returns;
    final double[] squares;
    final double[] relativeSquares;
    final double[] kernels;
    final boolean hasClearJump;
    double srv;
    double sq;
    double noise;
    double kernelSum;

    private final double[] perturbations;
    private final double quarticity;
    private double bandwidth = Double.NaN;

    TestedSeries(double[] given, int instrument, MultiJumpTest.Coin coin) {
        returns = ThinSeries.withRepeatsAsMissing(given);
        squares = Samples.staleAsZero("series " + instrument, returns);
        relativeSquares = new double[returns.length];
        kernels = new double[returns.length];
        perturbations = new double[returns.length];
        double[] variances = LocalVariance.ofThin(returns);
        for (int j = 0; j < returns.length; j++) {
            squares[j] *= squares[j];
            relativeSquares[j] = squares[j] == 0 ? 0 : squares[j] / variances[j];
            perturbations[j] = coin.isHeads(instrument, j) ? MultiJumpTest.TAU : -MultiJumpTest.TAU;
        }
        hasClearJump = LocalVariance.isLoneJump(StatUtils.max(relativeSquares), 0);
        quarticity = Vectors.weightedSum(squares, squares);
    }

    void smooth(double wanted) {
        if (wanted == bandwidth) {
            return;
        }
        bandwidth = wanted;
        double exponent = -0.5 / (bandwidth * bandwidth);
        srv = 0;
        sq = 0;
        noise = 0;
        kernelSum = 0;
        for (int j = 0; j < kernels.length; j++) {
            kernels[j] = PortableMath.exp(exponent * relativeSquares[j]);
            double smoothed = squares[j] * kernels[j];
            srv += smoothed;
            sq += smoothed * smoothed;
            noise += smoothed * perturbations[j];
            kernelSum += kernels[j];
        }
    }

    boolean hasMoved() {
        return sq > NEGLIGIBLE_QUARTICITY_SHARE * quarticity;
    }
}
