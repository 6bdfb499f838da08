package org.tailwatch.engine.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyValuesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mvar.alpha    | 0.01                | 0.010               | true
            mvar.alpha    | 0.01                | 1e-2                | true
            mvar.alpha    | 0.01                | 0.011               | false
            bar           | PT5M                | PT300S              | true
            day.open      | 09:30               | 09:30:00            | true
            zone          | UTC                 | Z                   | true
            zone          | Europe/London       | UTC                 | false
            symbols       | A,B                 | A, B                | true
            symbols       | A,B                 | B,A                 | false
            symbols       | 007                 | 7                   | false
            sector.x      | A,B                 | B,A                 | true
            breaks.params | g11=0.5,v=1         | g11=.50, v=1.0      | true
            seed          | 9007199254740993    | 9007199254740992    | false
            """)
    void keysAreComparedByWhatTheyMean(String key, String first, String second, boolean isSame) {
        assertThat(KeyValues.changed(Map.of(key, first), Map.of(key, second)).isEmpty())
                .isEqualTo(isSame);
    }
}
