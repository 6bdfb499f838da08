package org.tailwatch.models.breaks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;

/** The hidden moves (X, Y) follow the matrix G with noise of variances qx and qy; the return is X − Y plus noise of variance v. */
public record MoveModel(double g11, double g12, double g21, double g22, double qx, double qy, double v) {
    public static final List<String> NAMES = List.of("g11", "g12", "g21", "g22", "qx", "qy", "v");

    /** Hears each filtered state's mean and covariance. */
    interface States {
        void accept(double x, double y, double xx, double yy, double xy);
    }

    /** In the order of the {@link #NAMES}, unchecked. */
    public static MoveModel of(double[] x) {
        return new MoveModel(x[0], x[1], x[2], x[3], x[4], x[5], x[6]);
    }

    /** Checked. All seven must be given. */
    public static MoveModel of(Map<String, Double> named) {
        if (!named.keySet().equals(Set.copyOf(NAMES))) {
            throw new IllegalArgumentException("the parameters must be exactly " + String.join(", ", NAMES));
        }
        MoveModel model = of(NAMES.stream()
                .mapToDouble(name -> requireNonNull(named.get(name)))
                .toArray());
        Samples.requirePositive("one of the variances qx, qy and v", new double[] {model.qx, model.qy, model.v});
        if (!(model.spectralRadius() < 1)) {
            throw new IllegalArgumentException("G is not stable: its largest eigenvalue has the size "
                    + model.spectralRadius() + ", and must be below 1");
        }
        return model;
    }

    public double[] toArray() {
        return new double[] {g11, g12, g21, g22, qx, qy, v};
    }

    double spectralRadius() {
        double half = (g11 + g22) / 2;
        double determinant = g11 * g22 - g12 * g21;
        return half * half < determinant
                ? Math.sqrt(determinant)
                : Math.abs(half) + Math.sqrt(half * half - determinant);
    }

    public double logLikelihood(double[] returns) {
        return filter(returns, (x, y, xx, yy, xy) -> {});
    }

    /** Runs Kalman's filter from a mean of 0 and the stationary covariance, and returns the log-likelihood. */
    double filter(double[] returns, States states) {
        double[] stationary = stationaryCovariance();
        double x = 0;
        double y = 0;
        double xx = stationary[0];
        double yy = stationary[1];
        double xy = stationary[2];
        double sum = 0;
        for (double observed : returns) {
            double error = observed - x + y;
            double variance = xx + yy - 2 * xy + v;
            sum += PortableMath.log(2 * Math.PI * variance) + error * error / variance;
            double gainX = (xx - xy) / variance;
            double gainY = (xy - yy) / variance;
            double knownX = x + gainX * error;
            double knownY = y + gainY * error;
            double leftXx = xx - gainX * gainX * variance;
            double leftYy = yy - gainY * gainY * variance;
            double leftXy = xy - gainX * gainY * variance;
            states.accept(knownX, knownY, leftXx, leftYy, leftXy);
            x = g11 * knownX + g12 * knownY;
            y = g21 * knownX + g22 * knownY;
            xx = g11 * g11 * leftXx + 2 * g11 * g12 * leftXy + g12 * g12 * leftYy + qx;
            yy = g21 * g21 * leftXx + 2 * g21 * g22 * leftXy + g22 * g22 * leftYy + qy;
            xy = g11 * g21 * leftXx + (g11 * g22 + g12 * g21) * leftXy + g12 * g22 * leftYy;
        }
        return -sum / 2;
    }

    /** The variances of the two moves, and then their covariance. */
    private double[] stationaryCovariance() {
        return new LUDecomposition(
                        MatrixUtils.createRealMatrix(new double[][] {
                            {1 - g11 * g11, -g12 * g12, -2 * g11 * g12},
                            {-g21 * g21, 1 - g22 * g22, -2 * g21 * g22},
                            {-g11 * g21, -g12 * g22, 1 - g11 * g22 - g12 * g21}
                        }),
                        0)
                .getSolver()
                .solve(new ArrayRealVector(new double[] {qx, qy, 0}))
                .toArray();
    }
}
