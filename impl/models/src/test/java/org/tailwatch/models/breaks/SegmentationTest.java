package org.tailwatch.models.breaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.models.numerics.NamedNumbers;
import org.tailwatch.models.numerics.SplitMix;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.simulation.CorrelatedNormals;

class SegmentationTest {
    @Test
    void theLimitLawIsKolmogorovsForOneBridgeAndKiefersForThree() {
        assertThat(new BridgeLaw(1).pValue(1.21, Integer.MAX_VALUE))
                .isCloseTo(1 - new KolmogorovSmirnovTest().ksSum(1.1, 1e-15, 1_000), within(1e-4));
        assertThat(new BridgeLaw(1).critical(0.05, Integer.MAX_VALUE)).isCloseTo(1.844, within(1e-3));
        assertThat(new BridgeLaw(3).critical(0.05, Integer.MAX_VALUE)).isCloseTo(3.05, within(5e-3));
    }

    @ParameterizedTest
    @CsvSource({"1, 250", "1, 750", "2, 250", "2, 750"})
    void theTestHoldsItsSize(int dimensions, int days) {
        CorrelatedNormals normals = CorrelatedNormals.equallyCorrelated(dimensions, 0.5, new SplitMix(1));
        double critical = Segmentation.lawOf(dimensions).critical(0.05, days);
        assertThat(IntStream.range(0, 5_000)
                        .filter(run -> Cusum.ofCovariance(normals.nextSeries(days))
                                        .orElseThrow()
                                        .statistic()
                                > critical)
                        .count())
                .isBetween(150L, 350L);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void twoChangesOfCorrelationAloneAreFound(int dimensions) {
        double[][] series = CorrelatedNormals.equallyCorrelated(dimensions, 0, new SplitMix(1))
                .nextSeries(2_400);
        IntStream.range(800, 1_500).forEach(t -> series[1][t] = 0.9 * series[0][t] + Math.sqrt(0.19) * series[1][t]);
        assertThat(new Segmentation(series)
                        .breaks(split -> split.pValue() < 0.01).stream()
                                .mapToDouble(Segmentation.Break::index)
                                .toArray())
                .containsExactly(new double[] {800, 1_500}, within(30.0));
    }

    @Test
    void unusableSeriesAreNamed() {
        double[] noise = new Random(1).doubles(100).toArray();
        assertThatThrownBy(() -> new Segmentation(new double[][] {Vectors.filled(100, 3)}))
                .hasMessageContaining("constant");
        assertThatThrownBy(() -> new Segmentation(new double[][] {{1, 2, 3}})).hasMessageContaining("too short");
        assertThatThrownBy(() -> new Segmentation(new double[][] {noise, MathArrays.scale(2, noise)}))
                .hasMessageContaining("singular");
        assertThatThrownBy(() -> MoveModel.of(NamedNumbers.parse("g11=1,g12=1,g21=0,g22=0,qx=1,qy=1,v=1")))
                .hasMessageContaining("not stable");
    }

    @Test
    void theFiltersLikelihoodIsThatOfTheJointNormalLaw() {
        MoveModel model = new MoveModel(0.3, -0.6, 0.2, 0.5, 1, 2, 0.5);
        RealMatrix g = MatrixUtils.createRealMatrix(new double[][] {{0.3, -0.6}, {0.2, 0.5}});
        RealMatrix noise = MatrixUtils.createRealDiagonalMatrix(new double[] {1, 2});
        RealMatrix stationary = IntStream.range(0, 200)
                .mapToObj(k -> g.power(k).multiply(noise).multiply(g.power(k).transpose()))
                .reduce(RealMatrix::add)
                .orElseThrow();
        RealVector difference = new ArrayRealVector(new double[] {1, -1});
        double[] returns = new Random(1).doubles(12, -2, 2).toArray();
        double[][] covariance = IntStream.range(0, 12)
                .mapToObj(s -> IntStream.range(0, 12)
                        .mapToDouble(t -> difference.dotProduct(g.power(Math.abs(s - t))
                                        .multiply(stationary)
                                        .operate(difference))
                                + (s == t ? 0.5 : 0))
                        .toArray())
                .toArray(double[][]::new);
        assertThat(model.logLikelihood(returns))
                .isCloseTo(
                        Math.log(new MultivariateNormalDistribution(new double[12], covariance).density(returns)),
                        within(1e-9));
    }
}
