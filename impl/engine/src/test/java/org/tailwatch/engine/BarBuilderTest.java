package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.BarBuilder;

class BarBuilderTest {
    private static final long MINUTE_MS = 60_000;

    private final List<String> bars = new ArrayList<>();
    private final BarBuilder builder = new BarBuilder(
            2,
            Duration.ofMinutes(1),
            bar -> bars.add(bar.endTimeMs() / MINUTE_MS + " " + bar.price(0) + " " + bar.price(1)));

    @Test
    void aBarHasTheLastOfEqualStampsAndNothingForAQuietInstrument() {
        builder.tick(1, 0, 10);
        builder.tick(MINUTE_MS, 0, 11);
        builder.tick(MINUTE_MS, 0, 12);
        builder.tick(5 * MINUTE_MS + 1, 1, 20);
        builder.flush();

        assertThat(bars).containsExactly("1 12.0 NaN", "6 NaN 20.0");
    }

    @Test
    void aLateTickChangesNoBarThatHasGoneAndNoNewerPrice() {
        builder.tick(50_000, 0, 10);
        assertThat(builder.tick(40_000, 0, 9)).isEqualTo(BarBuilder.TickStatus.SUPERSEDED);
        builder.tick(61_000, 0, 11);
        assertThat(builder.tick(59_000, 0, 9)).isEqualTo(BarBuilder.TickStatus.SUPERSEDED);
        assertThat(builder.tick(59_000, 1, 20)).isEqualTo(BarBuilder.TickStatus.LATE);
        builder.flush();

        assertThat(bars).containsExactly("1 10.0 NaN", "2 11.0 20.0");
    }

    @Test
    void theClockClosesABarWithOrWithoutTicks() {
        builder.tick(1, 0, 10);
        builder.advanceTo(MINUTE_MS - 1);
        assertThat(bars).isEmpty();
        builder.advanceTo(MINUTE_MS + 50);
        builder.advanceTo(MINUTE_MS + 60);
        builder.advanceTo(2 * MINUTE_MS + 50);
        builder.advanceTo(900 * MINUTE_MS);

        assertThat(bars).containsExactly("1 10.0 NaN", "2 NaN NaN", "900 NaN NaN");
    }

    @Test
    void aBadTickIsLeftOutAndTheNextIsTaken() {
        long yearMs = Duration.ofDays(365).toMillis();
        builder.tick(1, 0, 10);

        assertThat(List.of(builder.tick(2, 2, 1), builder.tick(2, 0, Double.NaN)))
                .containsOnly(BarBuilder.TickStatus.INVALID);
        assertThat(builder.tick(yearMs, 0, 1)).isEqualTo(BarBuilder.TickStatus.TOO_FAR_AHEAD);
        assertThat(builder.tick(3, 0, -11)).isEqualTo(BarBuilder.TickStatus.TAKEN);
        builder.tick(yearMs, 0, 1);
        assertThat(builder.tick(yearMs + 1, 0, 1)).isEqualTo(BarBuilder.TickStatus.TAKEN);
        assertThat(bars).containsExactly("1 -11.0 NaN");
        assertThatThrownBy(() -> new BarBuilder(1, Duration.ofMinutes(7), bar -> {}))
                .hasMessageContaining("divides a day");
    }

    @Test
    void randomTicksGiveTheBarsOfAPlainGroupingOnTheLocalClock() {
        int offsetSeconds = 19_800;
        long hourMs = 60 * MINUTE_MS;
        Map<Long, List<Double>> built = new TreeMap<>();
        Map<Long, List<Double>> grouped = new TreeMap<>();
        BarBuilder hourly = new BarBuilder(
                2, Duration.ofHours(1), bar -> built.put(bar.endTimeMs(), List.of(bar.price(0), bar.price(1))));
        Random random = new Random(1);
        long timeMs = 0;
        for (int tick = 0; tick < 2_000; tick++) {
            timeMs += random.nextInt(4) * 10L * MINUTE_MS;
            int index = random.nextInt(2);
            double price = random.nextGaussian();
            hourly.tick(timeMs, offsetSeconds, index, price);
            long endMs = (long) Math.ceil((timeMs + 1e3 * offsetSeconds) / (double) hourMs) * hourMs
                    - 1_000L * offsetSeconds;
            grouped.computeIfAbsent(endMs, unused -> Arrays.asList(Double.NaN, Double.NaN))
                    .set(index, price);
        }
        hourly.flush();

        assertThat(built).isEqualTo(grouped);
    }
}
