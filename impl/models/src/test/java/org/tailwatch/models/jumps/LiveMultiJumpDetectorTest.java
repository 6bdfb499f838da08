package org.tailwatch.models.jumps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.simulation.PaperMarket;
import org.tailwatch.models.simulation.ShockTails;

class LiveMultiJumpDetectorTest {
    private static final double LEVEL = LiveMultiJumpDetector.DEFAULT_LEVEL;

    @ParameterizedTest
    @CsvSource({"2, 1", "3, 1", "20, 8", "20, 10"})
    void instrumentsThatMoveAgainstTheOthersTakePartTheirOwnWay(int instruments, int inverse) {
        assertThat(after(instruments, inverse, LEVEL, i -> 12).hasJumped()).isTrue();
        assertThat(after(instruments, inverse, LEVEL, i -> i < inverse ? -12 : 12)
                        .hasJumped())
                .isFalse();
    }

    @Test
    void theLevelSteersIt() {
        assertThat(after(6, 0, LEVEL, i -> 4).hasJumped()).isFalse();
        assertThat(after(6, 0, 0.01, i -> 4).hasJumped()).isTrue();
    }

    @Test
    void halfOfTheMarketIsASectorsJumpHoweverFarItGoes() {
        LiveMultiJumpDetector detector = after(40, 0, LEVEL, i -> i < 20 ? 100 : 0.5);

        assertThat(detector.hasJumped()).isFalse();
        assertThat(detector.hasJumped(0)).isTrue();
    }

    @Test
    void aSectorThatLeadsAMarketWhichNearlyJumpedHasNoSignal() {
        LiveMultiJumpDetector detector = after(40, 0, LEVEL, i -> i < 20 ? 12 : 1.7);

        assertThat(detector.statistic()).isBetween(detector.critical() / 2, detector.critical());
        assertThat(detector.hasJumped(0)).isFalse();
    }

    /** Twelve ordinary days, and a bar of these deviations. The first half is a sector, and the first few are turned round. */
    private static LiveMultiJumpDetector after(
            int instruments, int inverse, double level, IntToDoubleFunction deviations) {
        PaperMarket market = PaperMarket.ofOneFactor(instruments, 0.5, ShockTails.NORMAL, 1);
        LiveMultiJumpDetector detector = new LiveMultiJumpDetector(
                instruments,
                List.of(IntStream.range(0, instruments / 2).toArray()),
                PaperMarket.BARS_PER_DAY,
                OptionalDouble.empty(),
                level);
        for (int day = 0; day < 12; day++) {
            double[][] returns = market.nextDay();
            IntStream.range(0, PaperMarket.BARS_PER_DAY)
                    .forEach(bar -> add(detector, bar, instruments, i -> (i < inverse ? -1 : 1) * returns[i][bar]));
            detector.closeDay(PaperMarket.BARS_PER_DAY);
        }
        add(
                detector,
                40,
                instruments,
                i -> (i < inverse ? -1 : 1) * deviations.applyAsDouble(i) * market.barDeviation(i));
        return detector;
    }

    private static void add(LiveMultiJumpDetector detector, int bar, int instruments, IntToDoubleFunction returns) {
        ReturnRow row = new ReturnRow(instruments);
        Arrays.fill(row.spanBars(), 1);
        Arrays.setAll(row.logReturns(), returns);
        row.prepare();
        detector.scale(bar, row, new double[instruments]);
        detector.judge(bar, row);
    }
}
