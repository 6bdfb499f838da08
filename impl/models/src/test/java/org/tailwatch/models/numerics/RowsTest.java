package org.tailwatch.models.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels against Commons Math, and against a plain sort. */
class RowsTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 9, 70})
    void aLargeCholeskyOfRowProductsSolvesAsCommonsMathDoes(int size) {
        double[][] series = Stream.generate(
                        () -> random.doubles(2 * size + 5, -1, 1).toArray())
                .limit(size)
                .toArray(double[][]::new);
        RealMatrix matrix = MatrixUtils.createRealMatrix(series);
        double[] values = random.doubles(size).toArray();
        double[] expected = new LUDecomposition(matrix.multiply(matrix.transpose()))
                .getSolver()
                .solve(new ArrayRealVector(values))
                .toArray();
        assertThat(new LargeCholesky(Rows.upperProducts(series), 0).solve(values))
                .containsExactly(expected, within(1e-10));
    }

    @Test
    void aMatrixThatIsNotPositiveDefiniteIsRefused() {
        assertThatThrownBy(() -> new LargeCholesky(new double[][] {{1, 2}, {2, 1}}, 0))
                .isInstanceOf(NonPositiveDefiniteMatrixException.class);
    }

    @Test
    void aRankingHasTheLargestValuesAndAllThatTieWithTheLast() {
        Ranking ranking = new Ranking(3_000);
        for (int trial = 0; trial < 600; trial++) {
            int count = 1 + random.nextInt(trial % 2 == 0 ? 20 : 2_990);
            int kind = trial % 5;
            double[] values = new double[count + 10];
            // Plain, with ties, all alike, with an outlier, and high exactly where a sample would look.
            Arrays.setAll(values, k -> switch (kind) {
                case 0 -> random.nextGaussian();
                case 1 -> random.nextInt(4) - 2;
                case 2 -> 0.1;
                case 3 -> k == 11 ? 1e200 : random.nextDouble();
                default -> random.nextDouble() + ((k - 10) % Math.max(1, count / 128) == 0 ? 5 : 0);
            });
            int wanted = 1 + random.nextInt(count / 3 + 2);
            double[] rising = Arrays.stream(values, 10, values.length).sorted().toArray();
            double last = rising[Math.max(0, count - wanted)];
            ranking.rank(values, 10, values.length, wanted);
            double[] expected = IntStream.range(0, count)
                    .mapToDouble(k -> rising[count - 1 - k])
                    .filter(value -> value >= last)
                    .toArray();
            assertThat(IntStream.range(0, ranking.size())
                            .mapToDouble(ranking::value)
                            .toArray())
                    .isEqualTo(expected);
            assertThat(IntStream.range(0, ranking.size())
                            .map(ranking::place)
                            .distinct()
                            .mapToDouble(at -> values[at])
                            .toArray())
                    .isEqualTo(expected);
        }
    }
}
