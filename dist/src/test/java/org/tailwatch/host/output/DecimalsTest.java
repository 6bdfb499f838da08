package org.tailwatch.host.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
    @Test
    void aNumberReadsBackToTwelveDigitsAtAnyMagnitude() {
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            double value = random.nextGaussian()
                    * Math.pow(10, i % 10 == 0 ? random.nextInt(600) - 300 : random.nextInt(24) - 12);
            assertThat(Double.parseDouble(Decimals.format(value, 12))).isCloseTo(value, withinPercentage(5.1e-10));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-0.0, 0",
        "1234567, 1234567",
        "0.25, 0.25",
        "-0.000123456, -0.00012346",
        "1.5e-7, 1.5e-7",
        "9.999999, 10"
    })
    void numbersAreShort(double value, String expected) {
        assertThat(Decimals.format(value, 5)).isEqualTo(expected);
    }
}
