package org.tailwatch.models.numerics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;

/** An ordinary least-squares fit whose first regressor is a constant. */
public final class LeastSquares {
    private static final double COLLINEAR_BELOW = 1e-8;

    private final double[][] columns;
    private final double[] target;
    private final double[] norms;
    private final QRDecomposition decomposition;
    private final double[] coefficients;
    private final double[] residuals;

    private LeastSquares(double[][] columns, double[] target, double[] norms, QRDecomposition decomposition) {
        this.columns = columns;
        this.target = target;
        this.norms = norms;
        this.decomposition = decomposition;
        coefficients = decomposition
                .getSolver()
                .solve(new ArrayRealVector(target, false))
                .toArray();
        residuals = target.clone();
        for (int k = 0; k < columns.length; k++) {
            coefficients[k] /= norms[k];
            for (int t = 0; t < residuals.length; t++) {
                residuals[t] -= coefficients[k] * columns[k][t];
            }
        }
    }

    /**
     * Fits, or gives nothing when the regressors are collinear.
     *
     * @param columns one array for each regressor, at least as long as the target; later entries are ignored
     */
    public static Optional<LeastSquares> fit(double[][] columns, double[] target) {
        // Columns of unit length make the test for collinearity independent of the data's units.
        double[] norms = new double[columns.length];
        double[][] design = new double[target.length][];
        for (int t = 0; t < target.length; t++) {
            design[t] = new double[columns.length];
        }
        for (int k = 0; k < columns.length; k++) {
            norms[k] = Math.sqrt(StatUtils.sumSq(columns[k], 0, target.length));
            if (norms[k] == 0) {
                return Optional.empty();
            }
            double scale = 1 / norms[k];
            for (int t = 0; t < target.length; t++) {
                design[t][k] = columns[k][t] * scale;
            }
        }
        QRDecomposition qr = new QRDecomposition(new Array2DRowRealMatrix(design, false), COLLINEAR_BELOW);
        return qr.getSolver().isNonSingular()
                ? Optional.of(new LeastSquares(columns, target, norms, qr))
                : Optional.empty();
    }

    public double[] coefficients() {
        return coefficients.clone();
    }

    public double[] residuals() {
        return residuals.clone();
    }

    public int observations() {
        return target.length;
    }

    /** Taken as 1 for a constant target, which the constant fits exactly. */
    public double rSquared() {
        double total = StatUtils.populationVariance(target) * target.length;
        return total == 0 ? 1 : 1 - StatUtils.sumSq(residuals) / total;
    }

    /** The coefficients' covariance with Bartlett weights, no prewhitening and no small-sample factor. */
    public RealMatrix neweyWestCovariance(int lags) {
        int size = columns.length;
        int rows = target.length;
        RealMatrix scores = new Array2DRowRealMatrix(rows, size);
        for (int t = 0; t < rows; t++) {
            for (int k = 0; k < size; k++) {
                scores.setEntry(t, k, columns[k][t] / norms[k] * residuals[t]);
            }
        }
        RealMatrix meat = scores.transpose().multiply(scores);
        for (int lag = 1; lag <= Math.min(lags, rows - 1); lag++) {
            RealMatrix lagged = scores.getSubMatrix(lag, rows - 1, 0, size - 1)
                    .transpose()
                    .multiply(scores.getSubMatrix(0, rows - 1 - lag, 0, size - 1));
            meat = meat.add(lagged.add(lagged.transpose()).scalarMultiply(1 - lag / (lags + 1.0)));
        }
        RealMatrix inverseR = MatrixUtils.inverse(decomposition.getR().getSubMatrix(0, size - 1, 0, size - 1));
        RealMatrix unscale = MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(norms).map(norm -> 1 / norm).toArray());
        RealMatrix bread = unscale.multiply(inverseR).multiply(inverseR.transpose());
        return bread.multiply(meat).multiply(bread.transpose());
    }

    public double[] neweyWestErrors(int lags) {
        return errorsOf(neweyWestCovariance(lags));
    }

    private static double[] errorsOf(RealMatrix covariance) {
        return IntStream.range(0, covariance.getRowDimension())
                .mapToDouble(k -> Math.sqrt(Math.max(0, covariance.getEntry(k, k))))
                .toArray();
    }

    /** Newey and West's (1994) rule for the number of lags. */
    public static int usualLags(int observations) {
        return (int) (4 * StrictMath.pow(observations / 100.0, 2.0 / 9));
    }

    /** The Wald statistic for these coefficients all being zero, over their number. It is F(number, observations − regressors). */
    public double waldF(int[] dropped, int lags) {
        RealMatrix covariance = neweyWestCovariance(lags);
        double[] errors = errorsOf(covariance);
        RealVector ratios = new ArrayRealVector(IntStream.of(dropped)
                .mapToDouble(k -> coefficients[k] / errors[k])
                .toArray());
        RealMatrix correlations =
                Correlations.of(dropped.length, (i, k) -> covariance.getEntry(dropped[i], dropped[k]));
        return ratios.dotProduct(
                        new LUDecomposition(correlations, 0).getSolver().solve(ratios))
                / dropped.length;
    }
}
