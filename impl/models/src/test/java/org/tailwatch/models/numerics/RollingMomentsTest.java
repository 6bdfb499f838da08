package org.tailwatch.models.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class RollingMomentsTest {
    private static final double ROUNDING = 1e-10;

    @Test
    void equalsSummingTheWindowWhileItsLengthChanges() {
        for (int seed = 0; seed < 50; seed++) {
            Random random = new Random(seed);
            int capacity = 1 + random.nextInt(40);
            int length = capacity;
            RollingMoments moments = new RollingMoments(2, capacity);
            List<double[]> stored = new ArrayList<>();
            for (int t = 0; t < 400; t++) {
                if (random.nextInt(30) == 0) {
                    length = 1 + random.nextInt(60);
                    capacity = Math.max(capacity, length);
                    moments.setLength(length);
                }
                double[] row = {random.nextGaussian(), 3 + random.nextGaussian()};
                moments.add(row);
                stored.add(row);
                if (stored.size() > capacity) {
                    stored.remove(0);
                }
                List<double[]> window = stored.subList(Math.max(0, stored.size() - length), stored.size());
                double[] second = window.stream().mapToDouble(kept -> kept[1]).toArray();
                assertThat(moments.count()).isEqualTo(window.size());
                assertThat(moments.sum(1)).isCloseTo(StatUtils.sum(second), within(ROUNDING));
                assertThat(moments.sumOfSquares(1)).isCloseTo(StatUtils.sumSq(second), within(ROUNDING));
            }
        }
    }

    @Test
    void aHugeValueLeavesNoTraceTwoWindowsLater() {
        RollingMoments moments = new RollingMoments(1, 10);
        moments.add(new double[] {1e12});
        for (int t = 0; t < 20; t++) {
            moments.add(new double[] {0.5});
        }
        assertThat(moments.sumOfSquares(0)).isEqualTo(2.5);
    }
}
