package org.tailwatch.models.selfexciting;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Pair;

/**
 * The two risk premia that fit quotes best, by equation 16.
 *
 * @param error the root mean square of the price errors over their vegas, which is in volatility
 */
public record PremiumFit(RiskPremia premia, double error, boolean isAtBound) {
    private static final double DIFFERENCE_STEP = 1e-3;
    private static final double LARGEST_PREMIUM = 200;
    private static final int MAX_ITERATIONS = 100;

    /** Calls of one day and expiry, on a forward of 1. */
    public record Smile(List<Draw> draws, double years, double[] strikes, double[] calls) {}

    public static PremiumFit of(List<Smile> smiles) {
        double[] quotes = smiles.stream()
                .flatMapToDouble(smile -> DoubleStream.of(smile.calls))
                .toArray();
        if (quotes.length < 2) {
            throw new IllegalArgumentException("two premia need at least two quotes");
        }
        double[] vegas = smiles.stream()
                .flatMapToDouble(smile -> IntStream.range(0, smile.calls.length)
                        .mapToDouble(k -> Math.sqrt(smile.years)
                                * Black.vega(
                                        smile.strikes[k], Black.impliedDeviation(smile.strikes[k], smile.calls[k]))))
                .toArray();
        List<JumpParameters> all = smiles.stream()
                .flatMap(smile -> smile.draws.stream())
                .map(Draw::parameters)
                .toList();
        double lowest = Math.max(
                -LARGEST_PREMIUM,
                0.95 * all.stream().mapToDouble(RiskPremia::lowestJump).max().orElseThrow());
        double highest = Math.min(
                LARGEST_PREMIUM,
                0.95 * all.stream().mapToDouble(RiskPremia::highestJump).min().orElseThrow());
        BiFunction<Double, Double, RealVector> errors = (jump, variance) -> {
            TransformPricer pricer = new TransformPricer(new RiskPremia(jump, variance));
            return new ArrayRealVector(MathArrays.ebeDivide(
                    MathArrays.ebeSubtract(
                            smiles.stream()
                                    .flatMapToDouble(smile ->
                                            DoubleStream.of(pricer.calls(smile.draws, smile.years, smile.strikes)))
                                    .toArray(),
                            quotes),
                    vegas));
        };
        try {
            LeastSquaresOptimizer.Optimum best = new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(1e-6)
                    .withParameterRelativeTolerance(1e-4)
                    .optimize(new LeastSquaresBuilder()
                            .start(new double[2])
                            .target(new double[quotes.length])
                            .maxIterations(MAX_ITERATIONS)
                            .maxEvaluations(MAX_ITERATIONS)
                            .parameterValidator(point -> new ArrayRealVector(new double[] {
                                Math.max(lowest, Math.min(highest, point.getEntry(0))),
                                Math.max(-LARGEST_PREMIUM / 4, Math.min(LARGEST_PREMIUM / 4, point.getEntry(1)))
                            }))
                            .model(point -> withSlopes(errors, point.getEntry(0), point.getEntry(1)))
                            .build());
            return new PremiumFit(
                    new RiskPremia(best.getPoint().getEntry(0), best.getPoint().getEntry(1)),
                    best.getRMS(),
                    best.getPoint().getEntry(0) <= lowest
                            || best.getPoint().getEntry(0) >= highest
                            || Math.abs(best.getPoint().getEntry(1)) >= LARGEST_PREMIUM / 4);
        } catch (MathIllegalStateException e) {
            throw new IllegalArgumentException("the calibration did not converge: " + e.getMessage(), e);
        }
    }

    private static Pair<RealVector, RealMatrix> withSlopes(
            BiFunction<Double, Double, RealVector> errors, double jump, double variance) {
        RealVector here = errors.apply(jump, variance);
        RealMatrix slopes = new Array2DRowRealMatrix(here.getDimension(), 2);
        slopes.setColumnVector(
                0, errors.apply(jump + DIFFERENCE_STEP, variance).subtract(here).mapDivide(DIFFERENCE_STEP));
        slopes.setColumnVector(
                1, errors.apply(jump, variance + DIFFERENCE_STEP).subtract(here).mapDivide(DIFFERENCE_STEP));
        return new Pair<>(here, slopes);
    }
}
