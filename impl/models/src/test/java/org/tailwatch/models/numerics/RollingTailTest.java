package org.tailwatch.models.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RollingTailTest {
    @Test
    void equalsSortingTheWindowWithTiesTrendsAndRegimes() {
        for (int seed = 0; seed < 120; seed++) {
            Random random = new Random(seed);
            int window = 1 + random.nextInt(200);
            double alpha = new double[] {0.01, 0.05, 0.3, 0.99}[random.nextInt(4)];
            Set<Integer> members = new HashSet<>();
            RollingTail tail = new RollingTail(window, alpha, new RollingTail.Membership() {
                @Override
                public void entered(int slot) {
                    assertThat(members.add(slot)).isTrue();
                }

                @Override
                public void left(int slot) {
                    assertThat(members.remove(slot)).isTrue();
                }
            });
            double[] slots = new double[window];
            for (int t = 0; t < 700; t++) {
                slots[t % window] = draw(seed % 6, t, random);
                tail.add(slots[t % window]);

                double[] sorted = Arrays.copyOf(slots, Math.min(t + 1, window));
                Arrays.sort(sorted);
                int rank = BigDecimal.valueOf(alpha)
                        .multiply(BigDecimal.valueOf(sorted.length))
                        .setScale(0, RoundingMode.CEILING)
                        .intValue();
                double cutoff = sorted[sorted.length - rank];
                assertThat(tail.cutoff()).as("seed %d, step %d", seed, t).isEqualTo(cutoff);
                Set<Integer> expected = IntStream.range(0, sorted.length)
                        .filter(slot -> slots[slot] >= cutoff)
                        .boxed()
                        .collect(Collectors.toSet());
                assertThat(members).isEqualTo(expected);
            }
        }
    }

    @Test
    void theCeilingIsGuardedAgainstRounding() {
        assertThat(RollingTail.tailCount(0.07, 100)).isEqualTo(7);
        assertThat(RollingTail.tailCount(0.07, 101)).isEqualTo(8);
    }

    private static double draw(int shape, int t, Random random) {
        return switch (shape) {
            case 0 -> random.nextGaussian();
            case 1 -> random.nextInt(4) - 2;
            case 2 -> t;
            case 3 -> -t;
            case 4 -> 0;
            default -> random.nextGaussian() * (t / 100 % 2 == 0 ? 100 : 1);
        };
    }
}
