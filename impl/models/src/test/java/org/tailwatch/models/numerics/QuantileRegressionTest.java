package org.tailwatch.models.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantileRegressionTest {
    private static final int COUNT = 200_000;

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.05})
    void itFindsTheTrueQuantileFromAWrongPrior(double alpha) {
        Random random = new Random(1);
        double[][] columns = {
            random.doubles(COUNT, 1, 2).toArray(), random.doubles(COUNT, -2, 2).toArray()
        };
        // An exponential error whose scale is the first regressor has the quantile -ln(alpha) times that.
        double[] targets = IntStream.range(0, COUNT)
                .mapToDouble(t -> 3 + 0.5 * columns[1][t] - columns[0][t] * Math.log(random.nextDouble()))
                .toArray();

        QuantileRegression fit = QuantileRegression.fit(columns, targets, alpha, new double[] {2, 0})
                .orElseThrow();

        assertThat(fit.slopes()[0]).isCloseTo(-Math.log(alpha), withinPercentage(12));
        assertThat(fit.slopes()[1]).isCloseTo(0.5, within(0.06));
        assertThat(fit.constant() + 1.5 * fit.slopes()[0]).isCloseTo(3 - 1.5 * Math.log(alpha), withinPercentage(2));
    }

    @Test
    void targetsThatDoNotVaryHaveNoFit() {
        assertThat(QuantileRegression.fit(new double[][] {new double[500]}, new double[500], 0.01, new double[1]))
                .isEmpty();
    }
}
