package org.tailwatch.models.volatility;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.Correlations;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Vectors;

/** The degrees of freedom of a multivariate t, by likelihood, given its covariance. */
public final class StudentFit {
    static final double LEAST_FREEDOM = 2.1;
    static final double MOST_FREEDOM = 200;

    private static final double SMALLEST_EIGENVALUE = 1e-3;

    private StudentFit() {}

    /** Takes one series of residuals for each instrument, none of them flat, and their covariance about zero. */
    public static double freedomOf(double[][] residuals) {
        int size = residuals.length;
        int count = residuals[0].length;
        RealMatrix units = MatrixUtils.createRealMatrix(Arrays.stream(residuals)
                .map(series -> MathArrays.scale(1 / Math.sqrt(StatUtils.sumSq(series) / count), series))
                .toArray(double[][]::new));
        double[][] rows = units.getData();
        RealMatrix correlations = Correlations.atLeast(
                        Correlations.of(size, (i, k) -> Vectors.weightedSum(rows[i], rows[k])), SMALLEST_EIGENVALUE)
                .matrix();
        double[] distances = new double[count];
        for (double[] whitened : MatrixUtils.inverse(new CholeskyDecomposition(correlations).getL())
                .multiply(units)
                .getData()) {
            Arrays.setAll(distances, t -> distances[t] + whitened[t] * whitened[t]);
        }
        UnivariateFunction likelihood = inverse -> {
            double freedom = 1 / inverse;
            double kernels = Arrays.stream(distances)
                    .map(distance -> PortableMath.log(1 + distance / (freedom - 2)))
                    .sum();
            return logConstant(freedom, size) - (freedom + size) / 2 * kernels / count;
        };
        return 1
                / new BrentOptimizer(1e-8, 1e-10)
                        .optimize(
                                new MaxEval(500),
                                new UnivariateObjectiveFunction(likelihood),
                                GoalType.MAXIMIZE,
                                new SearchInterval(1 / MOST_FREEDOM, 1 / LEAST_FREEDOM))
                        .getPoint();
    }

    /** The log density at the centre of a t with unit covariance. */
    static double logConstant(double freedom, int dimensions) {
        return Gamma.logGamma((freedom + dimensions) / 2)
                - Gamma.logGamma(freedom / 2)
                - dimensions / 2.0 * PortableMath.log(Math.PI * (freedom - 2));
    }
}
