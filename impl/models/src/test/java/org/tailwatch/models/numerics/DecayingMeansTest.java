package org.tailwatch.models.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecayingMeansTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.7, 0.94, 0.98})
    void equalsTheWeightedSumOfTheGatedValues(double decay) {
        Random random = new Random(3);
        DecayingMeans means = new DecayingMeans(2, decay);
        List<Double> taken = new ArrayList<>();
        for (int t = 0; t < 400; t++) {
            double value = random.nextDouble();
            boolean open = t == 0 || random.nextInt(3) > 0;
            means.add(new double[] {1, value}, new double[] {1, open ? 1 : 0});
            if (open) {
                taken.add(value);
            }
            int plain = Math.min(taken.size(), (int) (1 / (1 - decay) + 1e-9));
            double expected = 0;
            for (int k = 0; k < taken.size(); k++) {
                expected += taken.get(k)
                        * (k < plain
                                ? Math.pow(decay, taken.size() - plain) / plain
                                : (1 - decay) * Math.pow(decay, taken.size() - 1 - k));
            }
            assertThat(means.means()[1]).isCloseTo(expected, within(1e-12));
            assertThat(means.scales()[1]).isEqualTo(taken.size() < 20 ? 0 : means.means()[1]);
        }
    }
}
