package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** The live detector with default keys, in one run with several events. A bar's deviation is 0.1%. */
class BreadthTest {
    private static final int MARKET = 6 * Tape.BARS_PER_DAY + 30;
    private static final int SECTOR = MARKET + Tape.BARS_PER_DAY;
    // A move of this size is kept from the estimates until the next price confirms it.
    private static final int SECTOR_IN_DOUBT = SECTOR + Tape.BARS_PER_DAY;
    private static final int LONE = SECTOR_IN_DOUBT + Tape.BARS_PER_DAY;

    private static final TapeRun RUN = new TapeRun(
            withJumps(Map.of(
                    MARKET, new int[] {-10, -30, -10, -20, -10, 0},
                    SECTOR, new int[] {0, 0, 0, 0, 11, 11},
                    SECTOR_IN_DOUBT, new int[] {0, 0, 0, 0, 25, 25},
                    LONE, new int[] {2, 2, 2, 2, 2, 100})),
            "analytics=multijump",
            "sector.x=A,B,C,D",
            "sector.y=E,F");

    @Test
    void eachEventHasOneSignalOfItsKindOnItsBar() {
        assertThat(RUN.signals)
                .filteredOn(signal -> signal.kind().endsWith("_jump"))
                .extracting(TapeRun.Heard::bar, TapeRun.Heard::kind, TapeRun.Heard::subject)
                .containsExactly(
                        tuple(MARKET, "multi_jump", "book"),
                        tuple(SECTOR, "sector_jump", "y"),
                        tuple(SECTOR_IN_DOUBT, "sector_jump", "y"));
    }

    @Test
    void aSectorsJumpIsNoMultiJumpAndBringsNoAdvice() {
        assertThat(RUN.value("multijump_detected", SECTOR)).isZero();
        assertThat(RUN.signals)
                .filteredOn(signal -> signal.kind().matches("reallocate|no_advice"))
                .extracting(TapeRun.Heard::bar)
                .containsExactly(MARKET);
    }

    @Test
    void theSignalsSayWhoTookPart() {
        TapeRun.Heard jump = RUN.heard("multi_jump").get(0);

        assertThat(RUN.details.get(jump))
                .startsWith(
                        "mean return -133 bp over 6 instruments; 5 took part: 5 fell, 0 rose; largest: B -300 bp, D -200 bp, ");
        assertThat(jump.value())
                .isEqualTo(RUN.value("multijump_statistic", MARKET))
                .isGreaterThan(RUN.value("multijump_critical", MARKET));
        assertThat(RUN.value("multijump_share", MARKET)).isEqualTo(5.0 / 6);
        assertThat(RUN.details.get(RUN.heard("sector_jump").get(1)))
                .contains("250 bp over 2 instruments; 2 took part: 0 fell, 2 rose");
    }

    /** The returns on those bars are exactly so many deviations. */
    private static Tape withJumps(Map<Integer, int[]> deviations) {
        Tape plain = Tape.intraday(11, 6);
        Tape tape = plain;
        for (int bar = 0; bar < plain.size(); bar++) {
            int[] sizes = deviations.getOrDefault(bar, new int[0]);
            for (int i = 0; i < sizes.length; i++) {
                double ratio = plain.prices()[bar][i] / plain.prices()[bar - 1][i];
                tape = tape.scaled(i, bar, plain.size(), Math.exp(0.001 * sizes[i] + 1e-9) / ratio);
            }
        }
        return tape;
    }
}
