package org.tailwatch.models.mvar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tailwatch.models.numerics.RollingTail;

class ConditionalTailTest {
    @Test
    void equalsTheSampleFormulaOnEachWindow() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            int window = 20 + random.nextInt(200);
            double alpha = seed % 3 == 0 ? 0.05 : 0.2;
            double tick = seed % 2 == 0 ? 0.5 : 1e-9;
            RollingTail plain = new RollingTail(window, alpha);
            ConditionalTail conditional = new ConditionalTail(window, alpha);
            double[] book = new double[600];
            double[] given = new double[book.length];
            for (int t = 0; t < book.length; t++) {
                given[t] = Math.rint(random.nextGaussian() / tick) * tick;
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
    }
}
