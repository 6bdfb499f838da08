package org.tailwatch.models.mvar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tailwatch.models.numerics.RollingTail;

class ConditionalTailTest {
    private int recalls;

    @Test
    void equalsTheSampleFormulaOnEachWindow() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            int window = 20 + random.nextInt(200);
            double alpha = seed % 3 == 0 ? 0.05 : 0.2;
            double tick = seed % 2 == 0 ? 0.5 : 1e-9;
            RollingTail plain = new RollingTail(window, alpha);

            double[] book = new double[600];
            double[] given = new double[book.length];
            int[] latest = {0};
            ConditionalTail conditional =
                    new ConditionalTail(window, alpha, ConditionalTail.usualLeaderRoom(window, alpha), tail -> {
                        recalls++;
                        for (int t = latest[0]; tail.recall(book[t], given[t]); t--) {}
                    });
            for (int t = 0; t < book.length; t++) {
                latest[0] = t;
                // Storms that die down use the runners-up up.
                given[t] = Math.rint((random.nextGaussian() + (seed % 5 < 3 ? 0 : -0.03 * (t % 400))) / tick) * tick;
                book[t] = Math.rint((given[t] + random.nextGaussian()) / tick) * tick;
                plain.add(book[t]);
                conditional.add(book[t], given[t], plain.cutoff());

                int from = Math.max(0, t + 1 - window);
                SampleMvar.Conditional expected = SampleMvar.conditional(
                        Arrays.copyOfRange(book, from, t + 1), Arrays.copyOfRange(given, from, t + 1), alpha);
                assertThat(conditional.conditionalCutoff()).isCloseTo(expected.conditionalCutoff(), within(0.0));
                assertThat(conditional.dependence()).isCloseTo(expected.dependence(), within(0.0));
            }
        }
        assertThat(recalls).isPositive();
    }
}
