package org.tailwatch.host.table;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The ways that avoid the JDK's parsers give what those do. */
class QuickReadingTest {
    private final Random random = new Random(1);

    @Test
    void aNumberHasTheSameBits() {
        Row.Builder cells = new Row.Builder();
        for (int i = 0; i < 100_000; i++) {
            long unscaled = random.nextLong() >> random.nextInt(Long.SIZE);
            int scale = random.nextInt(19);
            String text = BigDecimal.valueOf(unscaled, scale).toPlainString();
            cells.add(text);
            cells.add(text.replace('.', ','));
            Row row = cells.build(1);
            assertThat(new double[] {
                        Numbers.POINT.parse(row, 0, ""),
                        Numbers.COMMA.parse(row, 1, ""),
                        ExactDecimals.of(unscaled, scale)
                    })
                    .as(text)
                    .containsOnly(Double.parseDouble(text));
        }
    }

    @Test
    void aTimeIsTheSame() {
        for (int i = 0; i < 10_000; i++) {
            OffsetDateTime time = Instant.ofEpochSecond(
                            random.nextInt() / (i % 2 == 0 ? 60 : 1) * (i % 2 == 0 ? 60L : 1L))
                    .plusNanos(i % 3 == 0 ? random.nextInt(1000) * (i % 5 == 0 ? 1L : 1_000_000L) : 0)
                    .atOffset(ZoneOffset.ofTotalSeconds(900 * (random.nextInt(97) - 48)));
            assertThat(requireNonNull(IsoStamp.parse(time.toString())))
                    .isEqualTo(new IsoStamp(time.toLocalDateTime(), time.getOffset()));
        }
    }
}
