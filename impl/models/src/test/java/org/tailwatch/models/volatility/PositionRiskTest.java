package org.tailwatch.models.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.simulation.CorrelatedNormals;

class PositionRiskTest {
    @Test
    void equalsTheVarianceOfThePortfoliosOwnReturnsAfterManyTrades() {
        Random random = new Random(1);
        double[][] day =
                CorrelatedNormals.equallyCorrelated(5, 0.4, new Well19937c(1)).nextSeries(60);
        double[] night = random.doubles(5).toArray();
        PositionRisk risk = new PositionRisk(new double[5]);
        double[][] steps = IntStream.range(0, 5)
                .mapToObj(i -> MathArrays.concatenate(new double[] {night[i]}, day[i]))
                .toArray(double[][]::new);
        risk.setCovariances(DailyCovariances.next(
                DailyCovariances.empty(5), new ObservedDay(day, steps, 61, night, new double[5], new int[5]), 60));
        double[] positions = new double[5];
        double[] marginals = new double[5];
        for (int trade = 0; trade < 1_000; trade++) {
            positions[random.nextInt(5)] = 1e6 * random.nextGaussian();
            risk.setPositions(new Holdings(positions));
            risk.fillMarginals(60, marginals);

            double[] profits = MatrixUtils.createRealMatrix(day).preMultiply(positions);
            double expected = StatUtils.sumSq(profits) + Math.pow(MathArrays.linearCombination(positions, night), 2);
            assertThat(risk.dayVariance(60)).isCloseTo(expected, withinPercentage(1e-8));
            assertThat(MathArrays.linearCombination(positions, marginals) / expected)
                    .isCloseTo(1, within(1e-10));
        }
    }
}
